//! Charsets (section 13): the string id of each glyph.

use read_fonts::FontData;
use read_fonts::ps::cff::charset::Charset as Predefined;

use crate::font::binary::{Append, unsigned};

/// Offsets up to this name the ISOAdobe, Expert and ExpertSubset charsets.
const LAST_PREDEFINED: usize = 2;

pub(super) struct Charset {
    /// Too few if the charset is damaged.
    pub sids: Vec<u16>,
    /// Zero for a predefined charset.
    pub stored_bytes: usize,
}

pub(super) fn max_bytes(glyph_count: usize) -> usize {
    1 + 4 * glyph_count
}

/// `offset` is the Top DICT's operand, and `bytes` are the table's from there on.
pub(super) fn read(offset: usize, bytes: &[u8], glyph_count: usize) -> Charset {
    if offset <= LAST_PREDEFINED {
        let charset = Predefined::new(FontData::new(&[]), offset, glyph_count as u32);
        let sids = charset.iter().flat_map(Predefined::iter).map(|(_, sid)| sid.to_u16()).collect();
        return Charset { sids, stored_bytes: 0 };
    }
    let mut charset = Charset { sids: vec![0; glyph_count.min(1)], stored_bytes: 1 };
    // The format's number is also the size of each range's count of further glyphs.
    let Some((&format @ 0..=2, ranges)) = bytes.split_first() else { return charset };
    for range in ranges.chunks_exact(2 + usize::from(format)) {
        let missing = glyph_count - charset.sids.len();
        let (first, more) = (unsigned(&range[..2]), unsigned(&range[2..]));
        if missing == 0 || first + more.min(missing - 1) > 0xFFFF {
            break;
        }
        charset.sids.extend((first..=first + more).take(missing).map(|sid| sid as u16));
        charset.stored_bytes += range.len();
    }
    charset
}

/// In the shortest format. The first id is that of `.notdef`, which is not stored.
pub(super) fn write(sids: &[u16]) -> Vec<u8> {
    let encode = |format: u8| {
        let mut out = vec![format];
        let runs = sids.get(1..).unwrap_or_default().chunk_by(|&a, &b| a.checked_add(1) == Some(b));
        for range in runs.flat_map(|run| run.chunks(1 << (8 * format))) {
            out.push_u16(range[0].into());
            out.extend_from_slice(&((range.len() - 1) as u16).to_be_bytes()[2 - usize::from(format)..]);
        }
        out
    };
    [0, 1, 2].map(encode).into_iter().min_by_key(Vec::len).unwrap_or_default()
}
