//! Holds a name against the substitutions that make its glyph, for the rule `gsub-mismatch` and the planner.

use std::ops::Deref;

use super::substitution::{Reliability, put_in_typed_order};
use crate::font::{Feature, GlyphId, Substitution};
use crate::meaning::basis::MAX_TEXT;
use crate::meaning::{GlyphIndex, Reading};
use crate::unicode::compare::{may_share_glyph, sorted_letters};
use crate::unicode::{self, Text, scripts};

/// A substitution that gives a glyph other text than its name does.
pub struct Contradiction {
    pub feature: Feature,
    pub made_from: Text,
    pub inputs: Vec<GlyphId>,
    /// The name could be right: it is of the same script, and no misreading of the inputs' names.
    pub may_be_in_lookup: bool,
}

/// The first substitution that contradicts the reading, unless another confirms it.
pub fn contradiction(
    index: &GlyphIndex,
    glyph: GlyphId,
    reading: &Reading,
    text_of_input: impl Fn(GlyphId) -> Option<Text>,
) -> Option<Contradiction> {
    if !reading.has_sound_text() || !index.code_points(glyph).is_empty() || reading.text.len() > 2 * MAX_TEXT {
        return None;
    }
    // Feature code that could not be read may confirm the name.
    if index.face.source_glyph(glyph).is_some_and(|glyph| glyph.has_unknown_substitutions) {
        return None;
    }
    let all = index.face.substitutions();
    // Contexts also move text between glyphs. They count only against a name that claims to be a character's own glyph.
    let has_direct = || all.making(glyph).any(|one| Reliability::of(&one) == Reliability::Direct);
    let is_by_context = reading.is_plain() && reading.character().is_some() && !has_direct();
    let believed = if is_by_context { Reliability::Contextual } else { Reliability::Direct };
    let counted = all.making(glyph).filter(|one| Reliability::of(one) == believed);
    let by_names = |substitution: &Substitution| input_text(substitution, |input| Some(&index.reading(input).text[..]));
    // Nearly every name has exactly the text of its inputs' names, which is quick to see.
    if counted.clone().next().is_none() || counted.clone().any(|one| by_names(&one).as_ref() == Some(&reading.text)) {
        return None;
    }
    let (named, mut first) = (sorted_letters(&reading.text), None);
    let has_named_letters = |text: Text| sorted_letters(&text) == named;
    for substitution in counted {
        let Some(mut made_from) = input_text(&substitution, &text_of_input) else { continue };
        // The usual case, which needs no folding.
        if made_from == reading.text {
            return None;
        }
        let made = sorted_letters(&made_from);
        if made == named || may_share_glyph(&made_from, &reading.text) {
            return None;
        }
        // Where an input's name is the wrong one, that is reported once, on the input.
        if by_names(&substitution).is_some_and(has_named_letters) {
            return None;
        }
        if is_by_context && named.iter().all(|c| made.contains(c)) {
            return None;
        }
        let is_first_input = || text_of_input(substitution.inputs[0]).is_some_and(has_named_letters);
        let contradicts = match (reading.has_suffix, substitution.is_ligature()) {
            // `a.sc` made from b. A variant of punctuation or of a symbol may be named for what it looks like.
            (true, false) if differ_as_letters(&named, &made) => true,
            (true, false) => return None,
            // `f_l` made from f and i.
            (false, true) if spells_letter_with_accent(&named, &made) => return None,
            (false, true) => true,
            // `less.bar` made from < and |, but not `ampersand.et` made from e and t.
            (true, true) => !reading.has_several_parts && (is_first_input() || share_no_script(&named, &made)),
            // A lookup may well put one character's glyph in the place of another's, if the two look alike.
            (false, false) => is_foreign_name(reading, &made),
        };
        if contradicts && first.is_none() {
            let Substitution { inputs, origin, .. } = substitution;
            let is_misread = substitution.is_ligature() && (reading.has_suffix || reading.text.len() == 1);
            let may_be_in_lookup = !is_misread && !share_no_script(&named, &made);
            put_in_typed_order(&mut made_from, all, &substitution, |input| {
                text_of_input(input).map_or(0, |it| it.len())
            });
            first = Some(Contradiction { feature: origin.feature, made_from, inputs: inputs.into(), may_be_in_lookup });
        }
    }
    first
}

/// Whether a plain name for a Latin, Greek or Cyrillic letter is on a form of a quite different script. Old fonts were
/// drawn over a Western font's glyphs, and kept their names: `rho` for a form of U+094D U+092F.
pub fn is_foreign_name(reading: &Reading, made_from: &[char]) -> bool {
    let is_like_latin = |c| scripts::script(c).map(scripts::shares_letters_with_latin);
    reading.is_plain()
        && reading.character().and_then(is_like_latin) == Some(true)
        && !made_from.is_empty()
        && made_from.iter().all(|&c| is_like_latin(c) == Some(false))
}

/// The text of all the inputs; `None` if any has none, or private use.
fn input_text<T: Deref<Target = [char]>>(
    substitution: &Substitution,
    text_of: impl Fn(GlyphId) -> Option<T>,
) -> Option<Text> {
    let mut text = Text::new();
    for &input in substitution.inputs {
        text.extend_from_slice(&text_of(input).filter(|more| (1..=2 * MAX_TEXT - text.len()).contains(&more.len()))?);
    }
    (!text.iter().any(|&c| unicode::is_private(c))).then_some(text)
}

/// True for `pi.tam`, which reads as a Greek letter, and the Tamil syllable that it is made from.
fn share_no_script(a: &[char], b: &[char]) -> bool {
    let [a, b] = [a, b].map(|text| text.iter().filter_map(|&c| scripts::script(c)).collect::<Vec<_>>());
    !a.is_empty() && !b.is_empty() && a.iter().all(|script| !b.contains(script))
}

/// Whether both texts are letters and digits, and differ in more than their marks.
fn differ_as_letters(a: &[char], b: &[char]) -> bool {
    let without_marks = |text: &[char]| text.iter().copied().filter(|&c| !unicode::is_mark(c)).collect::<Text>();
    let (a, b) = (without_marks(a), without_marks(b));
    a != b && [a, b].iter().all(|text| !text.is_empty() && text.iter().all(|&c| unicode::is_letter_or_digit(c)))
}

/// Many accented letters have no decomposition, so a name may spell one as a plain letter and an accent. `uniFEFB065A`,
/// lam-alef and a small v, is a fair name for the ligature of U+06B5, lam with small v, and alef.
fn spells_letter_with_accent(name: &[char], inputs: &[char]) -> bool {
    let accents = |text: &[char]| text.iter().filter(|&&c| unicode::is_accent(c)).count();
    accents(inputs) == 0
        && accents(name) > 0
        && name.len() - accents(name) <= inputs.len()
        && inputs.iter().any(|c| name.contains(c))
}
