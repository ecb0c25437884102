//! A map from old names to new, and the entry that it has for each glyph.

use std::borrow::Cow;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use foldhash::{HashMap, HashSet};

use super::assigned::{Assigned, Assigner, MapRename};
use super::outcome::Unmatched;
use super::patterns::Patterns;
use super::replacement::has_wildcard;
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

    fn unmatched(&self) -> Unmatched<'_> {
        let (is_argument, scope) = (self.origin.line.is_none(), self.scope.as_deref().map(Scope::in_words));
        let hint = if is_argument && has_wildcard(&self.old) { "; --replace takes patterns" } else { "" };
        let name = show_name(&self.old) + &scope.unwrap_or_default();
        let problem = format!("no glyph is named {name}{hint}");
        Unmatched { origin: &self.origin, is_particular: is_argument || self.scope.is_some(), name, problem }
    }
}

/// A new name, and the entry that gives it.
pub type MappedName<'a> = (Cow<'a, [u8]>, &'a Origin);

#[derive(Default)]
pub struct NameMap {
    entries: Vec<MapEntry>,
    /// The entries without a scope.
    by_old_name: HashMap<Vec<u8>, usize>,
    scoped_by_old_name: HashMap<Vec<u8>, Vec<usize>>,
    /// For the glyphs that have no entry.
    pub(super) patterns: Patterns,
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
        let entries = self.entries.iter().filter(|entry| !entry.is_found.load(Ordering::Relaxed));
        entries.map(MapEntry::unmatched).chain(self.patterns.unmatched())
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

    /// A warning if the map renames nothing in any font. A map whose columns seem to be swapped is an error instead if
    /// `is_all`, which says that nothing but the map was asked for.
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
    ) -> Result<Option<MappedName<'_>>> {
        let entry = self.scoped_entry(old.as_bytes(), path, face, code_points)?.or_else(|| self.entry(old.as_bytes()));
        entry.inspect(|entry| entry.is_found.store(true, Ordering::Relaxed));
        Ok(match entry {
            Some(entry) => Some((entry.new[..].into(), &entry.origin)),
            None => self.patterns.new_name(old.as_bytes()).map(|(new, origin)| (new.into(), origin)),
        })
    }

    /// How many entries match these working names.
    pub fn outcome(&self, names: &HashSet<&str>) -> MapOutcome {
        let has = |name: &[u8]| str::from_utf8(name).is_ok_and(|name| names.contains(name));
        let mut outcome = MapOutcome::of(self.entries.iter().filter_map(MapEntry::request), has, has);
        outcome.add(self.patterns.outcome(names.iter().map(|name| name.as_bytes())));
        outcome
    }

    /// In a source, an old name that is no glyph's production name can be a working name.
    fn entry_by_working_name(&self, evidence: &Evidence, glyph: GlyphId) -> Option<&MapEntry> {
        let working_name = evidence.face.working_name(glyph)?.as_bytes();
        self.entry(working_name).filter(|_| evidence.owner(working_name).is_none())
    }

    /// The new name of a glyph that has no entry, and whose parent has one.
    fn follower(&self, old: &[u8]) -> Option<(Vec<u8>, &Origin)> {
        let (parent, ending) = self.renames_generated_glyphs.then(|| parent_of_generated_glyph(old))??;
        self.entry(parent).map(|entry| ([&entry.new, ending].concat(), &entry.origin))
    }

    pub(super) fn assign(&self, path: &Path, assigner: Assigner) -> Result<Assigned> {
        let evidence = assigner.evidence;
        let (mut mapped, mut by_working_name) = (Vec::<(GlyphId, MappedName)>::new(), HashSet::default());
        let mut outcome = self.patterns.outcome(evidence.face.names().iter());
        self.patterns.note_working_names(evidence.face);
        for glyph in evidence.ids() {
            let old = evidence.name(glyph);
            if let Some(entry) = self.scoped_entry(old, path, evidence.face, evidence.code_points(glyph))? {
                entry.is_found.store(true, Ordering::Relaxed);
                outcome.matched += usize::from(entry.old != entry.new);
                mapped.push((glyph, (entry.new[..].into(), &entry.origin)));
                continue;
            }
            let (new, origin) =
                if let Some(entry) = self.entry(old).or_else(|| self.entry_by_working_name(evidence, glyph)) {
                    by_working_name.extend((entry.old != old).then_some(&entry.old[..]));
                    entry.is_found.store(true, Ordering::Relaxed);
                    (Cow::from(&entry.new), &entry.origin)
                } else if let Some((new, origin)) = self.follower(old).or_else(|| self.patterns.new_name(old)) {
                    (new.into(), origin)
                } else {
                    continue;
                };
            if evidence.reading(glyph).is_duplicate && *old != *new {
                let problem = "several glyphs have the old name, so it would be a duplicate; run `glyphlint fix` first";
                return Err(MapRename { glyph, name: &new, origin }.refusal(evidence, problem));
            }
            mapped.push((glyph, (new, origin)));
        }
        let has = |name: &[u8]| evidence.owner(name).is_some();
        let has_old = |old: &[u8]| has(old) || by_working_name.contains(old);
        let unscoped = self.entries.iter().filter(|entry| entry.scope.is_none());
        outcome.add(MapOutcome::of(unscoped.filter_map(MapEntry::request), has_old, has));
        let renames = mapped.iter().map(|(glyph, (name, origin))| MapRename { glyph: *glyph, name, origin });
        Ok(Assigned { outcome, ..assigner.assign(renames.collect())? })
    }
}
