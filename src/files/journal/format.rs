//! A journal as it is stored: a JSON list of files, and then a word for each phase that the change has reached.
//!
//! Format 1 has no `version`, no `markers` and no word `undoing`.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Deserializer, Serialize};

use super::markers::Markers;
use crate::files::replace::{Hash, hash};
use crate::files::{cause, paths};
use crate::text::decode_file;

const VERSION: u32 = 2;
pub(super) const COMMITTED: &str = "committed\n";
pub(super) const UNDOING: &str = "undoing\n";
/// The limit for the list, which takes some 500 bytes for each file.
pub(super) const MAX_BYTES: usize = 1 << 30;

/// There are several names, so that an abandoned journal does not block a change to another source in its folder.
pub(super) const FILE_NAMES: [&str; 8] = [
    ".glyphlint-journal",
    ".glyphlint-journal-2",
    ".glyphlint-journal-3",
    ".glyphlint-journal-4",
    ".glyphlint-journal-5",
    ".glyphlint-journal-6",
    ".glyphlint-journal-7",
    ".glyphlint-journal-8",
];

/// A file before the change, or after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileVersion {
    Old,
    New,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Phase {
    /// No file has been moved.
    #[default]
    Preparing,
    Committed,
    /// Files are being moved back.
    Undoing,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Journal {
    #[serde(skip)]
    pub path: PathBuf,
    #[serde(skip)]
    pub phase: Phase,
    #[serde(default)]
    version: u32,
    /// Part of its hidden files' names.
    pub id: u32,
    pub entries: Vec<JournalEntry>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct JournalEntry {
    /// Relative to the journal's folder.
    #[serde(deserialize_with = "path_of_any_system")]
    pub path: OsString,
    /// `None` for a file that the change creates.
    pub old: Option<Hash>,
    pub new: Hash,
    #[serde(default)]
    pub markers: Markers,
}

/// Accepts both of serde's forms of a path, since a change that was begun on Windows can be recovered on a Mac.
fn path_of_any_system<'de, D: Deserializer<'de>>(deserializer: D) -> Result<OsString, D::Error> {
    #[derive(Deserialize)]
    enum Stored {
        Unix(Vec<u8>),
        Windows(Vec<u16>),
    }
    Ok(match Stored::deserialize(deserializer)? {
        #[cfg(unix)]
        Stored::Unix(bytes) => std::os::unix::ffi::OsStringExt::from_vec(bytes),
        #[cfg(not(unix))]
        Stored::Unix(bytes) => String::from_utf8_lossy(&bytes).into_owned().into(),
        Stored::Windows(units) => String::from_utf16_lossy(&units).replace('\\', "/").into(),
    })
}

/// One entry with the paths of its three files.
pub(super) struct Step<'a> {
    pub entry: &'a JournalEntry,
    pub target: PathBuf,
    /// The new content, until it is moved.
    pub next: PathBuf,
    pub backup: PathBuf,
}

/// A file's content; `None` if it does not exist.
pub(super) fn content(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match path.metadata() {
        Ok(metadata) if metadata.is_file() => fs::read(path).map(Some),
        Ok(_) => Err(io::Error::other("it is not a regular file")),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}

impl Step<'_> {
    fn was_moved(&self) -> bool {
        let is_new = || content(&self.target).is_ok_and(|found| found.as_deref().map(hash) == Some(self.entry.new));
        self.backup.exists() && !self.next.exists() && is_new()
    }
}

impl Journal {
    pub fn new(path: PathBuf, id: u32, entries: Vec<JournalEntry>) -> Self {
        Self { path, phase: Phase::Preparing, version: VERSION, id, entries }
    }

    /// The error completes the sentence "... is the journal of an interrupted change, but".
    pub fn read(path: &Path, file: &File) -> Result<Self, String> {
        let mut text = Vec::new();
        let longest = MAX_BYTES + COMMITTED.len() + UNDOING.len();
        file.take(longest as u64).read_to_end(&mut text).map_err(|error| cause(&error))?;
        let mut journal = Self { path: path.into(), ..Self::parse(&text)? };
        journal.respell_paths();
        // A network share that ignores syncs can keep a move, and lose the earlier `committed` line.
        if journal.phase == Phase::Preparing && journal.steps().any(|step| step.was_moved()) {
            journal.phase = Phase::Committed;
        }
        Ok(journal)
    }

    fn parse(bytes: &[u8]) -> Result<Self, String> {
        // This also drops the zeros that a power cut can leave in place of what was not yet synced.
        let text = decode_file(bytes).text;
        let mut values = serde_json::Deserializer::from_str(&text).into_iter::<Self>();
        let journal = match values.next() {
            Some(Ok(journal)) if journal.version <= VERSION => journal,
            Some(Ok(_)) => return Err("a later release of glyphlint wrote it".into()),
            Some(Err(error)) if !error.is_eof() => return Err("it is damaged".into()),
            // The run died while it wrote the list, so it had touched no other file.
            _ => return Ok(Self::default()),
        };
        let words = text.get(values.byte_offset()..).unwrap_or_default();
        let phase = match [COMMITTED, UNDOING].map(|word| words.contains(word.trim_end())) {
            [false, _] => Phase::Preparing,
            [true, false] => Phase::Committed,
            [true, true] => Phase::Undoing,
        };
        Ok(Self { phase, ..journal })
    }

    /// A copy of the folder can have `Söhne.ufo` composed where the original had it decomposed.
    fn respell_paths(&mut self) {
        let folder = self.folder().to_owned();
        for entry in &mut self.entries {
            if let Ok(path) = paths::as_on_disk(&folder.join(&entry.path)).strip_prefix(&folder) {
                entry.path = path.into();
            }
        }
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    /// The start of the names of its hidden files.
    pub fn hidden_prefix(&self) -> String {
        format!(".glyphlint-{}-", self.id)
    }

    pub fn steps(&self) -> impl Iterator<Item = Step<'_>> {
        let prefix = self.hidden_prefix();
        self.entries.iter().enumerate().map(move |(index, entry)| {
            let target = self.folder().join(&entry.path);
            let beside = |ending| target.with_file_name(format!("{prefix}{index}.{ending}"));
            Step { entry, next: beside("new"), backup: beside("old"), target }
        })
    }

    /// Anyone can commit a journal to a repository, so its paths must lead neither out of its folder nor into `.git`.
    pub fn stays_within_its_folder(&self) -> bool {
        let is_plain = |part| matches!(part, Component::Normal(name) if !name.eq_ignore_ascii_case(".git"));
        let mut resolver = paths::Resolver::default();
        self.steps().all(|Step { entry, target, .. }| {
            !entry.path.is_empty()
                && Path::new(&entry.path).components().all(is_plain)
                && resolver.resolved(&target) == target
        })
    }
}
