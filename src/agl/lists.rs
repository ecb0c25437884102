//! Adobe's [three lists](https://github.com/adobe-type-tools/agl-aglfn), compiled from `data/` by the build script.

use super::list_hash::first_slot;

struct List {
    /// A hash table of indices into `entries`. An index that is out of range marks an empty slot.
    slots: &'static [u16],
    entries: &'static [Listed],
}

impl List {
    fn get(&self, name: &[u8]) -> Option<&'static Listed> {
        let slots = (first_slot(name, self.slots.len())..).map(|slot| self.slots[slot & (self.slots.len() - 1)]);
        slots.map_while(|index| self.entries.get(usize::from(index))).find(|listed| listed.name.as_bytes() == name)
    }
}

pub struct Listed {
    name: &'static str,
    pub text: &'static [char],
    pub in_aglfn: bool,
}

include!(concat!(env!("OUT_DIR"), "/glyph_lists.rs"));

pub fn agl(name: &[u8]) -> Option<&'static Listed> {
    AGL.get(name)
}

/// Each name of the AGL, with its text.
pub fn listed_names() -> impl Iterator<Item = (&'static str, &'static [char])> {
    AGL.entries.iter().map(|listed| (listed.name, listed.text))
}

pub fn zapf_dingbats(name: &[u8]) -> Option<&'static Listed> {
    ZAPF_DINGBATS.get(name)
}

pub fn aglfn_name(c: char) -> Option<&'static str> {
    AGLFN.last().filter(|&&(highest, _)| c <= highest)?;
    AGLFN.binary_search_by_key(&c, |&(value, _)| value).ok().map(|at| AGLFN[at].1)
}

/// Every AGL name that means exactly this character, sorted.
pub fn names_for(c: char) -> Vec<&'static str> {
    static BY_CHARACTER: std::sync::LazyLock<Vec<(char, &str)>> = std::sync::LazyLock::new(|| {
        let singles = AGL.entries.iter().filter(|listed| listed.text.len() == 1);
        let mut pairs: Vec<_> = singles.map(|listed| (listed.text[0], listed.name)).collect();
        pairs.sort_unstable();
        pairs
    });
    let first = BY_CHARACTER.partition_point(|&(value, _)| value < c);
    BY_CHARACTER[first..].iter().take_while(|&&(value, _)| value == c).map(|&(_, name)| name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::agl::{NearMiss, standard_reading};

    #[test]
    fn the_lists_are_whole_and_agree() {
        assert_eq!((AGL.entries.len(), AGLFN.len(), ZAPF_DINGBATS.entries.len()), (4281, 586, 201));
        assert!(AGL.entries.iter().all(|listed| agl(listed.name.as_bytes()).unwrap().text == listed.text));
        assert!(
            AGLFN.iter().all(|&(c, name)| agl(name.as_bytes()).unwrap().text == [c] && aglfn_name(c) == Some(name))
        );
    }

    /// Decoding relies on this to try the hex forms before the lists.
    #[test]
    fn no_listed_name_looks_like_a_hex_name() {
        assert!(AGL.entries.iter().all(|listed| NearMiss::of(listed.name.as_bytes(), &[]).is_none()));
    }

    #[test]
    fn only_pieces_of_big_symbols_and_the_apple_stay_private() {
        for listed @ &Listed { name, .. } in
            AGL.entries.iter().filter(|listed| crate::unicode::is_private(listed.text[0]))
        {
            let stays =
                name == "apple" || ('\u{F8E5}'..='\u{F8FE}').contains(&listed.text[0]) && !name.ends_with("sans");
            assert_eq!(standard_reading(name.as_bytes()).is_none(), stays, "{name}");
        }
    }
}
