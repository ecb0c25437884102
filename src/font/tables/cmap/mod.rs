//! Reads and writes the [`cmap`] table.
//!
//! `record` ranks the encoding records, and `subtable` reads their mappings. Names are judged by the preferred Unicode
//! subtable, and the others are only compared with it. `write` puts in new Unicode subtables, which `unicode` makes.
//! `mac_roman` reads and makes the one legacy subtable that is kept in step with new code points.
//!
//! [`cmap`]: https://learn.microsoft.com/en-us/typography/opentype/spec/cmap

mod mac_roman;
mod record;
mod subtable;
mod unicode;
mod write;

pub use mac_roman::is_in_mac_roman;
use record::records;
pub use record::{MACINTOSH, SYMBOL};
use subtable::SubtableReader;
pub use unicode::fits_format_4;
pub(in crate::font) use write::other_subtables;
pub use write::write;

use crate::font::{CharMap, GlyphId, Occurrences, Result};

pub fn read(cmap: &[u8], glyph_count: usize) -> Result<CharMap> {
    let (mut records, whole) = records(cmap);
    records.sort_by_key(|record| (record.unicode_rank().unwrap_or(usize::MAX), record.offset));
    let mut reader = SubtableReader::new(glyph_count);
    let (mut seen, mut others) = (foldhash::HashSet::default(), Vec::new());
    let (mut best, mut elsewhere, mut disagreements) = (Vec::new(), Vec::new(), None);
    let (mut sequences, mut symbols) = (Vec::new(), None);
    let (mac_roman_at, mut mac_roman) = (mac_roman::offset(cmap, &records), None);
    for record in &records {
        others.extend(record.other_kind().filter(|kind| !others.contains(kind)));
        // A Unicode record may share its subtable with the symbol one.
        let is_first_symbol = record.is_symbol() && symbols.is_none();
        if !seen.insert(record.offset) && !is_first_symbol {
            continue;
        }
        let bytes = cmap.get(record.offset..).unwrap_or_default();
        if record.format == Some(14) {
            sequences.extend(reader.variation_sequences(bytes)?);
            continue;
        }
        let mappings = reader.mappings(record, bytes)?;
        match record.unicode_rank() {
            Some(_) if best.is_empty() => best = mappings,
            Some(_) => compare(&best, &mappings, &mut elsewhere, &mut disagreements),
            None if is_first_symbol => symbols = Some(mappings),
            None if mac_roman_at == Some(record.offset) => mac_roman = mac_roman::decoded(&mappings),
            None => {}
        }
    }
    elsewhere.sort_unstable();
    elsewhere.dedup_by_key(|&mut (c, _)| c);
    let mut map = CharMap::new(best);
    map.damage = if whole { reader.damage } else { Some("the cmap is cut short in its header".into()) };
    (map.elsewhere, map.variation_sequences, map.other_subtables) = (elsewhere, sequences, others);
    (map.bad_glyphs, map.disagreements, map.entries_read) = (reader.bad_glyphs, disagreements, reader.budget.spent());
    (map.symbols, map.mac_roman) = (symbols, mac_roman);
    Ok(map)
}

fn compare(
    best: &[(char, GlyphId)],
    other: &[(char, GlyphId)],
    elsewhere: &mut Vec<(char, GlyphId)>,
    disagreements: &mut Option<Occurrences<(char, GlyphId, GlyphId)>>,
) {
    let mut rest = best;
    for &(c, glyph) in other {
        // The two subtables nearly always have the same characters, so a search is rarely needed.
        if rest.first().is_some_and(|&(next, _)| next < c) {
            rest = &rest[rest.partition_point(|&(next, _)| next < c)..];
        }
        match rest {
            [(next, in_best), after @ ..] if *next == c => {
                if *in_best != glyph {
                    Occurrences::add(disagreements, 1, (c, *in_best, glyph));
                }
                rest = after;
            }
            _ => elsewhere.push((c, glyph)),
        }
    }
}

#[cfg(test)]
mod tests;
