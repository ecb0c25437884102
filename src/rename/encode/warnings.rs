//! What the user should know before a cmap is changed: what stays as it was, and what else follows.

use foldhash::HashSet;

use super::plan::EncodePlan;
use crate::font::{CharMap, Face, GlyphId, MACINTOSH, SYMBOL, VariationSequence, fits_format_4};
use crate::rename::warnings::warnings_for_any_change;
use crate::text::{abbreviated, count, show_name};
use crate::unicode::CodePoint;

const HIDDEN_BY_SYMBOL_SUBTABLE: &str = "HarfBuzz prefers the font's symbol subtable, and will not see the Unicode \
    entries; --drop-symbol moves that subtable's entries among them";
const NO_FORMAT_4: &str = "the entries are too many and scattered for a format 4 subtable, so the cmap has only \
    format 12, which old software does not read";

impl EncodePlan {
    pub(super) fn add_warnings(&mut self, face: &Face) {
        let has_unicode = face.cmap.is_unicode() || !self.additions.is_empty();
        if face.cmap.symbols.is_some() && has_unicode && !self.drops_symbol {
            self.warnings.push(HIDDEN_BY_SYMBOL_SUBTABLE.into());
        }
        if !self.changes_cmap() {
            return;
        }
        let after = CharMap::new(self.mappings(face));
        let is_format_4_due = after.mappings().first().is_some_and(|&(c, _)| c <= '\u{FFFF}');
        if is_format_4_due && face.provenance.is_none() && !fits_format_4(after.mappings()) {
            self.warnings.push(NO_FORMAT_4.into());
        }
        if !self.removals.is_empty() {
            let warnings = [
                (!after.is_unicode()).then(|| "no glyph has a code point any more".into()),
                self.warning_of_mac_roman(face, &after),
                self.warning_of_sequences(face),
            ];
            self.warnings.extend(warnings.into_iter().flatten().chain(warnings_of_legacy_subtables(face)));
        }
        self.warnings.extend(warnings_for_any_change(face));
    }

    /// For an entry that disagreed with the Unicode subtables, and so is not corrected with them.
    fn warning_of_mac_roman(&self, face: &Face, after: &CharMap) -> Option<String> {
        let (characters, glyphs): (HashSet<char>, HashSet<GlyphId>) = self.removals.iter().copied().unzip();
        let is_stale = |&&(c, glyph): &&(char, GlyphId)| {
            (characters.contains(&c) || glyphs.contains(&glyph)) && after.glyph(c) != Some(glyph)
        };
        let &(c, glyph) = self.mac_roman.as_ref().or(face.cmap.mac_roman.as_ref())?.iter().find(is_stale)?;
        let (c, name) = (CodePoint::from(c), abbreviated(&show_name(face.names().get(glyph))));
        Some(format!(
            "its Mac Roman subtable still gives {c} to {name}, as it did not agree with the Unicode ones before"
        ))
    }

    /// Whether a sequence should follow its base depends on why the base moves, so a font's sequences stay as they are.
    fn warning_of_sequences(&self, face: &Face) -> Option<String> {
        let released: HashSet<char> = self.removals.iter().map(|&(c, _)| c).collect();
        let is_affected = |sequence: &&VariationSequence| released.contains(&sequence.base);
        let affected: Vec<_> = face.cmap.variation_sequences.iter().filter(is_affected).collect();
        let example = affected.first().map(|first| CodePoint::join(&[first.base, first.selector]))?;
        let outcome = match face.provenance {
            None => "a default sequence follows the character, and any other keeps its glyph",
            Some(_) => "check them in the next build",
        };
        let sequences = count(affected.len(), "variation sequence");
        Some(format!("the base of {sequences} ({example}) leaves its glyph; {outcome}"))
    }
}

/// The symbol subtable has a warning of its own.
fn warnings_of_legacy_subtables(face: &Face) -> impl Iterator<Item = String> {
    let is_left = |kind: &&&str| match **kind {
        MACINTOSH => face.cmap.mac_roman.is_none(),
        SYMBOL => face.cmap.symbols.is_none(),
        _ => true,
    };
    let left = face.cmap.other_subtables.iter().filter(is_left);
    left.map(|kind| format!("its {kind} subtable is left as it is, and may still have the old mapping"))
}
