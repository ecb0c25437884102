//! A source of any kind, as it was read.

use std::path::{Path, PathBuf};

use foldhash::HashMap;

use super::design::Design;
use super::reader::Reader;
use super::store::Store;
use super::{Disk, Kind, Options, drawing, glyphs, ufo};
use crate::font::{Drawing, Face, GlyphId, Location, Names, Obstacle, Result};

pub struct Project {
    pub kind: Kind,
    pub root: PathBuf,
    /// The files and folders that it consists of besides the root: masters, included feature code and a GOADB.
    pub parts: Vec<PathBuf>,
    /// One for each design.
    pub faces: Vec<Face>,
    pub(super) options: Options,
    pub(super) designs: Vec<Design>,
    /// One for each design.
    pub(super) stores: Vec<Store>,
}

impl Project {
    pub fn read(root: &Path, kind: Kind, options: &Options, disk: &dyn Disk) -> Result<Self> {
        let reader = Reader::new(root, options, disk);
        let in_glyphs = |(design, store)| (design, Store::Glyphs(store));
        let in_ufos = |(design, store)| (design, Store::Ufos(store));
        let read = match kind {
            Kind::Glyphs => vec![in_glyphs(glyphs::read_file(&reader)?)],
            Kind::GlyphsPackage => vec![in_glyphs(glyphs::read_package(&reader)?)],
            Kind::Ufo => vec![in_ufos(ufo::read_alone(&reader)?)],
            Kind::Designspace => ufo::read_designspace(&reader)?.into_iter().map(in_ufos).collect(),
        };
        let (designs, stores): (Vec<Design>, Vec<Store>) = read.into_iter().unzip();
        let faces = (0..).zip(&designs).map(|(index, design)| design.face(kind, index)).collect();
        let parts = reader.take_parts();
        Ok(Self { kind, root: root.into(), parts, faces, options: options.clone(), designs, stores })
    }

    pub fn read_again(&self, disk: &dyn Disk) -> Result<Self> {
        Self::read(&self.root, self.kind, &self.options, disk)
    }

    /// Each working name with the name that the source asks for, even if production names are off.
    pub fn asked_for_names(&self) -> impl Iterator<Item = (&str, &[u8], &Location)> {
        self.designs.iter().zip(&self.faces).flat_map(|(design, face)| {
            design.glyphs.iter().zip(face.names().iter()).map(move |(glyph, built)| {
                let entry = glyph.entry.as_ref().filter(|entry| face.read_only.is_some() && !entry.name.is_empty());
                let at = glyph.entry.as_ref().and_then(|entry| entry.at.as_ref()).unwrap_or(&glyph.at);
                (&*glyph.name, entry.map_or(built, |entry| entry.name.as_bytes()), at)
            })
        })
    }

    /// The glyphs of a face that cannot have these names, besides those that can have no new name at all.
    pub fn obstacles(&self, face: &Face, names: &Names) -> Vec<(GlyphId, Obstacle)> {
        let goadb = self.designs[face.index as usize].goadb.as_ref();
        goadb.map_or_else(Vec::new, |goadb| goadb.obstacles(face.names(), names))
    }

    /// From the default master. Leaves out the glyphs that cannot be drawn.
    pub fn draw(
        &self,
        face: &Face,
        glyphs: impl IntoIterator<Item = GlyphId>,
        disk: &dyn Disk,
    ) -> HashMap<GlyphId, Drawing> {
        let index = face.index as usize;
        drawing::draw(&self.designs[index], &self.stores[index], glyphs, disk)
    }
}
