//! Holds a name against the direct substitutions that make its glyph, for the rule `gsub-mismatch` and the planner.

use std::ops::Deref;

use super::substitution::Reliability;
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
    let direct = index.face.substitutions().making(glyph).filter(|one| Reliability::of(one) == Reliability::Direct);
    let by_names = |substitution: &Substitution| input_text(substitution, |input| Some(&index.reading(input).text[..]));
    // Nearly every name has exactly the text of its inputs' names, which is quick to see.
    if direct.clone().next().is_none() || direct.clone().any(|one| by_names(&one).as_ref() == Some(&reading.text)) {
        return None;
    }
    let (named, mut first) = (sorted_letters(&reading.text), None);
    let has_named_letters = |text: Text| sorted_letters(&text) == named;
    for substitution in direct {
        let Some(made_from) = input_text(&substitution, &text_of_input) else { continue };
        let made = sorted_letters(&made_from);
        if made == named || may_share_glyph(&made_from, &reading.text) {
            return None;
        }
        // Where an input's name is the wrong one, that is reported once, on the input.
        if by_names(&substitution).is_some_and(has_named_letters) {
            return None;
        }
        let contradicts = match (reading.has_suffix, substitution.is_ligature()) {
            // `a.sc` made from b. A variant of punctuation or of a symbol may be named for what it looks like.
            (true, false) if differ_as_letters(&named, &made) => true,
            (true, false) => return None,
            // `f_l` made from f and i.
            (false, true) if spells_letter_with_accent(&named, &made) => return None,
            (false, true) => true,
            // `less.bar` made from < and |, but not `ampersand.et` made from e and t.
            (true, true) => {
                let is_first_input = text_of_input(substitution.inputs[0]).is_some_and(has_named_letters);
                !reading.has_several_parts && (is_first_input || share_no_script(&named, &made))
            }
            // A lookup may well put one character's glyph in the place of another's.
            (false, false) => false,
        };
        if contradicts && first.is_none() {
            let Substitution { inputs, origin, .. } = substitution;
            first = Some(Contradiction { feature: origin.feature, made_from, inputs: inputs.into() });
        }
    }
    first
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
