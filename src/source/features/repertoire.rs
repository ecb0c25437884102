//! The glyphs that feature code can speak of.

use crate::font::GlyphId;
use crate::source::glyph::{Glyph, GlyphIndex};

pub(in crate::source) struct Repertoire<'a> {
    pub glyphs: &'a [Glyph],
    pub by_working_name: &'a GlyphIndex<'a>,
    /// Only makeotf takes these too.
    pub by_production_name: GlyphIndex<'a>,
    /// What a Glyphs predicate chooses from, in the order of the file.
    pub tagged: &'a [Tagged],
}

pub(in crate::source) struct Tagged {
    pub glyph: GlyphId,
    pub tags: Vec<String>,
}
