//! Gets a journal's files onto the disk before it is committed, without waiting for each of thousands.

use std::fs::File;
use std::io;
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;

use crate::files::staged::{plain_sync, sync};

/// A sync of a whole file system also waits for other programs' writes, which a few files should not.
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

/// Returns a number for the file's file system. Outside Linux each file goes to the drive, which is flushed once.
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
