//! When copied text counts as what was typed. NFKD equivalence and format characters are forgiven, and so is order
//! where there is a mark: shaping moves marks, and no glyph name can move them back.

use super::equivalence::decomposed;
use super::traits::Trait;
use super::{Text, is_format, is_mark};

/// The text without what is always forgiven.
pub fn bare(text: &[char]) -> Text {
    let mut text = decomposed(text);
    if Trait::Format.is_in(&text) {
        text.retain(|&c| !is_format(c));
    }
    text
}

fn comparable(text: &[char]) -> Text {
    let mut text = bare(text);
    if text.iter().any(|&c| is_mark(c)) {
        text.sort_unstable();
    }
    text
}

pub fn is_right(typed: &[char], copied: &[char]) -> bool {
    typed == copied || comparable(typed) == comparable(copied)
}

/// `None` if any of the texts is unknown.
pub fn joined(texts: impl Iterator<Item = Option<impl AsRef<[char]>>>) -> Option<Text> {
    let mut all = Text::new();
    for text in texts {
        all.extend_from_slice(text?.as_ref());
    }
    Some(all)
}

/// What is left of a text for the glyph that stands between two others. All three are [`bare`].
/// `None` if the others claim what was not typed.
pub fn remainder(typed: &[char], before: &[char], after: &[char]) -> Option<Text> {
    if !typed.iter().any(|&c| is_mark(c)) {
        return Some(Text::from(typed.strip_prefix(before)?.strip_suffix(after)?));
    }
    let mut left = Text::from(typed);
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
    fn order_is_forgiven_only_beside_a_mark() {
        for (typed, copied, right) in [
            ("fi", "ﬁ", true),
            ("fi", "if", false),
            ("कि", "िक", true),
            ("क्\u{200D}", "क्", true),
            ("क्", "क", false),
            ("Δ", "∆", false),
        ] {
            assert_eq!(is_right(&chars(typed), &chars(copied)), right, "{typed} {copied}");
        }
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
