//! Texts as bags of characters, to find what a copy lacks and what it has too much of.

use crate::unicode::{self, Text, compare};

/// The characters under NFD, without format characters, in ascending order.
#[derive(Clone, PartialEq)]
pub(super) struct Letters(Text);

impl Letters {
    pub fn of(text: &[char]) -> Self {
        let parts = |&c: &char| match unicode::decomposition(c) {
            Some((parts, true)) => parts,
            _ => Text::from_slice(&[c]),
        };
        let mut letters: Text = text.iter().flat_map(parts).filter(|&c| !unicode::is_format(c)).collect();
        letters.sort_unstable();
        Self(letters)
    }

    pub fn has(&self, text: &[char]) -> bool {
        without(&self.0, &Self::of(text).0).is_some()
    }
}

/// `None` if `text` lacks any of `taken`.
fn without(text: &[char], taken: &[char]) -> Option<Text> {
    let mut rest = Text::from_slice(text);
    for c in taken {
        rest.remove(rest.iter().position(|kept| kept == c)?);
    }
    Some(rest)
}

/// The text that must stand between `before` and `after` for an exact copy.
pub(super) fn gap(typed: &[char], before: &[char], after: &[char]) -> Option<Text> {
    let visible = |text: &[char]| text.iter().copied().filter(|&c| !unicode::is_format(c)).collect::<Text>();
    Some(visible(typed).strip_prefix(&visible(before)[..])?.strip_suffix(&visible(after)[..])?.into())
}

/// The text that must be added to `others`, anywhere, for a right copy.
pub(super) fn lacking(typed: &[char], others: &[char]) -> Option<Text> {
    without(&compare::as_copied(typed), &compare::as_copied(others)).map(|rest| unicode::composed(&rest))
}
