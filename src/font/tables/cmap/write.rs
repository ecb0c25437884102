//! Writes a cmap with new Unicode subtables, and perhaps a new Mac Roman one. The other subtables are copied as bytes.
//!
//! The encoding records are laid out here: the `Cmap` of write-fonts holds only the platforms and formats that it
//! knows, and would rebuild each subtable.

use super::mac_roman;
use super::record::{EncodingRecord, LAST_RESORT, MAC_ROMAN, records};
use super::unicode::UnicodeSubtables;
use crate::font::binary::{Append, ReadAt};
use crate::font::error::OrDamaged;
use crate::font::{CharMap, Error, NewCmap, Result};

fn subtable<'a>(cmap: &'a [u8], record: &EncodingRecord) -> Option<&'a [u8]> {
    let bytes = cmap.get(record.offset..)?;
    let length = match record.format? {
        0..=6 => bytes.size16_at(2),
        14 => bytes.size32_at(2),
        _ => bytes.size32_at(4),
    };
    bytes.get(..length?)
}

/// A subtable's platform and encoding, and its bytes.
type StoredSubtable<'a> = ((u16, u16), &'a [u8]);

/// The subtables that a new cmap keeps.
pub(in crate::font) fn other_subtables<'a>(cmap: &'a [u8], new: &NewCmap) -> Result<Vec<StoredSubtable<'a>>> {
    let is_replaced = |record: &EncodingRecord| {
        record.unicode_rank().is_some()
            || new.drops_symbol && record.is_symbol()
            || new.mac_roman.is_some() && record.is_mac_roman()
    };
    let others = records(cmap).0.into_iter().filter(|record| !is_replaced(record));
    let others = others.map(|record| Some(((record.platform, record.encoding), subtable(cmap, &record)?)));
    others.collect::<Option<_>>().or_damaged("a cmap subtable that must be kept is cut short")
}

/// `old` is empty if the font has no cmap, and `map` is what was read from it.
pub fn write(old: &[u8], map: &CharMap, new: &NewCmap) -> Result<Vec<u8>> {
    let obstacle = match map {
        CharMap { damage: Some(damage), .. } => Some(damage.as_str()),
        CharMap { disagreements: Some(_), .. } => Some("its Unicode subtables disagree"),
        CharMap { bad_glyphs: Some(_), .. } => Some("it points past the last glyph"),
        _ => map.other_subtables.contains(&LAST_RESORT).then_some("new subtables would hide its format 13 subtable"),
    };
    let refusal =
        |reason: &str| Error::Refused(format!("the cmap cannot be rebuilt without changing a mapping: {reason}"));
    if let Some(obstacle) = obstacle {
        return Err(refusal(obstacle));
    }
    let UnicodeSubtables { format_4: bmp, format_12: full } = UnicodeSubtables::new(&new.mappings)?;
    let old_mac_format = || records(old).0.into_iter().find(EncodingRecord::is_mac_roman)?.format;
    let mac = new.mac_roman.as_ref().map(|mappings| mac_roman::subtable(mappings, old_mac_format()));
    let new_bytes: usize = bmp.iter().chain(&full).chain(&mac).map(Vec::len).sum();
    let mut subtables = other_subtables(old, new)?;
    for (ids, bytes) in [((0, 3), &bmp), ((3, 1), &bmp), ((0, 4), &full), ((3, 10), &full), (MAC_ROMAN, &mac)] {
        let Some(bytes) = bytes else { continue };
        if subtables.iter().any(|&(kept, _)| kept == ids) {
            return Err(refusal("a Unicode subtable has a format that is not read"));
        }
        subtables.push((ids, bytes));
    }
    subtables.sort_by_key(|&(ids, _)| ids);

    let (mut cmap, mut data, mut offsets) = (vec![0, 0], Vec::new(), foldhash::HashMap::default());
    cmap.push_u16(subtables.len());
    for &((platform, encoding), bytes) in &subtables {
        cmap.push_u16(platform.into());
        cmap.push_u16(encoding.into());
        cmap.push_u32(*offsets.entry((bytes.as_ptr(), bytes.len())).or_insert_with(|| {
            data.extend_from_slice(bytes);
            4 + 8 * subtables.len() + data.len() - bytes.len()
        }));
        crate::font::limits::check(data.len(), 2 * old.len() + new_bytes, "bytes in cmap subtables that overlap")?;
    }
    cmap.extend(data);
    Ok(cmap)
}
