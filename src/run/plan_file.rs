//! Reads and writes saved plans. Entries wait in a temporary store, so only one font's are in memory.

use std::io::Read;
use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::destinations::Job;
use super::{Error, Result};
use crate::files::paths::{self, PathKey};
use crate::files::reading::{self, LimitedReader, MAX_STREAMED_BYTES};
use crate::files::{self, Platform, SizeAndTime, StoredRange, TempStore, read_log};
use crate::font::Face;
use crate::rename::map::{Candidates, FontEntry, RenameEntry, SavedEntries, write_saved_plan};
use crate::rename::{self, Plan};
use crate::text::json::{self, Item};
use crate::text::{count, grouped};

/// The part of an entry that stays in memory, to find it by.
struct StoredEntry {
    range: StoredRange,
    path: String,
    face: u32,
    /// The path of the renamed font.
    path_key: PathKey,
    /// False for a plan from `--format json`, whose paths are relative to an unknown folder.
    is_path_exact: bool,
    is_gone: bool,
    first_rename: Option<RenameEntry>,
}

/// Indices of the entries that may be one face's.
struct MatchingEntries {
    indices: Vec<usize>,
    /// Their paths point at the font.
    are_by_path: bool,
}

#[derive(Default)]
pub(super) struct PlanFile {
    store: TempStore,
    entries: Vec<StoredEntry>,
    by_path_key: HashMap<(PathKey, u32), Vec<usize>>,
    by_ending: HashMap<(String, u32), Vec<usize>>,
    by_face: HashMap<u32, Vec<usize>>,
}

/// A key for each ending of a path from any system, longest first: one for `fonts/a.ttf`, then one for `a.ttf`.
fn endings(path: &str) -> impl Iterator<Item = String> {
    const MOST_NAMES: usize = 16;
    let names: Vec<_> = path.rsplit(['/', '\\']).take(MOST_NAMES).map(|name| Platform::CURRENT.fold(name)).collect();
    (1..=names.len()).rev().map(move |length| names[..length].join("/"))
}

impl PlanFile {
    pub fn read(path: &Path, source: impl Read) -> Result<Self> {
        let (folder, mut plan, mut stored) = (paths::folder_of(path), Self::default(), Ok(()));
        let add = |item| {
            if stored.is_ok() {
                stored = plan.add(&folder, item);
            }
        };
        json::read_list(source, "plan", "fonts", add).map_err(|problem| Error::in_text(path, &problem))?;
        stored.map(|()| plan)
    }

    fn add(&mut self, folder: &Path, Item { value: entry, text, .. }: Item<FontEntry>) -> Result<()> {
        let (base, recorded) = match &entry.relative_path {
            Some(relative) => (folder.into(), relative),
            None => (PathBuf::from("."), entry.output.as_ref().unwrap_or(&entry.path)),
        };
        let found = paths::find_recorded(&base, recorded);
        let path_key = PathKey::written_by(found.as_ref().unwrap_or(&base.join(recorded)));
        let (index, face) = (self.entries.len(), entry.face);
        self.by_path_key.entry((path_key.clone(), face)).or_default().push(index);
        self.by_face.entry(face).or_default().push(index);
        for ending in entry.output.iter().chain([&entry.path]).flat_map(|path| endings(path)) {
            self.by_ending.entry((ending, face)).or_default().push(index);
        }
        self.entries.push(StoredEntry {
            range: self.store.put(text.as_bytes())?,
            path: entry.path,
            face,
            path_key,
            is_path_exact: entry.relative_path.is_some(),
            is_gone: found.is_none(),
            first_rename: entry.renames.into_iter().next(),
        });
        Ok(())
    }

    fn at(&self, path_key: &PathKey, face: u32) -> &[usize] {
        self.by_path_key.get(&(path_key.clone(), face)).map_or(&[], Vec::as_slice)
    }

    /// Finds entries by the font's path, else by the longest shared ending of the path, else by its glyph names.
    fn find(&self, font: &Path, face: &Face) -> MatchingEntries {
        let mut indices = self.at(&PathKey::written_by(font), face.index).to_vec();
        if !indices.iter().any(|&index| self.entries[index].is_path_exact) {
            let alike = endings(&font.to_string_lossy()).find_map(|ending| self.by_ending.get(&(ending, face.index)));
            indices.extend(alike.into_iter().flatten());
            indices.sort_unstable();
            indices.dedup();
        }
        if !indices.is_empty() {
            return MatchingEntries { indices, are_by_path: true };
        }
        let could_fit =
            |&index: &usize| self.entries[index].first_rename.as_ref().is_some_and(|rename| rename.could_be_for(face));
        MatchingEntries { indices: self.of_face(face).iter().copied().filter(could_fit).collect(), are_by_path: false }
    }

    fn of_face(&self, face: &Face) -> &[usize] {
        self.by_face.get(&face.index).map_or(&[], Vec::as_slice)
    }

