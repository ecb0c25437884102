//! Writes many files as one, so that they are afterwards all old or all new, also through a kill or a full disk.
//!
//! The **journal** is written first, and lists the files. Each then gets its **next** content and a **backup** beside
//! it. One more line **commits** the journal, and only then are files moved. Whoever finds a journal that nobody has
//! locked removes what it left if it is not committed, and otherwise makes the rest of its moves.

mod recovery;
mod syncing;

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use tempfile::TempPath;

pub use self::recovery::recover_above;
use self::syncing::Syncer;
use super::inherit::move_over;
use super::staged::{CHANGED, MISREAD, park, sync};
use super::{Error, Result, Staged, cause, paths};
use crate::parallel::in_chunks;

const FILE_NAME: &str = ".glyphlint-journal";
const COMMITTED: &str = "committed\n";
/// Of its list, which takes some 400 bytes for a file.
const MAX_BYTES: usize = 1 << 30;

pub struct Replacement {
    pub path: PathBuf,
    /// What must still be there; `None` for nothing.
    pub old: Option<Vec<u8>>,
    pub new: Vec<u8>,
}

impl Replacement {
    fn has_changed(&self) -> io::Result<bool> {
        Ok(content(&self.path)? != self.old)
    }

    fn staged(&self) -> io::Result<Staged> {
        let mut staged = Staged::new(&self.path, None)?;
        staged.write_all(&self.new)?;
        if staged.read_back()? != self.new {
            return Err(io::Error::other(MISREAD));
        }
        Ok(staged)
    }
}

fn content(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match path.metadata() {
        Ok(metadata) if metadata.is_file() => fs::read(path).map(Some),
        Ok(_) => Err(io::Error::other("it is no plain file")),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}

type Hash = [u8; 32];

fn hash(bytes: &[u8]) -> Hash {
    Sha256::digest(bytes).into()
}

fn holds(path: &Path, expected: Option<Hash>) -> bool {
    content(path).is_ok_and(|found| found.as_deref().map(hash) == expected)
}

#[derive(Default, Serialize, Deserialize)]
struct Journal {
    #[serde(skip)]
    folder: PathBuf,
    /// Part of its temporary files' names.
    id: u32,
    entries: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    /// From the journal's folder.
    path: OsString,
    old: Option<Hash>,
    new: Hash,
}

/// One entry with its files.
struct Move<'a> {
    entry: &'a Entry,
    target: PathBuf,
    next: PathBuf,
    backup: PathBuf,
}

impl Move<'_> {
    fn is_made(&self) -> bool {
        holds(&self.target, Some(self.entry.new))
    }

    fn can_be_made(&self) -> bool {
        holds(&self.target, self.entry.old) && holds(&self.next, Some(self.entry.new))
    }

    fn make(&self) -> Result<()> {
        put(&self.next, &self.target)
    }

    /// A file that someone has changed since is left as it is, and so is one that is new.
    fn undo(&self) -> Result<()> {
        let can_be_undone = self.entry.old.is_some() && self.is_made() && holds(&self.backup, self.entry.old);
        if can_be_undone { put(&self.backup, &self.target) } else { Ok(()) }
    }
}

fn put(file: &Path, target: &Path) -> Result<()> {
    let moved = TempPath::try_from_path(file).and_then(|mut file| {
        file.disable_cleanup(true);
        move_over(file, target)
    });
    moved.map_err(|error| Error::unwritten(target, &error))
}

/// `source` is the path by which the files will be read again. The journal goes where that will find it.
pub fn write_as_one(source: &Path, replacements: &[Replacement]) -> Result<()> {
    match replacements {
        [] => Ok(()),
        [only] => {
            let written = only.staged().and_then(|staged| staged.commit_unless(|| only.has_changed()));
            written.map_err(|error| Error::unwritten(&only.path, &error))
        }
        _ => {
            let journal = Journal::new(source, replacements);
            let mut file = journal.create().map_err(|error| Error::unwritten(&journal.path(), &error))?;
            let (error, undone) = match journal.prepare(replacements, &mut file).map(|()| journal.make_moves()) {
                Ok(Ok(())) => return journal.remove(),
                Ok(Err(error)) => (error, journal.undo_moves().and_then(|()| journal.remove_new_files())),
                Err(error) => (error, Ok(())),
            };
            match undone.and_then(|()| journal.remove()) {
                Ok(()) => Err(format!("{error}; nothing was written").into()),
                Err(_) => Err(format!("{error}; the next run will finish or undo the change").into()),
            }
        }
    }
}

