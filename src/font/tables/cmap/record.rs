//! The encoding records, which say what the codes of each subtable are.

use crate::font::binary::ReadAt;

const WINDOWS_SYMBOL: (u16, u16) = (3, 0);
pub(super) const MAC_ROMAN: (u16, u16) = (1, 0);

/// Kinds of subtable, as messages call them.
pub const SYMBOL: &str = "symbol";
pub const MACINTOSH: &str = "Macintosh";
pub(super) const LAST_RESORT: &str = "format 13";

pub(super) struct EncodingRecord {
    pub platform: u16,
    pub encoding: u16,
    pub offset: usize,
    /// `None` if the offset is outside the table.
    pub format: Option<u16>,
}

/// The encoding records, and whether they are all there.
pub(super) fn records(cmap: &[u8]) -> (Vec<EncodingRecord>, bool) {
    let count = cmap.size16_at(2);
    let record = |at: usize| {
        let (platform, encoding, offset) = (cmap.u16_at(at)?, cmap.u16_at(at + 2)?, cmap.size32_at(at + 4)?);
        Some(EncodingRecord { platform, encoding, offset, format: cmap.u16_at(offset) })
    };
    let records: Vec<_> = (0..count.unwrap_or(0)).map_while(|index| record(4 + 8 * index)).collect();
    let whole = count == Some(records.len());
    // Some tools leave a record with no offset in place of a subtable.
    (records.into_iter().filter(|record| record.offset > 0).collect(), whole)
}

impl EncodingRecord {
    /// Lower is better: a full-repertoire subtable such as (3,10) format 12 comes before a BMP one such as (3,1)
    /// format 4. `None` if the subtable does not give each Unicode character its own glyph.
    pub fn unicode_rank(&self) -> Option<usize> {
        const PREFERENCE: [(u16, u16); 9] = [(3, 10), (0, 6), (0, 4), (3, 1), (0, 3), (0, 2), (0, 1), (0, 0), (2, 1)];
        let place = PREFERENCE.iter().position(|&ids| ids == (self.platform, self.encoding))?;
        match self.format? {
            10 | 12 => Some(place),
            0 | 4 | 6 => Some(PREFERENCE.len() + place),
            _ => None,
        }
    }

    pub fn other_kind(&self) -> Option<&'static str> {
        if self.format? == 13 { Some(LAST_RESORT) } else { self.legacy_kind() }
    }

    /// `None` unless the codes are in an encoding other than Unicode.
    pub fn legacy_kind(&self) -> Option<&'static str> {
        match (self.platform, self.encoding) {
            WINDOWS_SYMBOL => Some(SYMBOL),
            (1, _) => Some(MACINTOSH),
            (3, 2..=6) => Some("legacy CJK"),
            _ => None,
        }
    }

    pub fn is_mac_roman(&self) -> bool {
        (self.platform, self.encoding) == MAC_ROMAN
    }

    /// A symbol subtable counts only in a format that is read, as only then can `encode` move its entries.
    pub fn is_symbol(&self) -> bool {
        (self.platform, self.encoding) == WINDOWS_SYMBOL && matches!(self.format, Some(0 | 4 | 6 | 10 | 12))
    }
}
