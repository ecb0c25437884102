//! Changes the working names of a whole source, so that it builds what it did.
//!
//! A **survey** reads every file. By the `shapes` of their keys it finds each **reference**, a place where a glyph's name
//! stands, and each **mention**, a word elsewhere that may be one. It has a **doubt** about what depends on names in a
//! way that no edit can follow. New names make a **draft**: edits to the references, and **pins** for what the old names
//! implied. The mentions of old names are its **leftovers**. A draft is **verified** by reading the edited source again.

mod code;
mod doubt;
mod draft;
mod glyphs;
mod grammar;
mod pins;
mod reference;
mod scalar;
mod shapes;
mod survey;
mod ufo;
mod verify;
mod walk;

use std::path::Path;

pub use draft::{Draft, Leftover, Tally};
pub use reference::Role;
pub use survey::{Survey, Use};

use super::glyph::index_of;
use super::glyphs::GlyphData;
pub use super::renames::{Pin, Pinning, Renames, renamed};
use super::{Disk, Kind, Options, Project};
use crate::font::{Face, GlyphId, Result};

/// A source, with all the places where it names its glyphs.
pub struct Surveyed {
    pub project: Project,
    pub survey: Survey,
}

/// A glyph of any layer.
pub struct Listed<'a> {
    pub name: &'a str,
    /// `None` for a glyph that is not exported.
    pub built: Option<(&'a Face, GlyphId)>,
}

impl Surveyed {
    pub fn read(root: &Path, kind: Kind, options: &Options, disk: &(dyn Disk + Sync)) -> Result<Self> {
        let options = &Options { is_for_working_names: true, ..options.clone() };
        let mut project = Project::read(root, kind, options, disk)?;
        let survey = Survey::of(root, kind, options, disk)?;
        project.parts.extend_from_slice(&survey.parts);
        Ok(Self { project, survey })
    }

    /// Those that are built, in their order, and then the rest.
    pub fn glyphs(&self) -> Vec<Listed<'_>> {
        let designs = self.project.designs.iter().zip(&self.project.faces);
        let indices: Vec<_> = designs.map(|(design, face)| (index_of(&design.glyphs), face)).collect();
        let built = |name| indices.iter().find_map(|(index, face)| Some((*face, *index.get(name)?)));
        let mut glyphs: Vec<_> = self.survey.glyph_names().map(|name| Listed { name, built: built(name) }).collect();
        glyphs.sort_by_key(|glyph| (glyph.built.is_none(), glyph.built.map(|(face, id)| (face.index, id)), glyph.name));
        glyphs
    }

    /// GlyphData's readable name for each, if it has one.
    pub fn nice_names<'a>(&self, glyphs: &[Listed<'a>]) -> Vec<Option<String>> {
        let code_points = |(face, glyph): (&'a Face, _)| face.cmap.code_points(glyph);
        let glyphs: Vec<_> =
            glyphs.iter().map(|glyph| (glyph.name, glyph.built.map_or(&[][..], code_points))).collect();
        self.glyph_data().nice_names(&glyphs)
    }

    fn glyph_data(&self) -> GlyphData<'_> {
        GlyphData::new(self.project.options.glyph_data.as_ref())
    }

    pub fn goadb(&self) -> Option<&Path> {
        self.project.options.goadb.as_deref()
    }

    /// Whether feature code may also call a glyph by its final name, as makeotf lets it.
    pub fn takes_final_names(&self) -> bool {
        self.project.designs.iter().any(|design| design.goadb.is_some())
    }
}
