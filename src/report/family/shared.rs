//! Keeps once what several fonts have.

use std::hash::Hash;

use foldhash::fast::RandomState;
use indexmap::IndexMap;
use indexmap::map::Entry;
use smallvec::SmallVec;

/// Numbers in a roster, rising.
pub type Fonts = SmallVec<[u32; 4]>;

/// Values by key, in the order in which they first came, each with the fonts that have it.
pub struct Shared<K, V> {
    /// One font can have a key many times, as glyphs can share a name. Its nth goes with another font's nth.
    entries: IndexMap<(K, u32), (V, Fonts), RandomState>,
    /// For a key that the latest font has more than once: its first entry, and how often it has come again.
    repeats: foldhash::HashMap<usize, u32>,
    latest_font: u32,
}

impl<K, V> Default for Shared<K, V> {
    fn default() -> Self {
        Self { entries: IndexMap::default(), repeats: Default::default(), latest_font: 0 }
    }
}

impl<K: Hash + Eq + Clone, V> Shared<K, V> {
    /// Fonts come in their order. `make` is asked only for a value that is new.
    pub fn add(&mut self, font: u32, key: K, make: impl FnOnce() -> V) -> &mut V {
        if std::mem::replace(&mut self.latest_font, font) != font {
            self.repeats.clear();
        }
        let mut entry = self.entries.entry((key, 0));
        if let Entry::Occupied(first) = &entry
            && first.get().1.last() == Some(&font)
        {
            let times = self.repeats.entry(first.index()).and_modify(|times| *times += 1).or_insert(1);
            let key = (first.key().0.clone(), *times);
            entry = self.entries.entry(key);
        }
        let index = entry.index();
        entry.or_insert_with(|| (make(), Fonts::new()));
        let (value, fonts) = &mut self.entries[index];
        fonts.push(font);
        value
    }

    pub fn into_entries(self) -> impl Iterator<Item = (K, V, Fonts)> {
        self.entries.into_iter().map(|((key, _), (value, fonts))| (key, value, fonts))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_that_one_font_has_twice_is_two_things() {
        let mut shared = Shared::default();
        for (font, keys) in [(0, "aab"), (1, "baaa")] {
            keys.chars().for_each(|key| *shared.add(font, key, || ()));
        }
        let entries: Vec<_> = shared.into_entries().map(|(key, (), fonts)| (key, fonts.to_vec())).collect();
        assert_eq!(entries, [('a', vec![0, 1]), ('a', vec![0, 1]), ('b', vec![0, 1]), ('a', vec![1])]);
    }
}
