//! Keeps the production names and the order of a UFO's glyphs when their working names change.

use foldhash::HashSet;

use super::master::Master;
use super::store::Store;
use crate::font::Result;
use crate::source::FileChange;
use crate::source::glyph::NOTDEF;
use crate::source::naming::without_illegal_characters;
use crate::source::plist::Revision;
use crate::source::renames::{Pin, Renames, renamed};

impl Store {
    /// Whether the default master has an entry left, once those that new names make needless are gone.
    pub fn keeps_a_map(&self, renames: &Renames) -> bool {
        self.masters
            .first()
            .is_some_and(|default| default.lib.entries.keys().any(|key| !default.is_needless(key, renames)))
    }

    /// `entries` are the production names to write, by the old working names; `None` to leave the maps as they are.
    pub fn keep_implied(
        &self,
        renames: &Renames,
        entries: Option<&Renames>,
        pins: &mut Vec<Pin>,
    ) -> Result<Vec<FileChange>> {
        let has_map = |master: &Master| !master.lib.entries.is_empty();
        // Many families keep their map in the default master alone.
        let default_has_map = self.masters.first().is_some_and(has_map);
        let change = |master: &Master| {
            let entries = entries.filter(|_| has_map(master) || !default_has_map);
            master.keep_implied(renames, entries, pins)
        };
        self.masters.iter().map(change).collect()
    }
}

impl Master {
    fn is_needless(&self, key: &str, renames: &Renames) -> bool {
        let new = renames.get(key).filter(|_| self.has(key));
        new.zip(self.lib.entries.get(key)).is_some_and(|(new, entry)| entry.value == without_illegal_characters(new))
    }

    fn keep_implied(&self, renames: &Renames, entries: Option<&Renames>, pins: &mut Vec<Pin>) -> Result<FileChange> {
        let (mut added, mut removed) = (Vec::new(), HashSet::default());
        for name in self.glyph_names() {
            let (new, stated) = (renamed(name, renames), self.lib.entries.get(name).map(|entry| &entry.value));
            match (entries.map(|entries| entries.get(name)), stated) {
                (Some(Some(wanted)), _) if Some(wanted) != stated => {
                    removed.extend(stated.map(|_| name));
                    added.push((new.into(), wanted.clone()));
                    pins.push(Pin::added(new, Pin::PRODUCTION, wanted));
                }
                (Some(None), Some(stated)) if self.is_needless(name, renames) => {
                    removed.insert(name);
                    pins.push(Pin::removed(new, Pin::PRODUCTION, stated));
                }
                _ => {}
            }
        }
        let appended_to_order = self.out_of_order(renames);
        pins.extend(appended_to_order.iter().map(|name| Pin::added(name, Pin::ORDER, "")));
        let key = |key: &str| (!removed.contains(key)).then(|| renamed(key, renames).into());
        self.lib.revise(Revision { key: &key, added, appended_to_order })
    }

    /// The glyphs that the order lacks come last, sorted. These are the fewest that it must get for all to stay in place.
    fn out_of_order(&self, renames: &Renames) -> Vec<String> {
        let listed: HashSet<&str> = self.lib.order.iter().map(|name| &**name).chain([NOTDEF]).collect();
        let unlisted = self.glyph_names().filter(|name| !listed.contains(name));
        let unlisted: Vec<&str> = unlisted.map(|name| renamed(name, renames)).collect();
        let needed = unlisted.windows(2).rposition(|pair| pair[0] > pair[1]).map_or(0, |last| last + 1);
        unlisted[..needed].iter().map(|&name| name.into()).collect()
    }
}
