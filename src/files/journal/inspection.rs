//! Looks at every file of a change, and works out the moves that would make them all old or all new.

use std::fs::File;
use std::path::{Path, PathBuf};

use super::format::{Phase, Side, Step, UNDOING, content};
use super::markers::has_every_line_of;
use super::operations::{Operations, for_each};
use crate::files::replace::{Expected, Hash, hash, open_to_replace};
use crate::files::{Error, Result, cause, paths};

/// The content of a hidden file, if it is what the journal says. A link, which a checkout can bring, is not.
fn intact(hidden: &Path, expected: Hash) -> Option<Vec<u8>> {
    content(hidden).ok()?.filter(|found| !hidden.is_symlink() && hash(found) == expected)
}

enum State {
    Is(Side),
    /// Someone has edited it since, starting from this version.
    EditedFrom(Side),
    /// It can be given neither version.
    Stuck(Reason),
}

/// Why a file cannot be given the version that is wanted.
#[derive(Clone, Debug)]
pub enum Reason {
    /// It has an edit on top of the other version.
    Edited,
    /// It has an edit, and nothing shows on top of which version.
    EditedFromEither,
    /// The file is not there.
    Missing,
    /// The hidden file with the wanted version is gone or changed.
    VersionLost,
    /// It cannot be read or replaced, for this cause.
    Inaccessible(String),
}

/// A file that keeps a change from being finished, or from being undone.
#[derive(Debug)]
pub struct Obstacle {
    pub file: PathBuf,
    pub reason: Reason,
    /// Where its old content is, if that is still intact.
    pub backup: Option<PathBuf>,
}

pub(super) struct Inspection<'a>(Vec<(Step<'a>, State)>);

/// Moves that can all be made.
pub(super) struct Moves<'a> {
    goal: Side,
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
        self.0
            .iter()
            .all(|(step, state)| matches!(state, State::Stuck(Reason::Missing) | State::Is(Side::Old)) && is_gone(step))
    }

    pub fn edited_files(&self) -> Vec<PathBuf> {
        let edited = self.0.iter().filter(|(_, state)| matches!(state, State::EditedFrom(_)));
        edited.map(|(step, _)| step.target.clone()).collect()
    }

    pub fn moves_to(&self, goal: Side) -> std::result::Result<Moves<'_>, Vec<Obstacle>> {
        let (mut steps, mut obstacles) = (Vec::new(), Vec::new());
        for (step, state) in &self.0 {
            let reason = match state {
                State::Is(side) | State::EditedFrom(side) if *side == goal => continue,
                State::Is(_) => hindrance(step, goal),
                State::EditedFrom(_) => Some(Reason::Edited),
                State::Stuck(reason) => Some(reason.clone()),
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

/// For a file that is exactly the other version.
fn hindrance(step: &Step, goal: Side) -> Option<Reason> {
    let is_at_hand = match goal {
        Side::New => intact(&step.next, step.entry.new).is_some(),
        Side::Old => step.entry.old.is_none() || old_content(step).is_some(),
    };
    match is_at_hand {
        true => open_to_replace(&step.target).err().map(|error| Reason::Inaccessible(cause(&error))),
        false => Some(Reason::VersionLost),
    }
}

fn state_of(step: &Step, phase: Phase) -> State {
    let found = match content(&step.target) {
        Ok(found) => found,
        Err(error) => return State::Stuck(Reason::Inaccessible(cause(&error))),
    };
    match (found.as_deref().map(hash), found) {
        (hash, _) if hash == step.entry.old => State::Is(Side::Old),
        (hash, _) if hash == Some(step.entry.new) => State::Is(Side::New),
        (_, Some(edited)) => {
            base_of(&edited, step, phase).map_or(State::Stuck(Reason::EditedFromEither), State::EditedFrom)
        }
        (_, None) => State::Stuck(Reason::Missing),
    }
}

/// The version that an edit started from; `None` if the signs disagree.
fn base_of(edited: &[u8], step: &Step, phase: Phase) -> Option<Side> {
    let (markers, found) = (&step.entry.markers, step.entry.markers.found_in(edited));
    // A move uses up the hidden file that it takes.
    let was_moved_back = phase == Phase::Undoing && step.entry.old.is_some() && !step.backup.exists();
    if step.next.exists() || was_moved_back {
        let is_new_by_hand = !markers.new.is_empty() && found.new == markers.new && found.old.is_empty();
        return Some(if is_new_by_hand { Side::New } else { Side::Old });
    }
    match (found.old.is_empty(), found.new.is_empty()) {
        (false, true) => Some(Side::Old),
        (true, false) => Some(Side::New),
        // No line can show the change, as in format 1. The file was moved, so it is new unless all its old text is back.
        (true, true) if markers.new.is_empty() => match old_content(step) {
            Some(old) if has_every_line_of(edited, &old) => None,
            _ => Some(Side::New),
        },
        _ => None,
    }
}

impl Step<'_> {
    /// Replaces one version with the other, unless the file has changed meanwhile.
    pub fn move_to(&self, goal: Side, disk: &dyn Operations) -> Result<()> {
        let Self { entry, target, next, backup } = self;
        let moved = match goal {
            Side::New => disk.replace(target, entry.old.map_or(Expected::Nothing, Expected::Hash), Some(next)),
            Side::Old => disk.replace(target, Expected::Hash(entry.new), entry.old.map(|_| &**backup)),
        };
        moved.map_err(|error| Error::unwritten(&paths::shown(target), &error))
    }
}

impl Moves<'_> {
    /// `journal` is open for appending.
    pub fn make(&self, journal: &File, phase: Phase, disk: &dyn Operations) -> Result<()> {
        if self.goal == Side::Old && phase == Phase::Committed {
            // It only helps to read a later edit, and a full disk must not stop the undo.
            let _ = disk.append(journal, UNDOING.as_bytes());
        }
        for_each(self.steps.iter(), |step| step.move_to(self.goal, disk))
    }
}
