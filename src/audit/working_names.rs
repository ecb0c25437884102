//! Tells whether a font was built with its working names, which is one cause of many findings under several rules.

use super::RuleId;
use super::context::Context;
use super::engine::RawFinding;
use crate::font::GlyphId;
use crate::unicode;

/// The rules that a working name breaks: `be-cy` is illegal, `dvKA` has no text, and `dvK_R` is read as "R".
const RULES: [&str; 5] = ["invalid-character", "opaque-name", "partial-ligature", "lost-text", "recoverable-name"];
/// The combining accents of a small Latin font are about as many. Fewer are odd names, each to be looked at.
const FEWEST_NAMES: usize = 16;
/// So many names are compared with those of their characters.
const SAMPLE: usize = 32;

pub(super) fn can_cause(rule: RuleId) -> bool {
    RULES.contains(&rule.id())
}

/// True if many letters have unreadable names that describe them, and if unreadable names outnumber the `uni` names
/// that a build with production names gives. A source is judged only if its production names are off.
pub(super) fn are_shipped(cx: &Context, reported: &[&RawFinding]) -> bool {
    if cx.face.provenance.is_some() && cx.face.read_only.is_none() {
        return false;
    }
    let suspects = reported.iter().filter(|found| can_cause(found.rule)).filter_map(|found| found.violation.glyph);
    let mut unreadable: Vec<_> = suspects.filter(|&glyph| !cx.reading(glyph).is_complete()).collect();
    unreadable.dedup();
    let letters: Vec<_> = unreadable.iter().filter_map(|&glyph| Some((glyph, named_letter(cx, glyph)?))).collect();
    if letters.len() < FEWEST_NAMES || unreadable.len() <= count_uni_names(cx) {
        return false;
    }
    let sample = letters.iter().step_by(letters.len().div_ceil(SAMPLE));
    let described = sample.clone().filter(|&&(glyph, c)| describes(cx.name(glyph), &cx.unicode.name(c.into())));
    2 * described.count() >= sample.count()
}

/// The letter, digit or mark of a glyph that a person named. Icons and emoji are symbols, so they have none; and a name
/// with a number, such as `glyph123` or `cid123`, was given by a program.
fn named_letter(cx: &Context, glyph: GlyphId) -> Option<char> {
    let c = cx.evidence.standard_code_point(glyph)?;
    let is_letter = unicode::is_letter_or_digit(c) || unicode::is_mark(c);
    (is_letter && !cx.name(glyph).iter().any(u8::is_ascii_digit)).then_some(c)
}

fn count_uni_names(cx: &Context) -> usize {
    let has_uni_name = |&glyph: &GlyphId| cx.reading(glyph).is_plainly_right() && cx.reading(glyph).is_hex();
    cx.evidence.ids().filter(has_uni_name).count()
}

/// Whether a glyph name has a word of its character's name, as `dvKA` and `ka-deva` have of DEVANAGARI LETTER KA.
/// Editors' conventions all do that, GlyphData's among them. A word of one letter is in too many names to count.
fn describes(name: &[u8], unicode_name: &str) -> bool {
    /// Long words are shortened, as SINHALA is in `ddasinh`.
    const COMPARED: usize = 4;
    let has = |start: &[u8]| name.windows(start.len()).any(|piece| piece.eq_ignore_ascii_case(start));
    let words = unicode_name.split([' ', '-']).map(str::as_bytes);
    words.filter(|word| word.len() > 1).any(|word| has(&word[..word.len().min(COMPARED)]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rules_exist() {
        assert_eq!(RuleId::all().filter(|&rule| can_cause(rule)).count(), RULES.len());
    }
}
