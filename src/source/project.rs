//! A source of any format, as it was read.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::reader::Reader;
use super::source_font::SourceFont;
use super::working::MissingGlyphSearch;
use super::{Disk, Options, SourceFormat};
use crate::font::{Face, GlyphId, Location, Names, RenameObstacle, Result};

pub struct Project {
    pub format: SourceFormat,
    pub root: PathBuf,
    /// The files and folders that it consists of besides the root: masters, included feature code and a GOADB.
    pub parts: Vec<PathBuf>,
    /// What each of its fonts will build.
    pub faces: Vec<Face>,
    pub(super) options: Options,
    /// Set by [`Self::with_outlines`].
    pub(super) disk: Option<Arc<dyn Disk + Send>>,
    /// In the order of the faces.
    pub(super) fonts: Arc<[SourceFont]>,
}

impl Project {
    pub fn read(root: &Path, format: SourceFormat, options: &Options, disk: &dyn Disk) -> Result<Self> {
        let reader = &Reader::new(root, options, disk);
        Ok(Self::new(format, format.0.read(reader)?, reader))
    }

    pub(super) fn new(format: SourceFormat, fonts: Vec<SourceFont>, reader: &Reader) -> Self {
        let faces = (0..).zip(&fonts).map(|(index, font)| font.face(format.facts().title, index)).collect();
        let (root, options) = (reader.root.into(), reader.options.clone());
        Self { format, root, parts: reader.parts(), faces, options, disk: None, fonts: fonts.into() }
    }

    pub fn read_again(&self, disk: &dyn Disk) -> Result<Self> {
        Self::read(&self.root, self.format, &self.options, disk)
    }

    /// Gives each of these faces of the source a fault for each glyph that the source names and the build will lack.
    /// That takes reading the components, kerning and positioning too, so only `check` asks for it.
    pub fn find_missing_glyphs(&self, faces: &mut [Face], disk: &dyn Disk) {
        let reader = &Reader::new(&self.root, &self.options, disk);
        for face in faces {
            let font = &self.fonts[face.index as usize];
            let mut search = MissingGlyphSearch::new(&font.glyphs, reader);
            font.files.search_for_missing_glyphs(&mut search);
            search.finish(face);
        }
    }

    pub(super) fn fonts_and_faces(&self) -> impl Iterator<Item = (&SourceFont, &Face)> {
        self.fonts.iter().zip(&self.faces)
    }

    /// Each working name with the production name that the source gives it, even if production names are off.
    pub fn asked_for_names(&self) -> impl Iterator<Item = (&str, &[u8], &Location)> {
        self.fonts_and_faces().flat_map(|(font, face)| {
            font.glyphs.iter().zip(face.names().iter()).map(move |(glyph, built)| {
                let stated = glyph.production_name.as_ref();
                let unused = stated.filter(|stated| face.read_only.is_some() && !stated.name.is_empty());
                let at = stated.and_then(|stated| stated.at.as_ref()).unwrap_or(&glyph.at);
                (&*glyph.name, unused.map_or(built, |unused| unused.name.as_bytes()), at)
            })
        })
    }

    /// The glyphs of a face that cannot have these names, besides those that can have no new name at all.
    pub fn obstacles(&self, face: &Face, names: &Names) -> Vec<(GlyphId, RenameObstacle)> {
        self.fonts[face.index as usize].files.obstacles(face.names(), names)
    }
}
