//! The [Mac Roman subtable], (1,0), which repeats up to 256 mappings of the Unicode ones under 8-bit codes.
//!
//! [Mac Roman subtable]: https://learn.microsoft.com/en-us/typography/opentype/spec/cmap#macintosh-platform-platform-id--1

use std::sync::LazyLock;

use super::record::{EncodingRecord, MAC_ROMAN};
use crate::font::GlyphId;
use crate::font::binary::{Append, ReadAt};

/// By code.
static CHARACTERS: LazyLock<Vec<char>> = LazyLock::new(|| {
    let codes = Vec::from_iter(0..=u8::MAX);
    encoding_rs::MACINTOSH.decode_without_bom_handling(&codes).0.chars().collect()
});

pub fn is_in_mac_roman(c: char) -> bool {
    CHARACTERS.contains(&c)
}

/// The offset of the only Macintosh subtable, if that is plain Mac Roman. One with a language, such as Icelandic, has
/// other characters at some codes.
pub(super) fn offset(cmap: &[u8], records: &[EncodingRecord]) -> Option<usize> {
    let mut macintosh = records.iter().filter(|record| record.platform == MAC_ROMAN.0);
    let only = macintosh.next().filter(|_| macintosh.next().is_none())?;
    let is_plain = only.is_mac_roman() && matches!(only.format, Some(0 | 4 | 6));
    (is_plain && cmap.u16_at(only.offset + 4) == Some(0)).then_some(only.offset)
}

/// Turns codes into Unicode characters, and sorts by those. `None` if a code has more than 8 bits.
pub(super) fn decoded(entries: &[(char, GlyphId)]) -> Option<Vec<(char, GlyphId)>> {
    let decode = |&(code, glyph): &(char, GlyphId)| Some((*CHARACTERS.get(code as usize)?, glyph));
    let mut mappings: Vec<_> = entries.iter().map(decode).collect::<Option<_>>()?;
    mappings.sort_unstable();
    Some(mappings)
}

/// Takes mappings sorted by character. Format 0 stays while its glyph ids fit in a byte; anything else is format 6.
pub(super) fn subtable(mappings: &[(char, GlyphId)], old_format: Option<u16>) -> Vec<u8> {
    let glyph_of = |c: &char| mappings.binary_search_by_key(c, |&(c, _)| c).map_or(0, |at| mappings[at].1.0);
    let glyphs: Vec<u16> = CHARACTERS.iter().map(glyph_of).collect();
    let as_bytes: Option<Vec<u8>> = glyphs.iter().map(|&glyph| u8::try_from(glyph).ok()).collect();
    let mut subtable = Vec::new();
    if let Some(bytes) = as_bytes.filter(|_| old_format == Some(0)) {
        [0, 6 + bytes.len(), 0].into_iter().for_each(|field| subtable.push_u16(field));
        subtable.extend(bytes);
    } else {
        let first = glyphs.iter().position(|&glyph| glyph > 0).unwrap_or(0);
        let end = glyphs.iter().rposition(|&glyph| glyph > 0).unwrap_or(0) + 1;
        [6, 10 + 2 * (end - first), 0, first, end - first].into_iter().for_each(|field| subtable.push_u16(field));
        subtable.extend(glyphs[first..end].iter().flat_map(|glyph| glyph.to_be_bytes()));
    }
    subtable
}