    fn entry(&self, index: usize) -> Result<FontEntry> {
        self.store.get_json(self.entries[index].range)
    }
}

impl SavedEntries for PlanFile {
    fn candidates(&self, font: &Path, face: &Face) -> rename::Result<Option<Candidates>> {
        let (mut found, all) = (self.find(font, face), self.of_face(face));
        if !found.are_by_path && !self.entries.is_empty() {
            if all.iter().all(|&index| self.entries[index].first_rename.is_none()) {
                return Ok(None);
            }
            // A plan of one font is meant for the font that it is given.
            if all.len() == 1 {
                found = MatchingEntries { indices: all.into(), are_by_path: true };
            }
        }
        let entries = found.indices.into_iter().map(|index| self.entry(index)).collect::<Result<_>>();
        let entries = entries.map_err(|error| rename::Error::Map(error.to_string()))?;
        Ok(Some(Candidates { entries, are_by_path: found.are_by_path }))
    }
}

/// Saves plans into the plan that is there, so that an undo always leads back to each font's first names.
pub(super) struct PlanExport {
    path: PathBuf,
    folder: PathBuf,
    old: PlanFile,
    /// The old entries that new ones take the place of.
    replaced: HashSet<usize>,
    /// The new entries, each with its path and face, in the old plan's store.
    new: Vec<((String, u32), StoredRange)>,
    continued: usize,
}

impl PlanExport {
    pub fn start(path: &Path) -> Result<Self> {
        let old = match reading::start_of(path) {
            Some(_) => {
                read_log::allow_extending(path);
                let file = LimitedReader::open(&reading::as_file(path), MAX_STREAMED_BYTES);
                PlanFile::read(path, file.map_err(|error| Error::cannot_read(path, &error))?)
                    .map_err(|error| format!("{error}; it is left as it is, so export to a new file"))?
            }
            None => PlanFile::default(),
        };
        let (folder, replaced) = (paths::folder_of(path), HashSet::default());
        Ok(Self { path: path.into(), folder, old, replaced, new: Vec::new(), continued: 0 })
    }

    /// The old entry that gave the face its names. One that matches only by names counts only if its own font is gone.
    fn predecessor(&self, font: &Path, face: &Face) -> Result<Option<(usize, FontEntry)>> {
        let found = self.old.find(font, face);
        let counts = |&index: &usize| found.are_by_path || self.old.entries[index].is_gone;
        for index in found.indices.into_iter().rev().filter(counts) {
            let entry = self.old.entry(index)?;
            if entry.led_to(face) {
                return Ok(Some((index, entry)));
            }
        }
        Ok(None)
    }

    pub fn add(&mut self, job: &Job, face: &Face, plan: &Plan) -> Result<()> {
        let (input, result) = (&job.input.path, job.output.as_ref().unwrap_or(&job.input.path));
        let (source, destination) = (PathKey::written_by(input), PathKey::written_by(result));
        let mut entry = FontEntry::new(input, job.output.as_deref(), face, plan);
        entry.relative_path = Some(paths::relative(result, &self.folder));
        match self.predecessor(input, face)? {
            Some((index, earlier)) => {
                let stored = &self.old.entries[index];
                if stored.path_key == destination && source == destination {
                    if !plan.changes_font() && earlier.is_carried_out(face) {
                        return Ok(());
                    }
                    // Keep the first run's paths, so that the plan can still be replayed on that input.
                    (entry.path, entry.output) = (earlier.path.clone(), earlier.output.clone().or(entry.output));
                }
                self.replaced.extend((stored.is_gone && source == destination).then_some(index));
                self.continued += 1;
                entry = entry.after(earlier, face);
            }
            // The input is a new build, or has been undone.
            None => self.replaced.extend(self.old.at(&source, face.index)),
        }
        self.replaced.extend(self.old.at(&destination, face.index));
        let json = entry.to_saved_json().map_err(|error| Error::at(&self.path, error))?;
        self.new.push(((entry.path, entry.face), self.old.store.put(json.as_bytes())?));
        Ok(())
    }

    /// Returns what was written, in words; `None` if the plan had all of it already.
    pub fn write(self, size_and_time: SizeAndTime) -> Result<Option<String>> {
        if self.new.is_empty() {
            return Ok(None);
        }
        let kept = self.old.entries.iter().enumerate().filter(|(index, _)| !self.replaced.contains(index));
        let mut entries: Vec<_> = kept.map(|(_, stored)| ((stored.path.clone(), stored.face), stored.range)).collect();
        entries.extend(self.new);
        entries.sort_by(|(ours, _), (theirs, _)| ours.cmp(theirs));
        files::write_whole(&self.path, size_and_time, |out| {
            write_saved_plan(out, &entries, |&(_, range), out| self.old.store.copy(range, out))
        })?;
        let continued =
            (self.continued > 0).then(|| format!(", {} of them with earlier renames", grouped(self.continued)));
        Ok(Some(format!("a plan for {}{}", count(entries.len(), "font"), continued.unwrap_or_default())))
    }
}
