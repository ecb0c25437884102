//! Reads a source of any kind for its working names.

use std::path::Path;

use super::survey::Survey;
use super::surveyor::Surveyor;
use crate::font::{Face, GlyphId, Result};
use crate::source::glyph::index_of;
use crate::source::glyphs::GlyphData;
use crate::source::reader::Reader;
use crate::source::{Disk, Kind, Options, Project};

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

impl Survey {
    pub fn of(root: &Path, kind: Kind, options: &Options, disk: &(dyn Disk + Sync)) -> Result<Self> {
        let options = &Options { is_for_working_names: true, ..options.clone() };
        let reader = &Reader::new(root, options, disk);
        let mut surveyor = Surveyor::new(reader, disk);
        match kind {
            Kind::Glyphs => surveyor.glyphs_file(),
            Kind::GlyphsPackage => surveyor.glyphs_package(),
            Kind::Ufo => surveyor.ufos(&[root.into()]),
            Kind::Designspace => surveyor.designspace(),
        }?;
        Ok(surveyor.finish())
    }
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

    pub(super) fn glyph_data(&self) -> GlyphData<'_> {
        GlyphData::new(self.project.options.glyph_data.as_ref())
    }

    pub fn goadb(&self) -> Option<&Path> {
        self.project.options.goadb.as_deref()
    }

    /// Whether feature code may also call a glyph by its production name, as makeotf lets it.
    pub fn takes_production_names(&self) -> bool {
        self.project.designs.iter().any(|design| design.goadb.is_some())
    }
}
