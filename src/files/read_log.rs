//! The files that a command has read, so that no output replaces one.
//!
//! A source can include a file of any name, such as `classes.txt`, so a file's name and first bytes do not show that it
//! is an input. Every reader records its path here. The log is kept only for a command that writes.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use foldhash::HashSet;

use super::paths::PathKey;

static LOG: OnceLock<Mutex<Log>> = OnceLock::new();

#[derive(Default)]
struct Log {
    /// Making a key takes system calls, so that is put off until an output would replace a file.
    unresolved: HashSet<PathBuf>,
    read: HashSet<PathKey>,
    to_extend: HashSet<PathKey>,
}

fn log() -> Option<MutexGuard<'static, Log>> {
    Some(LOG.get()?.lock().unwrap_or_else(PoisonError::into_inner))
}

pub fn start() {
    LOG.get_or_init(Mutex::default);
}

pub(super) fn record(path: &Path) {
    if let Some(mut log) = log() {
        log.unresolved.insert(path.into());
    }
}

/// Lets an output replace this file although it was read: a map or a baseline is read in order to add to it.
pub fn allow_extending(path: &Path) {
    if let Some(mut log) = log() {
        log.to_extend.insert(PathKey::written_by(path));
    }
}

/// Whether the file was read, other than to be extended.
pub fn has(path: &Path) -> bool {
    let Some(mut log) = log().filter(|_| path.is_file()) else { return false };
    let Log { unresolved, read, to_extend } = &mut *log;
    read.extend(unresolved.drain().map(|path| PathKey::written_by(&path)));
    let key = PathKey::written_by(path);
    read.contains(&key) && !to_extend.contains(&key)
}

/// Fails if writing to the path would replace a file that was read.
pub fn refuse_overwrite(output: &Path) -> io::Result<()> {
    match has(output) {
        true => Err(io::Error::other("it is one of this run's inputs; give the output another name")),
        false => Ok(()),
    }
}
