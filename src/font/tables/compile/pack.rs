//! Hands glyphs and tables to write-fonts, and turns its failures into one error.

use write_fonts::FontWrite;
use write_fonts::tables::layout::CoverageTable;
use write_fonts::types::GlyphId16;
use write_fonts::validate::Validate;

use crate::font::{Error, GlyphId, Limit, Result};

/// For an offset, an index or a count.
pub(super) fn fit_16_bits(value: usize) -> Result<u16> {
    u16::try_from(value).map_err(|_| Error::Limit(Limit::GsubSize))
}

/// The bytes of a table and of all that its offsets lead to.
pub(super) fn pack(table: &(impl FontWrite + Validate)) -> Result<Vec<u8>> {
    write_fonts::dump_table(table).map_err(|_| Error::Limit(Limit::GsubSize))
}

pub(super) fn id(glyph: GlyphId) -> GlyphId16 {
    GlyphId16::new(glyph.0)
}

pub(super) fn ids<'a>(glyphs: impl IntoIterator<Item = &'a GlyphId>) -> Vec<GlyphId16> {
    glyphs.into_iter().copied().map(id).collect()
}

/// write-fonts sorts the glyphs and drops repeats.
pub(super) fn coverage<'a>(glyphs: impl IntoIterator<Item = &'a GlyphId>) -> CoverageTable {
    ids(glyphs).into()
}
