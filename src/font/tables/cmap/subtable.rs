//! Reads [cmap subtables] as far as they go. read-fonts refuses one that is cut short, and hides bad glyph ids.
//!
//! [cmap subtables]: https://learn.microsoft.com/en-us/typography/opentype/spec/cmap

use super::record::EncodingRecord;
use crate::font::binary::{ReadAt, unsigned};
use crate::font::limits::{self, Budget};
use crate::font::{BadEntry, GlyphId, Occurrences, Result, VariationSequence};

pub(super) struct SubtableReader {
    glyph_count: u32,
    /// As in [`BadEntry`], for the subtable that is being read.
    subtable: Option<&'static str>,
    mappings: Vec<(char, GlyphId)>,
    pub budget: Budget,
    pub bad_glyphs: Option<Occurrences<BadEntry>>,
    pub damage: Option<String>,
}

/// Why reading a subtable stopped early.
enum Interruption {
    CutShort,
    Limit(crate::font::Error),
}

impl From<crate::font::Error> for Interruption {
    fn from(error: crate::font::Error) -> Self {
        Self::Limit(error)
    }
}

type SubtableOutcome = std::result::Result<(), Interruption>;

fn need<T>(value: Option<T>) -> std::result::Result<T, Interruption> {
    value.ok_or(Interruption::CutShort)
}

impl SubtableReader {
    pub fn new(glyph_count: usize) -> Self {
        let budget = Budget::new(limits::CMAP_ENTRIES, "cmap entries");
        let glyph_count = glyph_count as u32;
        Self { glyph_count, subtable: None, mappings: Vec::new(), budget, bad_glyphs: None, damage: None }
    }

    /// Sorted by character; where ranges overlap, the first wins.
    pub fn mappings(&mut self, record: &EncodingRecord, bytes: &[u8]) -> Result<Vec<(char, GlyphId)>> {
        self.subtable = record.legacy_kind();
        let outcome = match record.format {
            Some(0) => self.byte_array(bytes),
            Some(4) => self.segments(bytes),
            Some(6) => self.word_array(bytes, bytes.u16_at(6).map(u32::from), bytes.size16_at(8), 10),
            Some(10) => self.word_array(bytes, bytes.u32_at(12), bytes.size32_at(16), 20),
            Some(format @ (12 | 13)) => self.groups(bytes, format == 12),
            Some(_) => Ok(()),
            None => Err(Interruption::CutShort),
        };
        self.note(outcome, || format!("cmap subtable ({},{}) is cut short", record.platform, record.encoding))?;
        let mut mappings = std::mem::take(&mut self.mappings);
        if !mappings.is_sorted_by(|a, b| a.0 < b.0) {
            mappings.sort_by_key(|&(c, _)| c);
            mappings.dedup_by_key(|&mut (c, _)| c);
        }
        Ok(mappings)
    }

    fn note(&mut self, outcome: SubtableOutcome, damage: impl FnOnce() -> String) -> Result<()> {
        match outcome {
            Err(Interruption::Limit(error)) => return Err(error),
            Err(Interruption::CutShort) => self.damage = self.damage.take().or_else(|| Some(damage())),
            Ok(()) => {}
        }
        Ok(())
    }

    fn add_bad(&mut self, count: usize, code: u32, glyph: u32) {
        Occurrences::add(&mut self.bad_glyphs, count, BadEntry { code, glyph, subtable: self.subtable });
    }

    fn map(&mut self, code: u32, glyph: u32) {
        match char::from_u32(code) {
            Some(c) if (1..self.glyph_count).contains(&glyph) => self.mappings.push((c, GlyphId(glyph as u16))),
            Some(_) if glyph > 0 => self.add_bad(1, code, glyph),
            _ => {}
        }
    }

    /// Format 0.
    fn byte_array(&mut self, bytes: &[u8]) -> SubtableOutcome {
        self.budget.spend(256)?;
        // The length field is obeyed, as some fonts leave off the unused end of the array.
        for code in 0..need(bytes.size16_at(2))?.saturating_sub(6).min(256) {
            self.map(code as u32, (*need(bytes.get(6 + code))?).into());
        }
        Ok(())
    }

    /// Formats 6 and 10.
    fn word_array(&mut self, bytes: &[u8], first: Option<u32>, count: Option<usize>, at: usize) -> SubtableOutcome {
        let (first, count) = need(first.zip(count))?;
        self.budget.spend(count.min(bytes.len() / 2))?;
        for index in 0..count {
            self.map(first.saturating_add(index as u32), need(bytes.u16_at(at + 2 * index))?.into());
        }
        Ok(())
    }

