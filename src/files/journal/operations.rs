//! All disk operations of a change, behind a trait so that the tests can make any of them fail.

use std::fs::{self, File};
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;
use tempfile::TempPath;

use super::format::{Journal, Step};
use crate::files::atomic::{plain_sync, sync, write_beside};
use crate::files::replace::{Expected, LockedTarget};
use crate::files::{Error, Result, paths};
use crate::parallel::in_chunks;

pub(super) trait Operations: Sync {
    /// Adds to the journal, and syncs it.
    fn append(&self, journal: &File, text: &[u8]) -> io::Result<()>;
    /// Writes the new content beside the file.
    fn write_beside(&self, step: &Step, content: &[u8]) -> io::Result<()>;
    fn back_up(&self, step: &Step) -> io::Result<()>;
    /// Syncs all new content that was written.
    fn sync(&self) -> io::Result<()>;
    /// Moves a file over the target, or for `None` removes the target.
    fn replace(&self, target: &Path, expected: Expected, with: Option<&Path>) -> io::Result<()>;
    /// For the journal and its hidden files.
    fn remove(&self, path: &Path) -> io::Result<()>;
}

/// Up to this many files are synced one by one, since syncing a whole file system also waits for other programs'
/// writes.
const MOST_SYNCED_SINGLY: usize = 64;

/// Gets a journal's files onto the disk before it is committed, without waiting for each of thousands.
pub(super) struct OnDisk {
    /// One file of each file system that is yet to be synced; `None` if each file is synced as it comes.
    waiting: Option<Mutex<HashMap<u64, File>>>,
}

impl OnDisk {
    pub fn for_files(count: usize) -> Self {
        Self { waiting: (count > MOST_SYNCED_SINGLY).then(Mutex::default) }
    }
}

impl Operations for OnDisk {
    fn append(&self, mut journal: &File, text: &[u8]) -> io::Result<()> {
        journal.write_all(text).and_then(|()| sync(journal))
    }

    fn write_beside(&self, step: &Step, content: &[u8]) -> io::Result<()> {
        let file = write_beside(&step.target, &step.next, content)?;
        let Some(waiting) = &self.waiting else { return sync(&file) };
        let file_system = start_sync(&file)?;
        waiting.lock().unwrap_or_else(PoisonError::into_inner).entry(file_system).or_insert(file);
        Ok(())
    }

    fn back_up(&self, Step { target, backup, .. }: &Step) -> io::Result<()> {
        fs::hard_link(target, backup).or_else(|_| fs::copy(target, backup).map(drop))
    }

    fn sync(&self) -> io::Result<()> {
        let Some(waiting) = &self.waiting else { return Ok(()) };
        waiting.lock().unwrap_or_else(PoisonError::into_inner).drain().try_for_each(|(_, file)| finish_sync(&file))
    }

    fn replace(&self, target: &Path, expected: Expected, with: Option<&Path>) -> io::Result<()> {
        let locked = LockedTarget::new(target, expected)?;
        let Some(file) = with else { return locked.remove() };
        let mut file = TempPath::try_from_path(file)?;
        file.disable_cleanup(true);
        locked.replace_with(file)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }
}

/// Returns the id of the file's file system. Only Linux has `syncfs`; elsewhere each file is sent to the drive here,
/// and [`finish_sync`] flushes the drive's cache once.
fn start_sync(file: &File) -> io::Result<u64> {
    if !cfg!(target_os = "linux") {
        crate::files::Platform::CURRENT.sync([&|| plain_sync(file), &|| file.sync_all()])?;
    }
    #[cfg(unix)]
    return Ok(std::os::unix::fs::MetadataExt::dev(&file.metadata()?));
    #[cfg(not(unix))]
    Ok(0)
}

fn finish_sync(file: &File) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    rustix::fs::syncfs(file)?;
    sync(file)
}

/// The threads mostly wait for the disk, so their number does not depend on the processors.
pub(super) const THREADS: Option<NonZeroUsize> = NonZeroUsize::new(8);

/// Works in parallel if there are many items. Even after an error, returns only when all threads have stopped.
pub(super) fn for_each<T: Sync>(items: impl Iterator<Item = T>, work: impl Fn(&T) -> Result<()> + Sync) -> Result<()> {
    in_chunks(&items.collect::<Vec<_>>(), THREADS, |chunk| chunk.iter().try_for_each(&work)).into_iter().collect()
}

/// Removes the hidden files, then the folders that an undone copy leaves empty. The journal goes last, as it lists
/// them.
pub(super) fn tidy_up(journal: &Journal, disk: &dyn Operations) -> Result<()> {
    let remove = |path: &Path| match disk.remove(path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound && path.symlink_metadata().is_ok() => {
            Err(Error::cannot_remove(&paths::shown(path), &error))
        }
        _ => Ok(()),
    };
    for_each(journal.steps(), |step| remove(&step.next).and_then(|()| remove(&step.backup)))?;
    for Step { target, .. } in journal.steps().filter(|step| step.entry.old.is_none() && !step.target.exists()) {
        for folder in target.ancestors().skip(1).take_while(|&folder| folder != journal.folder()) {
            // This fails, as it should, for a folder that is not empty.
            let _ = fs::remove_dir(folder);
        }
    }
    remove(&journal.path)
}
