//! Chooses the text of a ligature or an alternate, among those that its substitutions give it.

use std::cmp::Reverse;

use crate::meaning::{Basis, Meaning};
use crate::unicode::compare::may_share_glyph;
use crate::unicode::{self, Text};

/// Takes one candidate for each substitution. `None` if there is none, or they disagree, as when `ss01` makes the glyph
/// from a and `ss02` makes it from b.
pub(super) fn choose_text(candidates: &[Meaning]) -> Option<&Meaning> {
    let first = candidates.first()?;
    if candidates.iter().all(|candidate| candidate.text == first.text) {
        return candidates.iter().min_by_key(|candidate| (is_optional(candidate), candidate.suffix.len()));
    }
    if !candidates.iter().all(|candidate| may_share_glyph(&candidate.text, &first.text)) {
        return None;
    }
    // Small letters first: a glyph that `smcp` makes from i and `c2sc` from I becomes `i.smcp`.
    candidates.iter().min_by_key(|candidate| {
        let capitals = candidate.text.iter().filter(|c| c.is_uppercase()).count();
        (capitals, is_optional(candidate), spelling_rank(&candidate.text), candidate.suffix.len())
    })
}

/// Whether the text comes from anything but a feature that is on by default.
fn is_optional(candidate: &Meaning) -> bool {
    !matches!(candidate.basis, Basis::Substitution(feature) if feature.is_default())
}

/// Orders the spellings of one glyph's text. The least is the one that ordinary text has.
pub(super) fn spelling_rank(text: &[char]) -> impl Ord + use<> {
    let count = |is_counted: fn(char) -> bool| text.iter().filter(|&&c| is_counted(c)).count();
    let is_compatibility_form = |c| unicode::decomposition(c).is_some_and(|(_, canonical)| !canonical);
    let is_joining_virama = |pair: &&[char]| unicode::is_virama(pair[0]) && !unicode::is_mark(pair[1]);
    (
        // A virama belongs before a consonant: U+0CCD U+0CB5, and not U+0CB5 U+0CCD.
        Reverse(text.windows(2).filter(is_joining_virama).count()),
        // Any other virama was only swallowed by a lookup: U+102F, and not U+1039 U+102F.
        count(unicode::is_virama),
        count(is_compatibility_form),
        // The lowest code points: Bengali ra, U+09B0, and not Assamese ra, U+09F0.
        text.iter().copied().filter(|&c| !unicode::is_format(c)).collect::<Text>(),
        // `f_t`, and not f, U+200D and t.
        count(unicode::is_format),
    )
}