    /// Format 4. Its length field is ignored, as it overflows in large fonts.
    fn segments(&mut self, bytes: &[u8]) -> SubtableOutcome {
        let array_bytes = need(bytes.size16_at(6))? & !1;
        let mut outcome = Ok(());
        for at in (0..array_bytes).step_by(2) {
            let field = |array: usize| need(bytes.u16_at(16 + array * array_bytes + at));
            let (end, start, delta, range_offset) = (need(bytes.u16_at(14 + at))?, field(1)?, field(2)?, field(3)?);
            self.budget.spend(1 + usize::from(end.saturating_sub(start)))?;
            let glyph_array = 16 + 3 * array_bytes + at + usize::from(range_offset);
            for code in start..=end {
                let glyph = match range_offset {
                    0 => Some(code.wrapping_add(delta)),
                    0xFFFF => Some(0),
                    _ => bytes
                        .u16_at(glyph_array + 2 * usize::from(code - start))
                        .map(|id| if id == 0 { 0 } else { id.wrapping_add(delta) }),
                };
                // The last segment, for U+FFFF, is required, and tools fill it with anything, even a bad id.
                match glyph {
                    Some(glyph) if code < 0xFFFF || u32::from(glyph) < self.glyph_count => {
                        self.map(code.into(), glyph.into())
                    }
                    None if code < 0xFFFF => outcome = Err(Interruption::CutShort),
                    _ => {}
                }
            }
        }
        outcome
    }

    /// Formats 12 and 13. Format 13 maps whole ranges to one fallback glyph, so only its glyph ids are checked.
    fn groups(&mut self, bytes: &[u8], sequential: bool) -> SubtableOutcome {
        for group in 0..need(bytes.size32_at(12))? {
            let field = |index: usize| need(bytes.u32_at(16 + 12 * group + 4 * index));
            let (start, end, first_glyph) = (field(0)?, field(1)?.min(char::MAX.into()), field(2)?);
            let length = if sequential { (end + 1).saturating_sub(start) } else { u32::from(start <= end) };
            let valid = length.min(self.glyph_count.saturating_sub(first_glyph));
            self.budget.spend(valid.max(1) as usize)?;
            if sequential {
                (0..valid).for_each(|step| self.map(start + step, first_glyph + step));
            }
            if valid < length {
                self.add_bad((length - valid) as usize, start + valid, first_glyph + valid);
            }
        }
        Ok(())
    }

    /// Format 14.
    pub fn variation_sequences(&mut self, bytes: &[u8]) -> Result<Vec<VariationSequence>> {
        self.subtable = None;
        let mut sequences = Vec::new();
        let outcome = self.read_sequences(bytes, &mut sequences);
        self.note(outcome, || "the cmap's variation sequences are cut short".into())?;
        Ok(sequences)
    }

    fn read_sequences(&mut self, bytes: &[u8], sequences: &mut Vec<VariationSequence>) -> SubtableOutcome {
        let u24_at = |at: usize| need(bytes.array_at::<3>(at)).map(|value| unsigned(&value) as u32);
        let list = |at: usize| if at == 0 { Ok(0..0) } else { need(bytes.size32_at(at)).map(|count| 0..count) };
        for record in 0..need(bytes.size32_at(6))? {
            let at = 10 + 11 * record;
            let (selector, defaults, others) =
                (u24_at(at)?, need(bytes.size32_at(at + 3))?, need(bytes.size32_at(at + 7))?);
            let mut push = |base, glyph| {
                let characters = char::from_u32(base).zip(char::from_u32(selector));
                sequences.extend(characters.map(|(base, selector)| VariationSequence { base, selector, glyph }));
            };
            self.budget.spend(1)?;
            for at in list(defaults)?.map(|index| defaults + 4 + 4 * index) {
                let (first, more) = (u24_at(at)?, *need(bytes.get(at + 3))?);
                self.budget.spend(1 + usize::from(more))?;
                (first..=first + u32::from(more)).for_each(|base| push(base, None));
            }
            for at in list(others)?.map(|index| others + 4 + 5 * index) {
                let (base, glyph) = (u24_at(at)?, need(bytes.u16_at(at + 3))?);
                self.budget.spend(1)?;
                match u32::from(glyph) {
                    0 => {}
                    id if id < self.glyph_count => push(base, Some(GlyphId(glyph))),
                    id => self.add_bad(1, base, id),
                }
            }
        }
        Ok(())
    }
}
