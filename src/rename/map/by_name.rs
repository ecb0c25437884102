//! A map from old names to new, and the entry that it has for each glyph.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use foldhash::{HashMap, HashSet};

use super::assigned::{Assigned, Assigner, MapRename};
use super::scope::Scope;
use super::{MapOptions, MapOutcome, Origin};
use crate::font::{Face, GlyphId};
use crate::meaning::Evidence;
use crate::rename::{Error, Result};
use crate::source::parent_of_generated_glyph;
use crate::text::{count, parse_name, show_name};

struct MapEntry {
    old: Vec<u8>,
    new: Vec<u8>,
    origin: Origin,
    /// Whether any face has had the old name. A row without a new name is never reported, so it starts as true.
    is_found: AtomicBool,
    is_blank: bool,
    scope: Option<Box<Scope>>,
}

impl MapEntry {
    /// The old name and the new one.
    fn request(&self) -> Option<(&[u8], &[u8])> {
        (!self.is_blank).then_some((&self.old, &self.new))
    }
}

/// An entry whose old name no face has had.
pub struct Unmatched<'a> {
    pub origin: &'a Origin,
    /// It comes from `--set` or has a scope, so it was meant for these fonts and not for others that share the map.
    pub is_particular: bool,
    /// The old name, followed by the scope in words.
    pub name: String,
}

#[derive(Default)]
pub struct NameMap {
    entries: Vec<MapEntry>,
    /// The entries without a scope.
    by_old_name: HashMap<Vec<u8>, usize>,
    scoped_by_old_name: HashMap<Vec<u8>, Vec<usize>>,
    pub(super) map_options: MapOptions,
    pub(super) is_guessed_goadb: bool,
    /// Also rename the glyphs that a build generates from layers, which are named after their parents.
    pub(super) renames_generated_glyphs: bool,
}

