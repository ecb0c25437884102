//! Joins the files that have a family name in common, directly or through a source that gives several.

use std::hash::Hash;

use foldhash::HashMap;

/// A family's number is the index of its first file.
pub struct Families<K> {
    /// For each file, an earlier one of its family, or itself.
    earlier: Vec<usize>,
    first_with_key: HashMap<K, usize>,
}

impl<K: Hash + Eq> Families<K> {
    /// Takes the keys of each file.
    pub fn new(files: Vec<Vec<K>>) -> Self {
        let mut all = Self { earlier: (0..files.len()).collect(), first_with_key: HashMap::default() };
        for (file, keys) in files.into_iter().enumerate() {
            for key in keys {
                let other = *all.first_with_key.entry(key).or_insert(file);
                let [one, other] = [file, other].map(|file| all.find_first(file));
                all.earlier[one.max(other)] = one.min(other);
            }
        }
        for file in 0..all.earlier.len() {
            all.earlier[file] = all.earlier[all.earlier[file]];
        }
        all
    }

    /// Halves the chain that it follows, so that all calls together take nearly linear time.
    fn find_first(&mut self, mut file: usize) -> usize {
        while self.earlier[file] != file {
            self.earlier[file] = self.earlier[self.earlier[file]];
            file = self.earlier[file];
        }
        file
    }

    pub fn of_file(&self, file: usize) -> usize {
        self.earlier[file]
    }

    pub fn with_key(&self, key: &K) -> Option<usize> {
        self.first_with_key.get(key).map(|&file| self.of_file(file))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_with_several_keys_joins_their_families() {
        let files = ["a", "b", "c", "x", "cb", "", "ba", "c"];
        let families = Families::new(files.map(|keys| keys.chars().collect()).into());
        assert_eq!(Vec::from_iter((0..files.len()).map(|file| families.of_file(file))), [0, 0, 0, 3, 0, 5, 0, 0]);
        assert_eq!(['c', 'x', 'y'].map(|key| families.with_key(&key)), [Some(0), Some(3), None]);
    }
}