impl Journal {
    fn new(source: &Path, replacements: &[Replacement]) -> Self {
        let mut resolver = paths::Resolver::default();
        let targets: Vec<_> = replacements.iter().map(|replacement| resolver.resolved(&replacement.path)).collect();
        let source = paths::resolved(source);
        let has_all = |folder: &&Path| folder.is_dir() && targets.iter().all(|target| target.starts_with(folder));
        let folder = source.ancestors().find(has_all).unwrap_or(&source);
        let entries = replacements.iter().zip(&targets).map(|(Replacement { old, new, .. }, target)| Entry {
            path: target.strip_prefix(folder).unwrap_or(target).into(),
            old: old.as_deref().map(hash),
            new: hash(new),
        });
        Self { folder: folder.into(), id: std::process::id(), entries: entries.collect() }
    }

    fn path(&self) -> PathBuf {
        self.folder.join(FILE_NAME)
    }

    fn moves(&self) -> impl Iterator<Item = Move<'_>> {
        self.entries.iter().enumerate().map(|(index, entry)| {
            let target = self.folder.join(&entry.path);
            let beside = |ending| target.with_file_name(format!(".glyphlint-{}-{index}.{ending}", self.id));
            Move { entry, next: beside("new"), backup: beside("old"), target }
        })
    }

    /// The lock lasts as long as the file is open.
    fn create(&self) -> io::Result<File> {
        let file = File::create_new(self.path()).map_err(|error| match error.kind() {
            io::ErrorKind::AlreadyExists => io::Error::other("another run is writing here"),
            _ => error,
        })?;
        // Not every file system has locks, and the journal is of use without one.
        let _ = file.lock();
        if !self.path().exists() {
            return Err(io::Error::other("another run is reading here"));
        }
        Ok(file)
    }

    /// All that takes room on the disk.
    fn prepare(&self, replacements: &[Replacement], file: &mut File) -> Result<()> {
        let mut append = |text: &[u8]| {
            file.write_all(text).and_then(|()| sync(file)).map_err(|error| Error::unwritten(&self.path(), &error))
        };
        let list = serde_json::to_vec(self).map_err(|error| Error::at(&self.path(), error))?;
        if list.len() > MAX_BYTES {
            return Err(Error::at(&self.folder, "past a limit: too many files to change as one"));
        }
        append(&list)?;
        let syncer = Syncer::new(replacements.len());
        for_each(self.moves().zip(replacements), |(step, replacement)| {
            let back_up = || match replacement.old {
                Some(_) => fs::hard_link(&step.target, &step.backup)
                    .or_else(|_| fs::copy(&step.target, &step.backup).map(drop)),
                None => Ok(()),
            };
            let parked = park(&step.target, &step.next, &replacement.new).and_then(|file| syncer.add(file));
            parked.and_then(|()| back_up()).map_err(|error| Error::unwritten(&replacement.path, &error))
        })?;
        syncer.finish().map_err(|error| Error::unwritten(&self.folder, &error))?;
        for_each(replacements.iter(), |replacement| match replacement.has_changed() {
            Ok(false) => Ok(()),
            _ => Err(Error::at(&replacement.path, CHANGED)),
        })?;
        append(COMMITTED.as_bytes())
    }

    fn make_moves(&self) -> Result<()> {
        for_each(self.moves(), Move::make)
    }

    fn undo_moves(&self) -> Result<()> {
        self.moves().try_for_each(|step| step.undo())
    }

    /// Only the run that wrote the journal may do this: one that is found could name any file.
    fn remove_new_files(&self) -> Result<()> {
        remove_all(self.moves().filter(|step| step.entry.old.is_none() && step.is_made()).map(|step| step.target))
    }

    /// The journal goes last, as it is what leads to the rest.
    fn remove(&self) -> Result<()> {
        remove_all(self.moves().flat_map(|step| [step.next, step.backup]))
            .and_then(|()| remove_all([self.path()].into_iter()))
    }
}

/// In parallel where there are many. It returns when no thread is at work any more.
fn for_each<T: Sync>(items: impl Iterator<Item = T>, work: impl Fn(&T) -> Result<()> + Sync) -> Result<()> {
    /// They mostly wait for the disk.
    const THREADS: Option<NonZeroUsize> = NonZeroUsize::new(8);
    in_chunks(&items.collect::<Vec<_>>(), THREADS, |chunk| chunk.iter().try_for_each(&work)).into_iter().collect()
}

fn remove_all(files: impl Iterator<Item = PathBuf>) -> Result<()> {
    for_each(files, |path| match fs::remove_file(path) {
        Err(error) if path.exists() => Err(Error::at(path, format_args!("cannot be removed: {}", cause(&error)))),
        _ => Ok(()),
    })
}

#[cfg(test)]
mod tests;
