//! Counts once what several fonts of a family have.

use foldhash::HashMap;

use super::FamilyMember;
use crate::audit::Fingerprint;

/// Gets the fonts in the order of a report, and remembers only the current family.
#[derive(Debug, Default)]
pub struct FamilyCounter {
    family: Option<usize>,
    has_source: bool,
    font: u32,
    seen: HashMap<Fingerprint, Seen>,
}

/// Glyphs can share a name, so one font can have a fingerprint several times.
#[derive(Debug, Default)]
struct Seen {
    latest_font: u32,
    in_latest_font: u32,
    most_in_one_font: u32,
}

impl FamilyCounter {
    /// Goes on to the next font. Returns whether it is built from a source that came before it.
    pub fn start(&mut self, member: &FamilyMember) -> bool {
        if member.key.is_none() || member.key != self.family {
            *self = Self { family: member.key, ..Self::default() };
        }
        self.font += 1;
        self.has_source |= member.is_source();
        self.has_source && !member.is_source()
    }

    /// Whether no earlier font of the family had it.
    pub fn is_new(&mut self, fingerprint: Fingerprint) -> bool {
        if self.family.is_none() {
            return true;
        }
        let seen = self.seen.entry(fingerprint).or_default();
        seen.in_latest_font = if seen.latest_font == self.font { seen.in_latest_font + 1 } else { 1 };
        seen.latest_font = self.font;
        let is_new = seen.in_latest_font > seen.most_in_one_font;
        seen.most_in_one_font += u32::from(is_new);
        is_new
    }

    pub fn count_new(&mut self, fingerprints: impl Iterator<Item = Fingerprint>) -> usize {
        fingerprints.filter(|&fingerprint| self.is_new(fingerprint)).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thing_counts_as_often_as_one_font_of_its_family_has_it() {
        let mut counter = FamilyCounter::default();
        let fonts = [(Some(0), "aab"), (Some(0), "baaa"), (Some(0), "aa"), (Some(1), "a"), (None, "a"), (None, "aa")];
        let counts = fonts.map(|(key, things)| {
            counter.start(&FamilyMember { key, ..FamilyMember::default() });
            counter.count_new(things.chars().map(Fingerprint::of))
        });
        assert_eq!(counts, [3, 1, 0, 1, 1, 2]);
    }
}
