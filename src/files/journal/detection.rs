//! Finds the journals that concern a source, and refuses a source that one of them may have left half changed.

use std::collections::BTreeSet;
use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::LazyLock;

use foldhash::HashSet;
use walkdir::WalkDir;

use super::format::{FILE_NAMES, Journal, Phase};
use crate::files::lock::{self, Access};
use crate::files::{Error, Result, paths};

/// The id of this run's journals. A process id would not do, as containers give the same one to every run.
pub(super) static RUN_ID: LazyLock<u32> = LazyLock::new(|| RandomState::new().hash_one(std::process::id()) as u32);

/// The files and folders of a source, with symlinks resolved.
pub(super) struct SourcePaths(HashSet<PathBuf>);

impl SourcePaths {
    pub fn of_real(locations: impl IntoIterator<Item = PathBuf>) -> Self {
        Self(locations.into_iter().collect())
    }

    /// The journals in these folders and their parents. A journal is always in a folder that contains all of its files.
    pub fn journals_above(&self) -> BTreeSet<PathBuf> {
        let folders: HashSet<&Path> = self.0.iter().flat_map(|location| location.ancestors()).collect();
        let candidates = folders.into_iter().filter(|folder| folder.is_dir()).flat_map(journal_paths);
        candidates.filter(|path| path.symlink_metadata().is_ok_and(|file| file.is_file())).collect()
    }

    /// Adds the targets of the symlinks in these folders, as `features.fea` can be a link to a file that all masters
    /// share.
    pub fn with_linked_files(mut self) -> Self {
        let inside = self.0.iter().flat_map(WalkDir::new).flatten();
        let linked: Vec<_> =
            inside.filter(|entry| entry.path_is_symlink()).map(|link| paths::resolved(link.path())).collect();
        self.0.extend(linked);
        self
    }

    pub fn is_touched_by(&self, journal: &Journal) -> bool {
        journal.steps().any(|step| step.target.ancestors().any(|location| self.0.contains(location)))
    }
}

pub(super) fn journal_paths(folder: &Path) -> impl Iterator<Item = PathBuf> {
    FILE_NAMES.iter().map(|name| folder.join(name))
}

pub(super) enum JournalStatus {
    /// The journal is gone, or is about other files.
    Irrelevant,
    /// Another run was writing, and has ended while this one waited.
    Ended,
    /// Its run died.
    Abandoned(Journal),
}

/// Reads a journal without changing it. If `is_wanted` accepts it and its run is still writing, waits for that run.
pub(super) fn status_of(path: &Path, is_wanted: impl Fn(&Journal) -> bool) -> Result<JournalStatus> {
    let unread = |error| Error::cannot_read(&paths::shown(path), &error);
    let file = match File::open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(JournalStatus::Irrelevant),
        opened => opened.map_err(unread)?,
    };
    let is_abandoned = lock::try_lock(&file, Access::Shared, path).map_err(unread)?;
    match Journal::read(path, &file) {
        Ok(journal) if !is_wanted(&journal) => Ok(JournalStatus::Irrelevant),
        // Another thread of this run is saving a source that shares files with this one.
        Ok(journal) if !is_abandoned && journal.id == *RUN_ID => {
            file.lock_shared().map(|()| JournalStatus::Ended).map_err(unread)
        }
        _ if !is_abandoned => {
            lock::wait_for(&file, Access::Shared, path).map(|()| JournalStatus::Ended).map_err(unread)
        }
        _ if !lock::is_still_at(&file, path).map_err(unread)? => Ok(JournalStatus::Ended),
        Ok(journal) => Ok(JournalStatus::Abandoned(journal)),
        Err(cause) => Err(unusable(path, &cause)),
    }
}

pub(super) fn unusable(journal: &Path, cause: &str) -> Error {
    let advice = "once the sources beside it are known to be whole, as by `git status`, delete it";
    format!("{} is the journal of an interrupted change, but {cause}; {advice}", paths::shown(journal).display()).into()
}

/// Quoted, so that it can be pasted into a shell whatever the folders are called.
pub fn recover_command(path: &Path) -> String {
    let shown = paths::shown(path).to_string_lossy().replace(MAIN_SEPARATOR, "/");
    let argument = if shown.starts_with('-') { format!("./{shown}") } else { shown };
    format!("glyphlint recover {}", shlex::try_quote(&argument).unwrap_or_default())
}

/// The advice for an abandoned journal.
pub(super) fn next_step(journal: &Path) -> String {
    format!("run `{}` to finish that change, or add --undo to take it back", recover_command(journal))
}

/// Whether another run was changing the files, and has now ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Waited {
    /// What was read before is out of date.
    Yes,
    /// No run was at work on them.
    No,
}

/// Waits for the live journals that touch the scope, and fails for an abandoned one whose phase `is_in_the_way`.
pub(super) fn require_none(
    journals: &BTreeSet<PathBuf>,
    scope: &SourcePaths,
    is_in_the_way: fn(Phase) -> bool,
) -> Result<Waited> {
    let mut waited = Waited::No;
    for path in journals {
        loop {
            match status_of(path, |journal| scope.is_touched_by(journal))? {
                // The run may have ended by dying, so the journal is read again.
                JournalStatus::Ended => waited = Waited::Yes,
                JournalStatus::Abandoned(journal) if is_in_the_way(journal.phase) => return Err(interrupted(&journal)),
                JournalStatus::Abandoned(_) | JournalStatus::Irrelevant => break,
            }
        }
    }
    Ok(waited)
}

fn interrupted(journal: &Journal) -> Error {
    match journal.phase {
        Phase::Preparing => {
            let command = recover_command(&journal.path);
            format!("an earlier change was interrupted before it replaced any file; run `{command}` to tidy up").into()
        }
        _ => {
            let next_step = next_step(&journal.path);
            format!("an earlier change was interrupted, so some files may be old and some new; {next_step}").into()
        }
    }
}

/// Fails if an interrupted change may have left a source half changed. `locations` are its files and folders.
pub fn require_whole(locations: &[PathBuf]) -> Result<Waited> {
    let scope = SourcePaths::of_real(locations.iter().map(|location| paths::resolved(location)));
    let journals = scope.journals_above();
    if journals.is_empty() {
        return Ok(Waited::No);
    }
    require_none(&journals, &scope.with_linked_files(), |phase| phase != Phase::Preparing)
}
