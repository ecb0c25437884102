//! Gets a journal's files onto the disk before it is committed, without waiting for each of thousands.

use std::fs::File;
use std::io;
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;

use crate::files::atomic::{plain_sync, sync};

/// Up to this many files are synced one by one, since syncing a whole file system also waits for other programs'
/// writes.
const MOST_SYNCED_SINGLY: usize = 64;

pub(super) struct Syncer {
    /// One file of each file system that is yet to be synced; `None` if each file is synced as it comes.
    waiting: Option<Mutex<HashMap<u64, File>>>,
}

impl Syncer {
    pub fn new(files: usize) -> Self {
        Self { waiting: (files > MOST_SYNCED_SINGLY).then(Mutex::default) }
    }

    pub fn add(&self, file: File) -> io::Result<()> {
        let Some(waiting) = &self.waiting else { return sync(&file) };
        let file_system = start_sync(&file)?;
        waiting.lock().unwrap_or_else(PoisonError::into_inner).entry(file_system).or_insert(file);
        Ok(())
    }

    pub fn finish(&self) -> io::Result<()> {
        let Some(waiting) = &self.waiting else { return Ok(()) };
        waiting.lock().unwrap_or_else(PoisonError::into_inner).drain().try_for_each(|(_, file)| finish_sync(&file))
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
