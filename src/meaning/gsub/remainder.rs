//! The part of a typed text that is left for one glyph, once its neighbours have had theirs.

use crate::unicode::{Text, is_mark};

/// `None` if any of the texts is unknown.
pub(super) fn joined(texts: impl Iterator<Item = Option<impl AsRef<[char]>>>) -> Option<Text> {
    let mut all = Text::new();
    for text in texts {
        all.extend_from_slice(text?.as_ref());
    }
    Some(all)
}

/// `a->b` less `a` before and `b` after leaves `->`. Shaping moves marks, so in a text with a mark the neighbours'
/// characters may be anywhere. `None` if the neighbours claim what was not typed.
///
/// All three texts are in the form of `compare::as_copied`.
pub(super) fn remainder(typed: &[char], before: &[char], after: &[char]) -> Option<Text> {
    if !typed.iter().any(|&c| is_mark(c)) {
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
