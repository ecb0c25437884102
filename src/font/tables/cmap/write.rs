//! Writes new Unicode subtables beside the others, which are copied as bytes.

use write_fonts::tables::cmap::Cmap;

use super::{LAST_RESORT, Record, records};
use crate::font::binary::{Append, ReadAt};
use crate::font::error::OrDamaged;
use crate::font::{CharMap, Error, GlyphId, Result};

fn subtable<'a>(cmap: &'a [u8], record: &Record) -> Option<&'a [u8]> {
    let bytes = cmap.get(record.offset..)?;
    bytes.get(
        ..match record.format? {
            0..=6 => bytes.size16_at(2)?,
            14 => bytes.size32_at(2)?,
            _ => bytes.size32_at(4)?,
        },
    )
}

/// A subtable's platform and encoding, and its bytes.
type Subtable<'a> = ((u16, u16), &'a [u8]);

/// The subtables that a new cmap keeps.
pub(in crate::font) fn other_subtables(cmap: &[u8]) -> Result<Vec<Subtable<'_>>> {
    let others = records(cmap).0.into_iter().filter(|record| record.unicode_rank().is_none());
    let others = others.map(|record| Some(((record.platform, record.encoding), subtable(cmap, &record)?)));
    others.collect::<Option<_>>().or_damaged("a cmap subtable that must be kept is cut short")
}

/// `old` is empty if the font has no cmap, and `map` is what was read from it.
pub fn write(old: &[u8], map: &CharMap, mappings: &[(char, GlyphId)]) -> Result<Vec<u8>> {
    let obstacle = match map {
        CharMap { damage: Some(damage), .. } => Some(damage.as_str()),
        CharMap { disagreements: Some(_), .. } => Some("its Unicode subtables disagree"),
        CharMap { bad_glyphs: Some(_), .. } => Some("it points past the last glyph"),
        _ => map.other_subtables.contains(&LAST_RESORT).then_some("new subtables would hide its format 13 subtable"),
    };
    let refusal = |reason: &dyn std::fmt::Display| {
        Error::Refused(format!("the cmap cannot be rebuilt without changing a mapping: {reason}"))
    };
    if let Some(obstacle) = obstacle {
        return Err(refusal(&obstacle));
    }
    let unicode =
        Cmap::from_mappings(mappings.iter().map(|&(c, glyph)| (c, glyph.into()))).map_err(|error| refusal(&error))?;
    let unicode = write_fonts::dump_table(&unicode).map_err(|error| refusal(&error))?;
    let mut subtables = other_subtables(old)?;
    for record in records(&unicode).0 {
        let ids = (record.platform, record.encoding);
        if subtables.iter().any(|&(kept, _)| kept == ids) {
            return Err(refusal(&"a Unicode subtable has a format that is not read"));
        }
        subtables.push((ids, subtable(&unicode, &record).or_damaged("a new cmap subtable is cut short")?));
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
        crate::font::limits::check(data.len(), 2 * old.len() + unicode.len(), "bytes in cmap subtables that overlap")?;
    }
    cmap.extend(data);
    Ok(cmap)
}

/// Where `OS/2` keeps `usFirstCharIndex` and `usLastCharIndex`.
pub const CHARACTER_RANGE: std::ops::Range<usize> = 64..68;

/// `OS/2` with its first and last character set for mappings sorted by character.
pub fn with_character_range(os2: &[u8], mappings: &[(char, GlyphId)]) -> Option<Vec<u8>> {
    let index = |&(c, _): &(char, GlyphId)| u16::try_from(c).unwrap_or(u16::MAX).to_be_bytes();
    let mut os2 = os2.to_vec();
    os2.get_mut(CHARACTER_RANGE)?.copy_from_slice([index(mappings.first()?), index(mappings.last()?)].as_flattened());
    Some(os2)
}
