//! Helpers for read-fonts' glyph ids and coverages.

use read_fonts::tables::layout::CoverageTable;
use read_fonts::types::{BigEndian, GlyphId16};

use crate::font::GlyphId;

pub(super) fn id(glyph: &BigEndian<GlyphId16>) -> GlyphId {
    GlyphId(glyph.get().to_u16())
}

/// Ranges count as work, because an empty one yields no glyph and still takes time.
pub(super) fn range_count(coverage: &CoverageTable) -> usize {
    if let CoverageTable::Format2(table) = coverage { table.range_records().len() } else { 0 }
}
