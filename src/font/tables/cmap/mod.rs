//! The `cmap` table.

mod subtable;
mod unicode;
mod write;

use subtable::{Reader, Record, records};
pub(in crate::font) use write::other_subtables;
pub use write::{fits_format_4, write};

use crate::font::char_map::Tally;
use crate::font::{CharMap, GlyphId, Result};

pub fn read(cmap: &[u8], glyph_count: usize) -> Result<CharMap> {
    let (mut records, whole) = records(cmap);
    records.sort_by_key(|record| (record.unicode_rank().unwrap_or(usize::MAX), record.offset));
    let mut reader = Reader::new(glyph_count);
    let (mut seen, mut others) = (foldhash::HashSet::default(), Vec::new());
    let (mut best, mut elsewhere, mut disagreements) = (Vec::new(), Vec::new(), None);
    let (mut sequences, mut symbols) = (Vec::new(), None);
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
            None => {}
        }
    }
    elsewhere.sort_unstable();
    elsewhere.dedup_by_key(|&mut (c, _)| c);
    let mut map = CharMap::new(best);
    map.damage = if whole { reader.damage } else { Some("the cmap is cut short in its header".into()) };
    (map.elsewhere, map.variation_sequences, map.other_subtables) = (elsewhere, sequences, others);
    (map.bad_glyphs, map.disagreements, map.entries_read) = (reader.bad_glyphs, disagreements, reader.budget.spent());
    map.symbols = symbols;
    Ok(map)
}

fn compare(
    best: &[(char, GlyphId)],
    other: &[(char, GlyphId)],
    elsewhere: &mut Vec<(char, GlyphId)>,
    disagreements: &mut Option<Tally<(char, GlyphId, GlyphId)>>,
) {
    let mut rest = best;
    for &(c, glyph) in other {
        // The two nearly always run in step.
        if rest.first().is_some_and(|&(next, _)| next < c) {
            rest = &rest[rest.partition_point(|&(next, _)| next < c)..];
        }
        match rest {
            [(next, in_best), after @ ..] if *next == c => {
                if *in_best != glyph {
                    Tally::add(disagreements, 1, (c, *in_best, glyph));
                }
                rest = after;
            }
            _ => elsewhere.push((c, glyph)),
        }
    }
}

impl Record {
    /// Lower is better; `None` if the subtable says nothing about Unicode meaning.
    fn unicode_rank(&self) -> Option<usize> {
        const PREFERENCE: [(u16, u16); 9] = [(3, 10), (0, 6), (0, 4), (3, 1), (0, 3), (0, 2), (0, 1), (0, 0), (2, 1)];
        let place = PREFERENCE.iter().position(|&ids| ids == (self.platform, self.encoding))?;
        match self.format? {
            10 | 12 => Some(place),
            0 | 4 | 6 => Some(PREFERENCE.len() + place),
            _ => None,
        }
    }

    fn other_kind(&self) -> Option<&'static str> {
        if self.format? == 13 { Some(LAST_RESORT) } else { self.legacy_kind() }
    }

    /// `None` unless the codes are in an encoding other than Unicode.
    fn legacy_kind(&self) -> Option<&'static str> {
        match (self.platform, self.encoding) {
            SYMBOL => Some("symbol"),
            (1, _) => Some("Macintosh"),
            (3, 2..=6) => Some("legacy CJK"),
            _ => None,
        }
    }

    /// Only in a format whose entries are read, and so can be moved.
    fn is_symbol(&self) -> bool {
        (self.platform, self.encoding) == SYMBOL && matches!(self.format, Some(0 | 4 | 6 | 10 | 12))
    }
}

const SYMBOL: (u16, u16) = (3, 0);
const LAST_RESORT: &str = "format 13";

#[cfg(test)]
mod tests;
