//! Looks at every file of a change, and works out the moves that would make them all old or all new.

use std::fs::File;
use std::path::{Path, PathBuf};

use super::format::{FileVersion, Phase, Step, UNDOING, content};
use super::markers::has_every_line_of;
use super::operations::{Operations, for_each};
use crate::files::replace::{Expected, Hash, hash, open_to_replace};
use crate::files::{Error, Result, cause, paths};

/// The content of a hidden file, if it has the journal's hash. A symlink is refused, as it can come from a repository.
fn intact(hidden: &Path, expected: Hash) -> Option<Vec<u8>> {
    content(hidden).ok()?.filter(|found| !hidden.is_symlink() && hash(found) == expected)
}

enum FileState {
    Is(FileVersion),
    /// Someone has edited it since, starting from this version.
    EditedFrom(FileVersion),
    /// The file can be made neither old nor new.
    Stuck(ObstacleReason),
}

/// Why a file cannot be given the version that is wanted.
#[derive(Clone, Debug)]
pub enum ObstacleReason {
    /// Someone has edited the other version since.
    Edited,
    /// Someone has edited the file since, and nothing shows from which version.
    EditedFromEither,
    /// The file is not there.
    Missing,
    /// The hidden file with the wanted version is gone or changed.
    VersionLost,
    /// The file cannot be read or replaced, with this error.
    Inaccessible(String),
}

/// A file that keeps a change from being finished, or from being undone.
#[derive(Debug)]
pub struct Obstacle {
    pub file: PathBuf,
    pub reason: ObstacleReason,
    /// Where its old content is, if that is still intact.
    pub backup: Option<PathBuf>,
}

pub(super) struct Inspection<'a>(Vec<(Step<'a>, FileState)>);

/// Moves that can all be made.
pub(super) struct Moves<'a> {
    goal: FileVersion,
    steps: Vec<&'a Step<'a>>,
}

impl<'a> Inspection<'a> {
    pub fn of(steps: impl Iterator<Item = Step<'a>>, phase: Phase) -> Self {
        let inspected = |step| {
            let state = state_of(&step, phase);
            (step, state)
        };
        Self(steps.map(inspected).collect())
    }

    /// Whether the source was deleted, hidden files and all.
    pub fn is_all_gone(&self) -> bool {
        let is_gone = |step: &Step| [&step.target, &step.next, &step.backup].iter().all(|file| !file.exists());
        self.0.iter().all(|(step, state)| {
            matches!(state, FileState::Stuck(ObstacleReason::Missing) | FileState::Is(FileVersion::Old))
                && is_gone(step)
        })
    }

    pub fn edited_files(&self) -> Vec<PathBuf> {
        let edited = self.0.iter().filter(|(_, state)| matches!(state, FileState::EditedFrom(_)));
        edited.map(|(step, _)| step.target.clone()).collect()
    }

    pub fn moves_to(&self, goal: FileVersion) -> std::result::Result<Moves<'_>, Vec<Obstacle>> {
        let (mut steps, mut obstacles) = (Vec::new(), Vec::new());
        for (step, state) in &self.0 {
            let reason = match state {
                FileState::Is(version) | FileState::EditedFrom(version) if *version == goal => continue,
                FileState::Is(_) => why_cannot_move(step, goal),
                FileState::EditedFrom(_) => Some(ObstacleReason::Edited),
                FileState::Stuck(reason) => Some(reason.clone()),
            };
            match reason {
                None => steps.push(step),
                Some(reason) => {
                    let backup = old_content(step).map(|_| step.backup.clone());
                    obstacles.push(Obstacle { file: step.target.clone(), reason, backup });
                }
            }
        }
        if obstacles.is_empty() { Ok(Moves { goal, steps }) } else { Err(obstacles) }
    }
}

fn old_content(step: &Step) -> Option<Vec<u8>> {
    intact(&step.backup, step.entry.old?)
}

/// For a file that is the other version, unedited.
fn why_cannot_move(step: &Step, goal: FileVersion) -> Option<ObstacleReason> {
    let has_wanted_version = match goal {
        FileVersion::New => intact(&step.next, step.entry.new).is_some(),
        FileVersion::Old => step.entry.old.is_none() || old_content(step).is_some(),
    };
    match has_wanted_version {
        true => open_to_replace(&step.target).err().map(|error| ObstacleReason::Inaccessible(cause(&error))),
        false => Some(ObstacleReason::VersionLost),
    }
}

fn state_of(step: &Step, phase: Phase) -> FileState {
    let found = match content(&step.target) {
        Ok(found) => found,
        Err(error) => return FileState::Stuck(ObstacleReason::Inaccessible(cause(&error))),
    };
    match (found.as_deref().map(hash), found) {
        (hash, _) if hash == step.entry.old => FileState::Is(FileVersion::Old),
        (hash, _) if hash == Some(step.entry.new) => FileState::Is(FileVersion::New),
        (_, Some(edited)) => version_edited(&edited, step, phase)
            .map_or(FileState::Stuck(ObstacleReason::EditedFromEither), FileState::EditedFrom),
        (_, None) => FileState::Stuck(ObstacleReason::Missing),
    }
}

/// The version that an edit started from; `None` if that cannot be told.
fn version_edited(edited: &[u8], step: &Step, phase: Phase) -> Option<FileVersion> {
    let (markers, found) = (&step.entry.markers, step.entry.markers.found_in(edited));
    // A move renames a hidden file, so a missing backup shows that the file was moved back.
    let was_moved_back = phase == Phase::Undoing && step.entry.old.is_some() && !step.backup.exists();
    if step.next.exists() || was_moved_back {
        let is_new_by_hand = !markers.new.is_empty() && found.new == markers.new && found.old.is_empty();
        return Some(if is_new_by_hand { FileVersion::New } else { FileVersion::Old });
    }
    match (found.old.is_empty(), found.new.is_empty()) {
        (false, true) => Some(FileVersion::Old),
        (true, false) => Some(FileVersion::New),
        // No line can show the change, as in format 1. The file was moved, so it is new unless all its old text is
        // back.
        (true, true) if markers.new.is_empty() => match old_content(step) {
            Some(old) if has_every_line_of(edited, &old) => None,
            _ => Some(FileVersion::New),
        },
        _ => None,
    }
}

impl Step<'_> {
    /// Replaces one version with the other, unless the file has changed meanwhile.
    pub fn move_to(&self, goal: FileVersion, disk: &dyn Operations) -> Result<()> {
        let Self { entry, target, next, backup } = self;
        let moved = match goal {
            FileVersion::New => disk.replace(target, entry.old.map_or(Expected::Nothing, Expected::Hash), Some(next)),
            FileVersion::Old => disk.replace(target, Expected::Hash(entry.new), entry.old.map(|_| &**backup)),
        };
        moved.map_err(|error| Error::cannot_write(&paths::shown(target), &error))
    }
}

impl Moves<'_> {
    /// `journal` is open for appending.
    pub fn make(&self, journal: &File, phase: Phase, disk: &dyn Operations) -> Result<()> {
        if self.goal == FileVersion::Old && phase == Phase::Committed {
            // This line only helps `version_edited`, so a full disk must not stop the undo.
            let _ = disk.append(journal, UNDOING.as_bytes());
        }
        for_each(self.steps.iter(), |step| step.move_to(self.goal, disk))
    }
}
