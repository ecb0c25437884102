//! Reads a saved plan, and finds a font's entries. They wait in a temporary store, so only one font's are in memory.

use std::io::Read;
use std::path::{Path, PathBuf};

use foldhash::HashMap;

use super::{Error, Result};
use crate::files::paths::{self, PathKey};
use crate::files::{Platform, StoredRange, TempStore};
use crate::font::Face;
use crate::rename;
use crate::rename::map::{Candidates, FontEntry, RenameEntry, SavedEntries};
use crate::text::json::{self, Item};

/// The part of an entry that stays in memory, to find it by.
pub(super) struct StoredEntry {
    pub range: StoredRange,
    pub path: String,
    pub face: u32,
    /// The path of the renamed font.
    pub path_key: PathKey,
    /// False for a plan from `--format json`, whose paths are relative to an unknown folder.
    is_path_exact: bool,
    pub is_gone: bool,
    first_rename: Option<RenameEntry>,
}

/// Indices of the entries that may be one face's.
pub(super) struct MatchingEntries {
    pub indices: Vec<usize>,
    /// Their paths point at the font.
    pub are_by_path: bool,
}

#[derive(Default)]
pub(super) struct PlanFile {
    pub(super) store: TempStore,
    pub(super) entries: Vec<StoredEntry>,
    by_path_key: HashMap<(PathKey, u32), Vec<usize>>,
    by_ending: HashMap<(String, u32), Vec<usize>>,
    by_face: HashMap<u32, Vec<usize>>,
}

/// The endings of a path from any system, longest first: `fonts/a.ttf`, then `a.ttf`.
fn endings(path: &str) -> impl Iterator<Item = String> {
    const MOST_NAMES: usize = 16;
    let names: Vec<_> = path.rsplit(['/', '\\']).take(MOST_NAMES).map(|name| Platform::CURRENT.fold(name)).collect();
    (1..=names.len()).rev().map(move |length| names[..length].join("/"))
}

impl PlanFile {
    pub(super) fn read(path: &Path, source: impl Read) -> Result<Self> {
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

    pub(super) fn at(&self, path_key: &PathKey, face: u32) -> &[usize] {
        self.by_path_key.get(&(path_key.clone(), face)).map_or(&[], Vec::as_slice)
    }

    /// Finds entries by the font's path, else by the longest shared ending of the path, else by its glyph names.
    pub(super) fn find(&self, font: &Path, face: &Face) -> MatchingEntries {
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

    pub(super) fn entry(&self, index: usize) -> Result<FontEntry> {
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
