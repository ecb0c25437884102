//! Finishes or undoes the changes that runs left when they died.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::detection::{JournalStatus, SourcePaths, status_of, unusable};
use super::format::{FILE_NAMES, FileVersion, Journal, Phase};
use super::inspection::{Inspection, Obstacle};
use super::operations::{OnDisk, Operations, tidy_up};
use crate::files::atomic::is_abandoned_temporary;
use crate::files::interrupt::Uninterrupted;
use crate::files::lock::{self, Access};
use crate::files::{Error, Result, paths};

/// What killed runs have left in and above some paths.
pub struct AbandonedFiles {
    pub journals: BTreeSet<PathBuf>,
    /// Each is the new content of one file that was never moved into place.
    pub temporary_files: BTreeSet<PathBuf>,
}

pub fn is_journal(path: &Path) -> bool {
    path.file_name().is_some_and(|name| FILE_NAMES.iter().any(|journal| name == *journal))
}

impl AbandonedFiles {
    /// `locations` are folders, journals, or the files and folders of a source.
    pub fn around(locations: &[PathBuf]) -> Result<Self> {
        let (named, locations): (Vec<_>, Vec<_>) =
            locations.iter().map(|location| paths::resolved(location)).partition(|location| is_journal(location));
        let mut found = Self { journals: named.into_iter().collect(), temporary_files: BTreeSet::new() };
        locations.iter().for_each(|location| found.add_within(location));
        let scope = SourcePaths::of_real(locations);
        let above = &scope.journals_above() - &found.journals;
        if above.is_empty() {
            return Ok(found);
        }
        let scope = scope.with_linked_files();
        // A journal that lists nothing was cut short, and could belong to any source.
        let is_wanted = |journal: &Journal| journal.entries.is_empty() || scope.is_touched_by(journal);
        for path in above {
            if !matches!(status_of(&path, is_wanted)?, JournalStatus::Irrelevant) {
                found.journals.insert(path);
            }
        }
        Ok(found)
    }

    fn add_within(&mut self, location: &Path) {
        let walk = match location.parent() {
            Some(folder) if location.is_file() => WalkDir::new(folder).max_depth(1),
            _ => WalkDir::new(location),
        };
        let entries = walk.into_iter().filter_entry(|entry| entry.file_name() != ".git").flatten();
        for file in entries.filter(|entry| entry.file_type().is_file()).map(|entry| entry.into_path()) {
            if is_journal(&file) && file.starts_with(location) {
                self.journals.insert(file);
            } else if is_abandoned_temporary(&file) {
                self.temporary_files.insert(file);
            }
        }
    }
}

pub struct Recovery {
    /// The number of files in the change.
    pub files: usize,
    /// The start of the names of its hidden files.
    pub hidden_prefix: String,
    pub outcome: RecoveryOutcome,
}

#[derive(Debug)]
pub enum RecoveryOutcome {
    /// The run had died before it replaced any file.
    NotBegun,
    /// None of the files is there any more.
    Deleted,
    /// The files are all old or all new. If that is not the version that was asked for, `instead` says why.
    Whole { version: FileVersion, kept_edits: Vec<PathBuf>, instead: Vec<Obstacle> },
    /// Nothing was changed. `to_finish` is empty if only the undo that was asked for is impossible.
    Refused { to_finish: Vec<Obstacle>, to_undo: Vec<Obstacle> },
}

/// Makes all files of a change old or all new. `None` if the journal is gone, as when its run has finished meanwhile.
///
/// A change that cannot be finished is undone, if possible. An undo that is impossible never falls back on finishing.
pub fn recover(journal: &Path, goal: FileVersion) -> Result<Option<Recovery>> {
    recover_with(journal, goal, &OnDisk::for_files(0))
}

pub(super) fn recover_with(path: &Path, goal: FileVersion, disk: &dyn Operations) -> Result<Option<Recovery>> {
    let Some(file) = take_over(path).map_err(|error| Error::cannot_write(&paths::shown(path), &error))? else {
        return Ok(None);
    };
    let journal = Journal::read(path, &file).map_err(|cause| unusable(path, &cause))?;
    if !journal.stays_within_its_folder() {
        return Err(unusable(path, "it names files outside its folder or behind a link"));
    }
    let uninterrupted = Uninterrupted::begin();
    let outcome = make_whole(&journal, &file, goal, disk).map_err(|error| {
        let message = format!("{error}; the recovery is not complete, so run it again");
        uninterrupted.left_half_done(&message);
        message
    })?;
    if !matches!(outcome, RecoveryOutcome::Refused { .. }) {
        uninterrupted.wrote(&paths::shown(journal.folder()));
    }
    Ok(Some(Recovery { files: journal.entries.len(), hidden_prefix: journal.hidden_prefix(), outcome }))
}

/// Opens a journal for writing, and locks it.
fn take_over(path: &Path) -> io::Result<Option<File>> {
    while fs::symlink_metadata(path).is_ok_and(|file| file.is_file()) {
        let file = File::options().read(true).write(true).open(path)?;
        lock::wait_for(&file, Access::Exclusive, path)?;
        if lock::is_still_at(&file, path)? {
            return Ok(Some(file));
        }
    }
    Ok(None)
}

fn make_whole(journal: &Journal, file: &File, goal: FileVersion, disk: &dyn Operations) -> Result<RecoveryOutcome> {
    if journal.phase == Phase::Preparing {
        return tidy_up(journal, disk).map(|()| RecoveryOutcome::NotBegun);
    }
    let inspection = Inspection::of(journal.steps(), journal.phase);
    if inspection.is_all_gone() {
        return tidy_up(journal, disk).map(|()| RecoveryOutcome::Deleted);
    }
    let (moves, version, instead) = match (inspection.moves_to(goal), goal) {
        (Ok(moves), _) => (moves, goal, Vec::new()),
        (Err(to_finish), FileVersion::New) => match inspection.moves_to(FileVersion::Old) {
            Ok(undo) => (undo, FileVersion::Old, to_finish),
            Err(to_undo) => return Ok(RecoveryOutcome::Refused { to_finish, to_undo }),
        },
        (Err(to_undo), FileVersion::Old) => {
            let to_finish = inspection.moves_to(FileVersion::New).err().unwrap_or_default();
            return Ok(RecoveryOutcome::Refused { to_finish, to_undo });
        }
    };
    moves.make(file, journal.phase, disk)?;
    tidy_up(journal, disk)?;
    Ok(RecoveryOutcome::Whole { version, kept_edits: inspection.edited_files(), instead })
}
