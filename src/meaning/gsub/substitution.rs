//! The text that one substitution, variation sequence or size variant gives to the glyph that it makes.

use crate::font::{FeatureRank, GlyphId, SizeOf, Substitution, Substitutions, VariationSequence};
use crate::meaning::{Basis, Meaning, suffix};
use crate::unicode::compare::as_copied;
use crate::unicode::scripts::{self, SyllablePart};
use crate::unicode::{self, Text};

/// How far a substitution can be believed, the best first. A worse one counts only where no better one gives any text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reliability {
    /// A single, alternate or ligature lookup that a feature names: `smcp` makes `a.sc` from `a`.
    Direct,
    /// A lookup that a context calls. Those also move text between glyphs, as when two marks change places.
    Contextual,
    /// One output of a multiple substitution, as when U+0BCA is split into U+0BC6 and a second piece.
    Piece,
    /// `aalt`, which gathers other features' results, or a feature that mirrors.
    Vague,
    /// `ornm`, which may put a leaf in the place of `a`.
    Ornament,
}

impl Reliability {
    pub fn of(substitution: &Substitution) -> Self {
        match substitution.origin.rank {
            FeatureRank::Ornament => Self::Ornament,
            FeatureRank::Vague => Self::Vague,
            _ if substitution.is_split() => Self::Piece,
            _ if substitution.origin.is_contextual => Self::Contextual,
            _ => Self::Direct,
        }
    }
}

/// The base, with the selector as a suffix: `zero.FE00`.
pub(super) fn by_sequence(sequence: &VariationSequence) -> Meaning {
    let mut meaning = Meaning::character(sequence.base, Basis::VariationSequence);
    meaning.suffix.extend(format!(".{:04X}", u32::from(sequence.selector)).bytes());
    meaning
}

/// The base's text, with the size as a suffix: `parenleft.size2`.
pub(super) fn by_size(size_of: &SizeOf, base: &Meaning) -> Meaning {
    let mut meaning = Meaning { basis: Basis::SizeVariant, ..base.clone() };
    suffix::merge(&mut meaning.suffix, format!(".size{}", size_of.size).as_bytes());
    meaning
}

/// A ligature has the text of its inputs, in their order: `f_t`. Any other output has its input's text, and the
/// feature's tag as a suffix: `a.smcp`. `None` while an input stands for nothing.
pub(super) fn by_substitution<'a>(
    all: &Substitutions,
    glyph: GlyphId,
    substitution: &Substitution,
    meaning_of: impl Fn(GlyphId) -> Option<&'a Meaning>,
) -> Option<Meaning> {
    let Substitution { inputs, outputs, origin } = substitution;
    let mut meaning = Meaning::empty(Basis::Substitution(origin.feature));
    inputs.iter().try_for_each(|&input| meaning.append(meaning_of(input)?))?;
    if scripts::has_stray_tags(&meaning.text) {
        return None;
    }
    put_in_typed_order(&mut meaning.text, all, substitution, |input| meaning_of(input).map_or(0, |it| it.text.len()));
    // A piece has what the other pieces leave, which may be nothing: U+0BCA less U+0BC6 is U+0BBE.
    if substitution.is_split() {
        let place = outputs.iter().position(|&piece| piece == glyph)?;
        let text_of =
            |pieces: &[GlyphId]| joined(pieces.iter().map(|&piece| Some(as_copied(&meaning_of(piece)?.text))));
        let (before, after) = (text_of(&outputs[..place])?, text_of(&outputs[place + 1..])?);
        meaning.text = unicode::composed(&remainder(&as_copied(&meaning.text), &before, &after)?);
    }
    if !substitution.is_ligature() {
        suffix::merge(&mut meaning.suffix, &suffix::of_feature(origin.feature));
    }
    Some(meaning)
}

/// Undoes what a shaper does to a syllable before the lookups see it. `text` is that of the inputs, one after another.
pub(super) fn put_in_typed_order(
    text: &mut [char],
    all: &Substitutions,
    substitution: &Substitution,
    length_of: impl Fn(GlyphId) -> usize,
) {
    if substitution.origin.feature.makes_subjoined_forms() {
        scripts::put_virama_first(text);
    }
    if !substitution.is_ligature() || !text.iter().any(|&c| unicode::is_virama(c)) {
        return;
    }
    let is_reph = |&input: &GlyphId| all.making(input).take(8).any(|one| one.origin.feature.makes_reph());
    let Some(place) = substitution.inputs.iter().position(is_reph) else { return scripts::separate_viramas(text) };
    // A reph is typed before the consonant that it sits on. Without that consonant, its virama may meet another.
    let start: usize = substitution.inputs[..place].iter().map(|&input| length_of(input)).sum();
    let length = length_of(substitution.inputs[place]);
    let has_base = scripts::syllable_part(text[0]) == Some(SyllablePart::Consonant);
    if let Some(up_to_reph) = text.get_mut(..start + length).filter(|_| has_base) {
        up_to_reph.rotate_right(length);
    }
}

/// `None` if any of the texts is unknown.
pub(super) fn joined(texts: impl Iterator<Item = Option<impl AsRef<[char]>>>) -> Option<Text> {
    let mut all = Text::new();
    for text in texts {
        all.extend_from_slice(text?.as_ref());
    }
    Some(all)
}

/// The part of a typed text that is left for one glyph, once its neighbours have had theirs.
///
/// `a->b` less `a` before and `b` after leaves `->`. Shaping moves marks, so in a text with a mark the neighbours'
/// characters may be anywhere. `None` if the neighbours claim what was not typed.
///
/// All three texts are in the form of `as_copied`.
pub(super) fn remainder(typed: &[char], before: &[char], after: &[char]) -> Option<Text> {
    if !typed.iter().any(|&c| unicode::is_mark(c)) {
        return Some(Text::from_slice(typed.strip_prefix(before)?.strip_suffix(after)?));
    }
    let mut left = Text::from_slice(typed);
    for claimed in before {
        left.remove(left.iter().position(|c| c == claimed)?);
    }
    for claimed in after.iter().rev() {
        left.remove(left.iter().rposition(|c| c == claimed)?);
    }
    Some(left)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chars(text: &str) -> Vec<char> {
        text.chars().collect()
    }

    #[test]
    fn a_glyph_gets_what_its_neighbours_leave() {
        for (typed, before, after, left) in [
            ("a->b", "a", "b", Some("->")),
            ("a->b", "b", "", None),
            ("क्रि", "िक", "", Some("्र")),
            ("==", "", "==", Some("")),
        ] {
            let got = remainder(&chars(typed), &chars(before), &chars(after));
            assert_eq!(got.map(String::from_iter).as_deref(), left, "{typed}");
        }
    }
}
