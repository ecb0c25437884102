//! A name held against the direct ways to its glyph. The rule `gsub-mismatch` and the planner's guard both ask this.

use std::ops::Deref;

use super::agreed::{agree, substance};
use super::tables::typed_text;
use super::ways::Trust;
use crate::font::{Feature, GlyphId, Substitution};
use crate::meaning::evidence::MAX_TEXT;
use crate::meaning::{Glyphs, Reading};
use crate::unicode::{self, Text, scripts};

/// A way to a glyph that gives it other text than its name does.
pub struct Contradiction {
    pub feature: Feature,
    pub made_from: Text,
    pub inputs: Vec<GlyphId>,
}

/// The first way that contradicts the reading, unless another bears it out.
pub fn contradiction(glyphs: &Glyphs, glyph: GlyphId, reading: &Reading) -> Option<Contradiction> {
    if !reading.has_sound_text() || !glyphs.code_points(glyph).is_empty() || reading.text.len() > 2 * MAX_TEXT {
        return None;
    }
    // The way that bears the name out may be one that is not known.
    if glyphs.face.source_glyph(glyph).is_some_and(|glyph| glyph.has_unknown_ways) {
        return None;
    }
    let ways = glyphs.face.substitutions().making(glyph).filter(|way| Trust::of(way) == Trust::Direct);
    let by_names = |way: &Substitution| joined(way, |input| Some(&glyphs.reading(input).text[..]));
    // Most inputs are typed, and then nothing need be followed.
    let typed = |input| typed_text(glyphs, input).or_else(|| Some(glyphs.gsub().passed_on(input)?.text.clone()));
    // Nearly every name is exactly its inputs' text, which takes no folding to see.
    if ways.clone().next().is_none() || ways.clone().any(|way| by_names(&way).as_ref() == Some(&reading.text)) {
        return None;
    }
    let (own, mut first) = (substance(&reading.text), None);
    for way in ways {
        let Some(made_from) = joined(&way, typed) else { continue };
        let theirs = substance(&made_from);
        // Where an input's name is the faulty one, that is reported once, on the input.
        if theirs == own
            || agree(&made_from, &reading.text)
            || by_names(&way).is_some_and(|text| substance(&text) == own)
        {
            return None;
        }
        let contradicts = match (reading.has_suffix, way.is_ligature()) {
            (true, false) if !differ_as_letters(&own, &theirs) => return None,
            (false, true) if spells_letter_with_accent(&own, &theirs) => return None,
            (true, true) => {
                let is_first_part = typed(way.inputs[0]).is_some_and(|text| substance(&text) == own);
                !reading.has_several_parts && (is_first_part || share_no_script(&own, &theirs))
            }
            (false, false) => false,
            _ => true,
        };
        if contradicts && first.is_none() {
            first = Some(Contradiction { feature: way.origin.feature, made_from, inputs: way.inputs.into() });
        }
    }
    first
}

/// The text of a way's inputs; `None` if any has none, or private use.
fn joined<T: Deref<Target = [char]>>(way: &Substitution, text_of: impl Fn(GlyphId) -> Option<T>) -> Option<Text> {
    let mut text = Text::new();
    for &input in way.inputs {
        text.extend_from_slice(&text_of(input).filter(|more| (1..=2 * MAX_TEXT - text.len()).contains(&more.len()))?);
    }
    (!text.iter().any(|&c| unicode::is_private(c))).then_some(text)
}

/// As the Greek letter in `pi.tam`, and the Tamil syllable that it is made from.
fn share_no_script(a: &[char], b: &[char]) -> bool {
    let [a, b] = [a, b].map(|text| text.iter().filter_map(|&c| scripts::script(c)).collect::<Vec<_>>());
    !a.is_empty() && !b.is_empty() && a.iter().all(|script| !b.contains(script))
}

fn differ_as_letters(a: &[char], b: &[char]) -> bool {
    let bare = |text: &[char]| text.iter().copied().filter(|&c| !unicode::is_mark(c)).collect::<Text>();
    let (a, b) = (bare(a), bare(b));
    a != b && [a, b].iter().all(|text| !text.is_empty() && text.iter().all(|&c| unicode::is_letter_or_digit(c)))
}

/// Many accented letters have no decomposition, so a name may spell one as a plain letter and an accent.
fn spells_letter_with_accent(name: &[char], inputs: &[char]) -> bool {
    let accents = |text: &[char]| text.iter().filter(|&&c| unicode::is_accent(c)).count();
    accents(inputs) == 0
        && accents(name) > 0
        && name.len() - accents(name) <= inputs.len()
        && inputs.iter().any(|c| name.contains(c))
}
