//! Every test of whether two texts count as the same. Each forgives what its question calls for:
//!
//! | Difference | Example | `equivalent` | `equal_ignoring_case` | `copies_right` | `may_share_glyph` | `same_letters` |
//! |---|---|---|---|---|---|---|
//! | Composition | ﬁ, fi | yes | yes | yes | yes | yes |
//! | A radical for its ideograph | U+2F47, U+65E5 | yes | yes | | yes | yes |
//! | Case | a, A | | yes | | yes | yes |
//! | A format character | f U+200D t, ft | | | yes | yes | yes |
//! | Order, beside a mark | U+0915 U+093F, reversed | | | yes | yes | yes |
//! | A virama or a variation selector | U+0915 U+094D, U+0915 | | | | yes | yes |
//! | Letters that share a form | U+09B0, U+09F0 | | | | yes | |
//! | Any order | fi, if | | | | | yes |

use super::normalize::{composed, decomposed, folded};
use super::properties::{Property, is_format, is_variation_selector, is_virama};
use super::{Text, scripts};

/// Does a name spell its glyph's code point? The texts are equal under NFKD.
pub fn equivalent(one: &[char], other: &[char]) -> bool {
    decomposed(one) == decomposed(other)
}

/// Do a name and a lookup say the same? A small capital is made from both a and A.
pub fn equal_ignoring_case(one: &[char], other: &[char]) -> bool {
    one == other || folded(one) == folded(other)
}

/// Is the copied text what was typed? Shaping moves marks and drops joiners, and no glyph name can undo that.
pub fn copies_right(typed: &[char], copied: &[char]) -> bool {
    let comparable = |text| {
        let text = as_copied(text);
        if Property::Mark.is_in(&text) { sorted(text) } else { text }
    };
    typed == copied || comparable(typed) == comparable(copied)
}

/// Can one glyph stand for both texts?
pub fn may_share_glyph(one: &[char], other: &[char]) -> bool {
    if one == other {
        return true;
    }
    let may_be_reordered = Property::Mark.is_in(one) || Property::Mark.is_in(other);
    let comparable = if may_be_reordered { sorted_letters } else { letters };
    let by_form = |text| comparable(&scripts::merge_shared_forms(&composed(&folded(text))));
    comparable(one) == comparable(other) || by_form(one) == by_form(other)
}

/// Does a name list the right letters and marks for its ligature, in whatever order?
pub fn same_letters(one: &[char], other: &[char]) -> bool {
    sorted_letters(one) == sorted_letters(other)
}

/// The text under NFKD and without format characters, as [`copies_right`] sees it. Radicals stay as they are.
pub fn as_copied(text: &[char]) -> Text {
    let apart = |&c: &char| if scripts::is_radical(c) { Text::from_slice(&[c]) } else { decomposed(&[c]) };
    let has_radical = text.iter().any(|&c| scripts::is_radical(c));
    let mut text = if has_radical { text.iter().flat_map(apart).collect() } else { decomposed(text) };
    if Property::Format.is_in(&text) {
        text.retain(|c| !is_format(*c));
    }
    text
}

/// What [`same_letters`] compares.
pub fn sorted_letters(text: &[char]) -> Text {
    sorted(letters(text))
}

/// The text under NFKD and without case. Format characters, variation selectors and viramas are left out: they steer
/// shaping, and lookups often swallow them.
fn letters(text: &[char]) -> Text {
    if text.iter().all(char::is_ascii) {
        return text.iter().map(char::to_ascii_lowercase).collect();
    }
    let mut letters = folded(&scripts::as_typed(text));
    letters.retain(|&mut c| !(is_format(c) || is_variation_selector(c) || is_virama(c)));
    letters
}

fn sorted(mut text: Text) -> Text {
    text.sort_unstable();
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_comparison_forgives_what_the_table_says() {
        let comparisons = [equivalent, equal_ignoring_case, copies_right, may_share_glyph, same_letters];
        for (one, other, expected) in [
            ("fi", "ﬁ", "yyyyy"),
            ("\u{2F47}", "\u{65E5}", "yy-yy"),
            ("a", "A", "-y-yy"),
            ("f\u{200D}t", "ft", "--yyy"),
            ("क्\u{200D}", "क्", "--yyy"),
            ("कि", "िक", "--yyy"),
            ("क्", "क", "---yy"),
            ("\u{09B0}", "\u{09F0}", "---y-"),
            ("fi", "if", "----y"),
            ("Δ", "∆", "-----"),
        ] {
            let [a, b] = [one, other].map(|text| Text::from_iter(text.chars()));
            let answers = comparisons.map(|compare| if compare(&a, &b) { 'y' } else { '-' });
            assert_eq!(String::from_iter(answers), expected, "{one} {other}");
        }
    }
}
