//! Characters that one drawing may serve, such as the Latin and the Cyrillic A.

use super::references::References;
use crate::unicode::{self, compare::equal_ignoring_case, compare::equivalent};

/// Dashes differ only in length, and fonts do not agree on that: one font's hyphen is as long as another's en dash.
const HYPHENS_AND_MINUS: &str = "-\u{AD}\u{2D7}\u{2010}\u{2011}\u{2212}\u{FE63}\u{FF0D}";
const LONGER_DASHES: &str = "\u{2012}\u{2013}\u{2014}\u{2015}\u{2E3A}\u{2E3B}\u{FE58}";

/// Many fonts draw an opening quotation mark as the mirror image of the closing one, and so like the reversed mark.
const OPENING_QUOTES: [&str; 2] = ["\u{2018}\u{201B}", "\u{201C}\u{201F}"];

/// `~` and U+223C TILDE OPERATOR are just within this, and `U` and `∪` are not.
const ALIKE: f32 = 0.34;
/// For letters of two scripts: `ĸ` and `к` are within this, and `n` and `п` are not.
const ALIKE_AS_LETTERS: f32 = 0.25;
/// For two characters of one block or script, which mostly differ by a detail that matters: `Ð` and `Đ` are within
/// this, and `ă` and `ǎ` are not.
const THE_SAME: f32 = 0.12;

/// The character whose references stand for this one. A soft hyphen has none, as many fonts leave it blank.
pub(super) fn drawn_as(c: char) -> char {
    if c == '\u{AD}' { '-' } else { c }
}

pub(super) fn are_dashes(one: char, other: char) -> bool {
    [one, other].iter().all(|&c| HYPHENS_AND_MINUS.contains(c) || LONGER_DASHES.contains(c))
}

pub(super) fn are_look_alikes(one: char, other: char) -> bool {
    if are_dashes(one, other) {
        return HYPHENS_AND_MINUS.contains(one) && HYPHENS_AND_MINUS.contains(other) || equivalent(&[one], &[other]);
    }
    if OPENING_QUOTES.iter().any(|pair| pair.contains(one) && pair.contains(other)) {
        return true;
    }
    // An accent behaves unlike the combining mark that it looks like, and a digit unlike a letter.
    let is_same_kind = unicode::is_mark(one) == unicode::is_mark(other) && one.is_numeric() == other.is_numeric();
    let Some((these, those)) = References::of(one).zip(References::of(other)) else { return false };
    let limit = match () {
        () if are_neighbours(one, other) => THE_SAME,
        () if one.is_alphabetic() && other.is_alphabetic() => ALIKE_AS_LETTERS,
        () => ALIKE,
    };
    is_same_kind && these.separation(those) < limit
}

/// Whether no one drawing can be right for both, as for ђ and ӓ. A font of capitals may share `A` with `a`.
pub fn are_unrelated(one: char, other: char) -> bool {
    let is_other_drawing = || !are_dashes(one, other) && !are_look_alikes(one, other);
    [one, other].into_iter().all(|c| References::of(c).is_some())
        && !equal_ignoring_case(&[one], &[other])
        && is_other_drawing()
}

fn are_neighbours(one: char, other: char) -> bool {
    let script = unicode::scripts::script;
    script(one).is_some() && script(one) == script(other)
        || unicode_blocks::find_unicode_block(one) == unicode_blocks::find_unicode_block(other)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_pair_alike(pair: &str) -> bool {
        let [one, other] = Vec::from_iter(pair.chars())[..] else { panic!("{pair} is no pair") };
        are_look_alikes(one, other)
    }

    #[test]
    fn one_drawing_serves_two_characters() {
        for pair in ["-\u{2010}", "\u{2212}\u{AD}", "·∙", "~∼", "A\u{410}", "o\u{3BF}", "ÐĐ", "Δ∆", "Σ∑", "‘‛", "/∕"]
        {
            assert!(is_pair_alike(pair), "{pair}");
        }
    }

    #[test]
    fn a_small_difference_that_matters_is_no_likeness() {
        let pairs = "-– –— lI O0 З3 oO ÁÀ ăǎ şș ȒŘ ‘’ `´ ´\u{301} ,’ ①② ⅶⅷ ⊂⊏ بت ≤≥ nп U∪ A日";
        assert_eq!(Vec::from_iter(pairs.split(' ').filter(|pair| is_pair_alike(pair))), [""; 0]);
    }
}
