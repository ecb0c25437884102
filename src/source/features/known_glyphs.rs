//! The glyphs that feature code can name.

use crate::font::GlyphId;
use crate::source::glyph::{Glyph, GlyphIndex};

pub(in crate::source) struct KnownGlyphs<'a> {
    pub glyphs: &'a [Glyph],
    pub by_working_name: &'a GlyphIndex<'a>,
    /// `None` unless the compiler takes production names too, as makeotf does.
    pub by_production_name: Option<GlyphIndex<'a>>,
    /// What a Glyphs predicate chooses from, in the order of the file.
    pub tagged: &'a [TaggedGlyph],
}

pub(in crate::source) struct TaggedGlyph {
    pub glyph: GlyphId,
    pub tags: Vec<String>,
}
