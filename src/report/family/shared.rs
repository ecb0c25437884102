//! Keeps once what several fonts have.

use std::hash::Hash;

use foldhash::fast::RandomState;
use indexmap::IndexMap;
use indexmap::map::Entry;
use smallvec::SmallVec;

/// Indices of a family's fonts, ascending.
pub type FontSet = SmallVec<[u32; 4]>;

/// Values by key, in the order in which they first came, each with the fonts that have it.
pub struct SharedItems<K, V> {
    /// The number counts repeats of a key within one font, as glyphs can share a name. One font's second `a` is merged
    /// with another's second `a`.
    entries: IndexMap<(K, u32), (V, FontSet), RandomState>,
    /// For a key that the latest font has more than once: the index of its first entry, and its repeats so far.
    repeats: foldhash::HashMap<usize, u32>,
    latest_font: u32,
}

impl<K, V> Default for SharedItems<K, V> {
    fn default() -> Self {
        Self { entries: IndexMap::default(), repeats: Default::default(), latest_font: 0 }
    }
}

impl<K: Hash + Eq + Clone, V> SharedItems<K, V> {
    /// Fonts must come in ascending order. `make` is called only for a new entry.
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
        entry.or_insert_with(|| (make(), FontSet::new()));
        let (value, fonts) = &mut self.entries[index];
        fonts.push(font);
        value
    }

    pub fn values(&self) -> impl Iterator<Item = &(V, FontSet)> {
        self.entries.values()
    }

    pub fn into_entries(self) -> impl Iterator<Item = (K, V, FontSet)> {
        self.entries.into_iter().map(|((key, _), (value, fonts))| (key, value, fonts))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_that_one_font_has_twice_is_two_things() {
        let mut shared = SharedItems::default();
        for (font, keys) in [(0, "aab"), (1, "baaa")] {
            keys.chars().for_each(|key| *shared.add(font, key, || ()));
        }
        let entries: Vec<_> = shared.into_entries().map(|(key, (), fonts)| (key, fonts.to_vec())).collect();
        assert_eq!(entries, [('a', vec![0, 1]), ('a', vec![0, 1]), ('b', vec![0, 1]), ('a', vec![1])]);
    }
}
