//! The fields of [`OS/2`](https://learn.microsoft.com/en-us/typography/opentype/spec/os2) that summarise the cmap.

use std::ops::Range;

use read_fonts::tables::os2::OS2_UNICODE_RANGES;

use crate::font::{CharMap, GlyphId};

/// `ulUnicodeRange1` to `ulUnicodeRange4`.
const UNICODE_RANGES: Range<usize> = 42..58;
/// `usFirstCharIndex` and `usLastCharIndex`.
const CHARACTER_RANGE: Range<usize> = 64..68;
/// Says that the font has some character beyond the BMP.
const NON_PLANE_0: u8 = 57;

/// The table for new mappings, sorted by character. No bit is cleared, and none is set for a character that the font
/// had before: its maker may have chosen not to claim that range.
pub fn for_mappings(os2: &[u8], before: &CharMap, mappings: &[(char, GlyphId)]) -> Option<Vec<u8>> {
    let index = |&(c, _): &(char, GlyphId)| u16::try_from(c).unwrap_or(u16::MAX).to_be_bytes();
    let mut os2 = os2.to_vec();
    os2.get_mut(CHARACTER_RANGE)?.copy_from_slice([index(mappings.first()?), index(mappings.last()?)].as_flattened());
    let (words, _) = os2.get_mut(UNICODE_RANGES)?.as_chunks_mut();
    for bit in mappings.iter().filter(|&&(c, _)| before.glyph(c).is_none()).flat_map(|&(c, _)| range_bits(c)) {
        let word = &mut words[usize::from(bit / 32)];
        *word = (u32::from_be_bytes(*word) | 1 << (bit % 32)).to_be_bytes();
    }
    Some(os2)
}

fn range_bits(c: char) -> impl Iterator<Item = u8> {
    let code = u32::from(c);
    let next = OS2_UNICODE_RANGES.get(OS2_UNICODE_RANGES.partition_point(|&(_, last, _)| last < code));
    let own = next.filter(|&&(first, ..)| first <= code).map(|&(.., bit)| bit);
    own.into_iter().chain((code > 0xFFFF).then_some(NON_PLANE_0))
}

pub fn same_in_other_fields(before: &[u8], after: &[u8]) -> bool {
    let is_summary = |at| UNICODE_RANGES.contains(&at) || CHARACTER_RANGE.contains(&at);
    before.len() == after.len() && (0..before.len()).all(|at| before[at] == after[at] || is_summary(at))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_new_characters_set_bits() {
        let before = CharMap::new(vec![('A', GlyphId(1))]);
        let os2 = for_mappings(
            &[0; 78],
            &before,
            &[('A', GlyphId(1)), ('α', GlyphId(2)), ('\u{0870}', GlyphId(3)), ('\u{1D400}', GlyphId(4))],
        )
        .unwrap();
        let words: Vec<u32> = os2[UNICODE_RANGES].as_chunks().0.iter().map(|word| u32::from_be_bytes(*word)).collect();
        // Greek is bit 7, mathematical letters are bit 89, and Arabic Extended-B has none.
        assert_eq!(words, [1 << 7, 1 << (57 - 32), 1 << (89 - 64), 0]);
    }
}
