//! Carries out a change, and undoes it if a step fails.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::detection::{
    JournalStatus, RUN_ID, SourcePaths, journal_paths, next_step, recover_command, require_none, status_of,
};
use super::format::{COMMITTED, FileVersion, Journal, JournalEntry, MAX_BYTES, Phase, content};
use super::inspection::Inspection;
use super::markers::Markers;
use super::operations::{OnDisk, Operations, THREADS, for_each, tidy_up};
use crate::files::interrupt::{self, Uninterrupted};
use crate::files::lock::{self, Access};
use crate::files::replace::{CHANGED, Expected, hash};
use crate::files::{Error, Result, paths, write_and_read_back};
use crate::parallel::in_chunks;

pub struct Replacement {
    pub path: PathBuf,
    /// The content that the file must still have; `None` if it must not exist.
    pub old: Option<Vec<u8>>,
    pub new: Vec<u8>,
}

impl Replacement {
    /// One move needs no journal.
    fn write_alone(&self) -> io::Result<()> {
        write_and_read_back(&self.path, &self.new, None, self.old.as_deref().map_or(Expected::Nothing, Expected::Bytes))
    }

    fn entry(&self, path: &Path) -> JournalEntry {
        let Self { old, new, .. } = self;
        let markers = old.as_ref().map(|old| Markers::of(old, new)).unwrap_or_default();
        JournalEntry { path: path.into(), old: old.as_deref().map(hash), new: hash(new), markers }
    }
}

/// Replaces all of the files or none. `sources` are the sources that the files belong to: the journal goes into a
/// folder above them all, so that opening any of them finds it.
pub fn write_as_one(sources: &[&Path], replacements: &[Replacement]) -> Result<()> {
    write_with(sources, replacements, &OnDisk::for_files(replacements.len()))
}

pub(super) fn write_with(sources: &[&Path], replacements: &[Replacement], disk: &dyn Operations) -> Result<()> {
    let mut resolver = paths::Resolver::default();
    let targets: Vec<_> = replacements.iter().map(|replacement| resolver.resolved(&replacement.path)).collect();
    let roots: Vec<_> = sources.iter().map(|source| paths::resolved(source)).collect();
    let scope = SourcePaths::of_real(roots.iter().chain(&targets).cloned());
    require_none(&scope.journals_above(), &scope, |_| true)?;
    match replacements {
        [] => Ok(()),
        [only] => only.write_alone().map_err(|error| Error::cannot_write(&only.path, &error)),
        _ => {
            let folder = common_folder(&roots, &targets);
            let entries = entries(replacements, &targets, folder);
            let uninterrupted = Uninterrupted::begin();
            let (path, file) = create_journal(folder)?;
            let change = Change { journal: Journal::new(path, *RUN_ID, entries), file, disk };
            change.carry_out(replacements, &uninterrupted)?;
            sources.iter().for_each(|source| uninterrupted.wrote(source));
            Ok(())
        }
    }
}

/// The deepest folder that contains them all. A UFO that is yet to be created does not count, as an undo would leave
/// it behind, empty.
fn common_folder<'a>(roots: &'a [PathBuf], targets: &'a [PathBuf]) -> &'a Path {
    let all = || roots.iter().chain(targets);
    let may_hold_journal = |folder: &Path| folder.is_dir() || !roots.iter().any(|root| root == folder);
    let holds_all = |folder: &&Path| all().all(|path| path.starts_with(folder)) && may_hold_journal(folder);
    let first = all().next().map_or(Path::new(""), PathBuf::as_path);
    first.ancestors().find(holds_all).unwrap_or(first)
}

fn entries(replacements: &[Replacement], targets: &[PathBuf], folder: &Path) -> Vec<JournalEntry> {
    let pairs: Vec<_> = replacements.iter().zip(targets).collect();
    let entry = |(replacement, target): &(&Replacement, &PathBuf)| {
        replacement.entry(target.strip_prefix(folder).unwrap_or(target))
    };
    in_chunks(&pairs, THREADS, |chunk| chunk.iter().map(entry).collect::<Vec<_>>()).into_iter().flatten().collect()
}