impl NameMap {
    pub fn new(map_options: MapOptions) -> Self {
        Self { map_options, ..Self::default() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(super) fn add(
        &mut self,
        old: &str,
        new: Option<&str>,
        scope: Option<Box<Scope>>,
        origin: Origin,
    ) -> Result<()> {
        let (is_blank, new) = (new.is_none(), new.unwrap_or(old));
        let [old, new] = (if self.map_options.reverse { [new, old] } else { [old, new] }).map(parse_name);
        let entry = MapEntry { old, new, origin, is_found: is_blank.into(), is_blank, scope };
        if entry.scope.is_some() {
            if !is_blank {
                self.scoped_by_old_name.entry(entry.old.clone()).or_default().push(self.entries.len());
                self.entries.push(entry);
            }
            return Ok(());
        }
        match self.by_old_name.get(&entry.old).map(|&index| &mut self.entries[index]) {
            None => {
                self.by_old_name.insert(entry.old.clone(), self.entries.len());
                self.entries.push(entry);
            }
            // A row without a new name yields to any other row for the same glyph.
            Some(earlier) if earlier.is_blank => *earlier = entry,
            Some(earlier) if is_blank || earlier.new == entry.new => {}
            Some(earlier) => {
                let [old, new, first] = [&entry.old, &entry.new, &earlier.new].map(|name| show_name(name));
                let (here, there) = (entry.origin, &earlier.origin);
                let problem = format!("{here}: {old} is renamed twice: to {new} here, and to {first} in {there}");
                return Err(Error::Map(problem));
            }
        }
        Ok(())
    }

    /// The entries that matched no glyph in any face so far.
    pub fn unmatched(&self) -> impl Iterator<Item = Unmatched<'_>> {
        self.entries.iter().filter(|entry| !entry.is_found.load(Ordering::Relaxed)).map(|entry| Unmatched {
            origin: &entry.origin,
            is_particular: entry.origin.line.is_none() || entry.scope.is_some(),
            name: show_name(&entry.old) + &entry.scope.as_deref().map(Scope::in_words).unwrap_or_default(),
        })
    }

    fn entry(&self, old: &[u8]) -> Option<&MapEntry> {
        self.by_old_name.get(old).map(|&index| &self.entries[index])
    }

    /// The entry whose scope covers the glyph. It wins over an entry without a scope.
    fn scoped_entry(&self, old: &[u8], path: &Path, face: &Face, code_points: &[char]) -> Result<Option<&MapEntry>> {
        let candidates = self.scoped_by_old_name.get(old).into_iter().flatten();
        let applies_to =
            |entry: &&MapEntry| entry.scope.as_ref().is_some_and(|scope| scope.applies_to(path, face, code_points));
        let mut entries = candidates.map(|&index| &self.entries[index]).filter(applies_to);
        let Some(first) = entries.next() else { return Ok(None) };
        for other in entries {
            other.is_found.store(true, Ordering::Relaxed);
            if other.new != first.new {
                let problem = format!("{} renames it to {}", first.origin, show_name(&first.new));
                return Err(other.origin.refusal(&show_name(old), &show_name(&other.new), &problem));
            }
        }
        Ok(Some(first))
    }

    /// Whether the map can differ from one file or family to the next.
    pub(super) fn has_scopes(&self) -> bool {
        !self.scoped_by_old_name.is_empty()
    }

    /// A warning if the map renames nothing in any font. A map whose columns seem to be swapped is an error if it
    /// `is_all` that was asked for.
    pub fn warning_if_useless(&self, matched: MapOutcome, is_all: bool) -> Result<Option<String>> {
        if matched.matched > 0 || matched.unmatched == 0 {
            return Ok(None);
        } else if matched.matched_in_reverse == 0 {
            return Ok(Some(format!("no entry of the map renames a glyph{}", self.caveat())));
        }
        let problem = format!(
            "no old name in the map matches a glyph, but {} would with the columns reversed; if the fonts are not renamed \
             already, swap the columns or {} --reverse{}",
            count(matched.matched_in_reverse, "entry"),
            if self.is_reversed() { "drop" } else { "add" },
            self.caveat()
        );
        if is_all { Err(Error::Map(problem)) } else { Ok(Some(problem)) }
    }

    pub fn is_reversed(&self) -> bool {
        self.map_options.reverse
    }

    /// The new working name of a glyph, if the map has one.
    pub(in crate::rename) fn working_name(
        &self,
        old: &str,
        path: &Path,
        face: &Face,
        code_points: &[char],
    ) -> Result<Option<(&[u8], &Origin)>> {
        let entry = self.scoped_entry(old.as_bytes(), path, face, code_points)?.or_else(|| self.entry(old.as_bytes()));
        entry.inspect(|entry| entry.is_found.store(true, Ordering::Relaxed));
        Ok(entry.map(|entry| (&entry.new[..], &entry.origin)))
    }

    /// How many entries match the working names of a source.
    pub fn outcome(&self, has_glyph: impl Fn(&str) -> bool) -> MapOutcome {
        let has = |name: &[u8]| str::from_utf8(name).is_ok_and(&has_glyph);
        MapOutcome::of(self.entries.iter().filter_map(MapEntry::request), has, has)
    }

    /// In a source, an old name that is no glyph's production name can be a working name.
    fn entry_by_working_name(&self, evidence: &Evidence, glyph: GlyphId) -> Option<&MapEntry> {
        let working_name = evidence.face.working_name(glyph)?.as_bytes();
        self.entry(working_name).filter(|_| evidence.owner(working_name).is_none())
    }

    /// The new name of a glyph that has no entry, and whose parent has one.
    fn follower(&self, old: &[u8]) -> Option<(Vec<u8>, &Origin)> {
        let may_follow = self.renames_generated_glyphs && self.entry(old).is_none();
        let (parent, ending) = may_follow.then(|| parent_of_generated_glyph(old))??;
        self.entry(parent).map(|entry| ([&entry.new, ending].concat(), &entry.origin))
    }

    pub(super) fn assign(&self, path: &Path, assigner: Assigner) -> Result<Assigned> {
        let evidence = assigner.evidence;
        let followers: Vec<_> =
            evidence.ids().filter_map(|glyph| Some((glyph, self.follower(evidence.name(glyph))?))).collect();
        let mut renames: Vec<_> =
            followers.iter().map(|(glyph, (name, origin))| MapRename { glyph: *glyph, name, origin }).collect();
        let mut by_working_name = HashSet::default();
        let mut outcome = MapOutcome::default();
        for glyph in evidence.ids() {
            let old = evidence.name(glyph);
            if let Some(entry) = self.scoped_entry(old, path, evidence.face, evidence.code_points(glyph))? {
                entry.is_found.store(true, Ordering::Relaxed);
                outcome.matched += usize::from(entry.old != entry.new);
                renames.push(MapRename { glyph, name: &entry.new, origin: &entry.origin });
                continue;
            }
            let Some(entry) = self.entry(old).or_else(|| self.entry_by_working_name(evidence, glyph)) else {
                continue;
            };
            by_working_name.extend((entry.old != old).then_some(&entry.old[..]));
            entry.is_found.store(true, Ordering::Relaxed);
            let rename = MapRename { glyph, name: &entry.new, origin: &entry.origin };
            if evidence.reading(glyph).is_duplicate && entry.old != entry.new {
                let problem = "several glyphs have the old name, so it would be a duplicate; run `glyphlint fix` first";
                return Err(rename.refusal(evidence, problem));
            }
            renames.push(rename);
        }
        let has = |name: &[u8]| evidence.owner(name).is_some();
        let has_old = |old: &[u8]| has(old) || by_working_name.contains(old);
        let unscoped = self.entries.iter().filter(|entry| entry.scope.is_none());
        outcome.add(MapOutcome::of(unscoped.filter_map(MapEntry::request), has_old, has));
        Ok(Assigned { outcome, ..assigner.assign(renames)? })
    }
}
