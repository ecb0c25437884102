//! Reads a source of any format for its working names.

use std::path::Path;

use super::index::NameIndex;
use super::indexer::Indexer;
use crate::font::{Face, GlyphId, Result};
use crate::source::glyph::index_of;
use crate::source::glyph_data::GlyphData;
use crate::source::reader::Reader;
use crate::source::{Disk, Options, Project, SourceFormat};

/// A source, with all the places where it names its glyphs.
pub struct IndexedSource {
    pub project: Project,
    pub index: NameIndex,
}

/// A glyph of any layer.
pub struct ListedGlyph<'a> {
    pub name: &'a str,
    /// `None` for a glyph that is not exported.
    pub built: Option<(&'a Face, GlyphId)>,
}

fn for_working_names(options: &Options) -> Options {
    Options { is_for_working_names: true, ..options.clone() }
}

impl NameIndex {
    /// The index alone, without the faces.
    pub fn of(root: &Path, format: SourceFormat, options: &Options, disk: &dyn Disk) -> Result<Self> {
        let options = &for_working_names(options);
        let reader = &Reader::new(root, options, disk);
        let mut indexer = Indexer::new(reader);
        format.0.index_names(&mut indexer)?;
        Ok(indexer.finish())
    }
}

impl IndexedSource {
    pub fn read(root: &Path, format: SourceFormat, options: &Options, disk: &dyn Disk) -> Result<Self> {
        let options = &for_working_names(options);
        let reader = &Reader::new(root, options, disk);
        let mut indexer = Indexer::new(reader);
        let fonts = format.0.read_and_index(&mut indexer)?;
        Ok(Self { project: Project::new(format, fonts, reader), index: indexer.finish() })
    }

    /// The exported glyphs in their order, and then the rest by name.
    pub fn glyphs(&self) -> Vec<ListedGlyph<'_>> {
        let indices: Vec<_> =
            self.project.fonts_and_faces().map(|(font, face)| (index_of(&font.glyphs), face)).collect();
        let built = |name| indices.iter().find_map(|(index, face)| Some((*face, *index.get(name)?)));
        let mut glyphs: Vec<_> =
            self.index.glyph_names().map(|name| ListedGlyph { name, built: built(name) }).collect();
        glyphs.sort_by_key(|glyph| (glyph.built.is_none(), glyph.built.map(|(face, id)| (face.index, id)), glyph.name));
        glyphs
    }

    /// GlyphData's readable name for each, if it has one.
    pub fn nice_names<'a>(&self, glyphs: &[ListedGlyph<'a>]) -> Vec<Option<String>> {
        let code_points = |(face, glyph): (&'a Face, _)| face.cmap.code_points(glyph);
        let glyphs: Vec<_> =
            glyphs.iter().map(|glyph| (glyph.name, glyph.built.map_or(&[][..], code_points))).collect();
        GlyphData::new(self.project.options.glyph_data.as_ref()).nice_names(&glyphs)
    }

    pub fn goadb(&self) -> Option<&Path> {
        self.project.options.goadb.as_deref()
    }

    /// Whether feature code may also call a glyph by its production name, as makeotf lets it.
    pub fn takes_production_names(&self) -> bool {
        self.project.fonts.iter().any(|font| font.features.takes_production_names)
    }
}
