//! What any kind of source says about one font.

use super::features::Features;
use super::glyph::Glyph;
use super::goadb::Goadb;
use super::naming::{Naming, Switch};
use crate::font::{Fault, GlyphId, Location};

pub(super) struct Design {
    /// The start of the main file.
    pub start: Location,
    pub family: String,
    pub units_per_em: f32,
    /// Those that are exported, in the order of the build.
    pub glyphs: Vec<Glyph>,
    /// Base, selector and glyph.
    pub variation_sequences: Vec<(char, char, GlyphId)>,
    pub switch: Switch,
    /// Whether any glyph has an entry, exported or not.
    pub has_map: bool,
    pub features: Features,
    /// Those that the reader of its kind has found.
    pub faults: Vec<Fault>,
    pub remarks: Vec<String>,
    /// Takes the place of the store's names and of the code points.
    pub goadb: Option<Goadb>,
}

impl Design {
    pub fn naming(&self) -> Naming<'_> {
        Naming { glyphs: &self.glyphs, switch: &self.switch, has_map: self.has_map, is_by_goadb: self.goadb.is_some() }
    }
}
