//! How well a map and a face match.

use serde::{Deserialize, Serialize};

use super::Origin;

/// An entry whose old name no face has had.
pub struct Unmatched<'a> {
    pub origin: &'a Origin,
    /// It is an argument or has a scope, so it was meant for these fonts and not for others that share the map.
    pub is_particular: bool,
    /// The old name, followed by the scope in words.
    pub name: String,
    /// "no glyph is named A", with a hint where the flag may be the wrong one.
    pub problem: String,
}

/// Counts of a map's entries for one face. One that only repeats a name is no match.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct MapOutcome {
    pub matched: usize,
    /// Entries for glyphs that the face lacks.
    pub unmatched: usize,
    /// Entries whose new name the face has.
    pub matched_in_reverse: usize,
}

impl MapOutcome {
    /// `has_old` and `has_new` say whether some glyph has an entry's old name, or its new one.
    pub(super) fn of<'a>(
        entries: impl Iterator<Item = (&'a [u8], &'a [u8])>,
        has_old: impl Fn(&[u8]) -> bool,
        has_new: impl Fn(&[u8]) -> bool,
    ) -> Self {
        let mut outcome = Self::default();
        for (old, new) in entries {
            if has_old(old) {
                outcome.matched += usize::from(old != new);
            } else {
                outcome.unmatched += 1;
                outcome.matched_in_reverse += usize::from(has_new(new));
            }
        }
        outcome
    }

    pub fn add(&mut self, other: Self) {
        self.matched += other.matched;
        self.unmatched += other.unmatched;
        self.matched_in_reverse += other.matched_in_reverse;
    }
}
