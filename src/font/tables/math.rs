//! Reads the size variants of [MATH]: the larger glyphs that a formula gets in place of a parenthesis or an integral.
//!
//! [MATH]: https://learn.microsoft.com/en-us/typography/opentype/spec/math#mathvariants-table

use read_fonts::tables::math::Math;
use read_fonts::{FontData, FontRead};

use crate::font::limits::{self, Budget};
use crate::font::{ByGlyph, GlyphId, Result};

/// What a glyph is a size variant of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SizeOf {
    pub base: GlyphId,
    /// The place in the base's list, which most often starts with the base itself at 0.
    pub size: u16,
}

/// By variant. A part of the table that cannot be read is passed over. The pieces of an assembly are no variants.
pub fn size_variants(bytes: &[u8], glyph_count: usize) -> Result<ByGlyph<SizeOf>> {
    let Ok(table) = Math::read(FontData::new(bytes)).and_then(|math| math.math_variants()) else {
        return Ok(ByGlyph::default());
    };
    let directions = [
        (table.vert_glyph_coverage(), table.vert_glyph_constructions()),
        (table.horiz_glyph_coverage(), table.horiz_glyph_constructions()),
    ];
    let (mut budget, mut found) = (Budget::new(limits::SIZE_VARIANTS, "size variants"), Vec::new());
    for (coverage, constructions) in directions {
        let Some(Ok(coverage)) = coverage else { continue };
        for (base, construction) in coverage.iter().zip(constructions.iter()) {
            let (Ok(base), Ok(construction)) = (u16::try_from(base.to_u32()), construction) else { continue };
            let records = construction.math_glyph_variant_records();
            budget.spend(records.len())?;
            for (size, record) in (0..=u16::MAX).zip(records) {
                let variant = record.variant_glyph().to_u16();
                if variant != base && usize::from(variant.max(base)) < glyph_count {
                    found.push((GlyphId(variant), SizeOf { base: GlyphId(base), size }));
                }
            }
        }
    }
    Ok(ByGlyph::new(found.iter().copied()))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Glyphs 1 to `bases` all share one vertical construction.
    fn table(bases: u16, variants: &[u16]) -> Vec<u8> {
        let coverage_at = 10 + 2 * bases;
        let mut words = vec![1, 0, 0, 0, 10, 0, coverage_at, 0, bases, 0];
        words.extend(vec![coverage_at + 10; bases.into()]);
        words.extend([2, 1, 1, bases, 0, 0, variants.len() as u16]);
        words.extend(variants.iter().flat_map(|&glyph| [glyph, 1000]));
        words.into_iter().flat_map(u16::to_be_bytes).collect()
    }

    #[test]
    fn the_base_and_glyphs_past_the_last_are_no_variants() {
        let bytes = table(1, &[1, 2, 9]);
        let variants = size_variants(&bytes, 4).unwrap();
        assert_eq!(variants.all(), [SizeOf { base: GlyphId(1), size: 1 }]);
        assert_eq!(variants.of(GlyphId(2)).len(), 1);
        assert!((0..bytes.len()).all(|length| size_variants(&bytes[..length], 4).unwrap().all().is_empty()));
    }

    #[test]
    fn a_list_that_many_bases_share_counts_each_time() {
        assert!(size_variants(&table(1000, &[1001; 1000]), 2000).is_err());
    }
}