/// An empty journal under the first free name, locked for as long as it is open.
fn create_journal(folder: &Path) -> Result<(PathBuf, File)> {
    fs::create_dir_all(folder).map_err(|error| Error::cannot_write(&paths::shown(folder), &error))?;
    for path in journal_paths(folder) {
        loop {
            match create_locked(&path).map_err(|error| Error::cannot_write(&paths::shown(&path), &error))? {
                Some(file) => return Ok((path, file)),
                // Runs in one folder take turns. Two that changed one source side by side could both fail.
                None if path.is_file() && matches!(status_of(&path, |_| true)?, JournalStatus::Abandoned(_)) => break,
                None if path.is_symlink() || path.exists() && !path.is_file() => break,
                None => {}
            }
        }
    }
    let command = recover_command(folder);
    Err(format!("too many changes were interrupted in this folder; run `{command}` first").into())
}

/// `None` if the name is taken.
fn create_locked(path: &Path) -> io::Result<Option<File>> {
    let file = match File::create_new(path) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => return Ok(None),
        created => created?,
    };
    if let Err(error) = lock::wait_for(&file, Access::Exclusive, path) {
        return fs::remove_file(path).and(Err(error));
    }
    // Before the lock was taken, `recover` may have removed the file as abandoned.
    Ok(lock::is_still_at(&file, path)?.then_some(file))
}

struct Change<'a> {
    journal: Journal,
    file: File,
    disk: &'a dyn Operations,
}

impl Change<'_> {
    /// Ctrl-C before the commit cancels the change. After the commit, the change is finished first.
    fn carry_out(&self, replacements: &[Replacement], uninterrupted: &Uninterrupted) -> Result<()> {
        let (error, is_undone) = match self.prepare(replacements).map(|()| self.move_files()) {
            Ok(Ok(())) => return self.tidy_up("every file was written", uninterrupted),
            Ok(Err(error)) => (error, self.move_files_back()),
            Err(error) => (error, true),
        };
        if !is_undone {
            let message = format!("{error}; some files are old and some new, so {}", next_step(&self.journal.path));
            uninterrupted.left_half_done(&message);
            return Err(message.into());
        }
        let outcome = format!("{error}; nothing was written");
        self.tidy_up(&outcome, uninterrupted).and(Err(outcome.into()))
    }

    /// Does all that needs disk space, and commits the journal.
    fn prepare(&self, replacements: &[Replacement]) -> Result<()> {
        let Self { journal, file, disk } = self;
        let unwritten = |error| Error::cannot_write(&paths::shown(&journal.path), &error);
        let list = serde_json::to_vec(journal).map_err(|error| Error::at(&journal.path, error))?;
        if list.len() > MAX_BYTES {
            return Err(Error::at(journal.folder(), "past a limit: too many files to change as one"));
        }
        disk.append(file, &list).map_err(unwritten)?;
        for_each(journal.steps().zip(replacements), |(step, replacement)| {
            let back_up = || if replacement.old.is_some() { disk.back_up(step) } else { Ok(()) };
            let written =
                interrupt::check().and_then(|()| disk.write_beside(step, &replacement.new)).and_then(|()| back_up());
            written.map_err(|error| Error::cannot_write(&replacement.path, &error))
        })?;
        disk.sync().map_err(|error| Error::cannot_write(&paths::shown(journal.folder()), &error))?;
        // Each file is compared again when it is moved. Doing so here too avoids moves that would have to be
        // undone, and shows that the backups are right.
        for_each(replacements.iter(), |Replacement { path, old, .. }| match content(path) {
            Ok(found) if found == *old => Ok(()),
            _ => Err(Error::at(path, CHANGED)),
        })?;
        interrupt::check().and_then(|()| disk.append(file, COMMITTED.as_bytes())).map_err(unwritten)
    }

    fn move_files(&self) -> Result<()> {
        for_each(self.journal.steps(), |step| step.move_to(FileVersion::New, self.disk))
    }

    /// Moves back the files that this run moved. Returns whether all of them are old again.
    fn move_files_back(&self) -> bool {
        let moved = Inspection::of(self.journal.steps().filter(|step| !step.next.exists()), Phase::Committed);
        moved.moves_to(FileVersion::Old).is_ok_and(|moves| moves.make(&self.file, Phase::Committed, self.disk).is_ok())
    }

    /// `outcome` says how the change ended.
    fn tidy_up(&self, outcome: &str, uninterrupted: &Uninterrupted) -> Result<()> {
        tidy_up(&self.journal, self.disk).map_err(|error| {
            let command = recover_command(&self.journal.path);
            let message = format!("{outcome}, but {error}; run `{command}` to tidy up");
            uninterrupted.left_half_done(&message);
            message.into()
        })
    }
}
