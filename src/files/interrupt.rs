//! Lets Ctrl-C end the process between writes, and never within one.
//!
//! A signal is for the whole process, so this state is too. Only the command catches signals; in a program that uses
//! the library, no stop is ever requested.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, LazyLock, Mutex, MutexGuard, PoisonError};
use std::{fs, io, mem, thread};

/// The number of the signal that has asked for a stop, or 0.
pub static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

static STATE: Mutex<Writes> =
    Mutex::new(Writes { under_way: 0, temporary_files: BTreeSet::new(), summary: WrittenSoFar::EMPTY });
static WRITE_ENDED: Condvar = Condvar::new();

struct Writes {
    under_way: usize,
    temporary_files: BTreeSet<PathBuf>,
    summary: WrittenSoFar,
}

/// What a run had written when it was stopped.
pub struct WrittenSoFar {
    /// Fonts, sources and other outputs, each written in full.
    pub written: Vec<PathBuf>,
    /// The error of each change that could be neither finished nor undone.
    pub half_done: Vec<String>,
}

impl WrittenSoFar {
    const EMPTY: Self = Self { written: Vec::new(), half_done: Vec::new() };
}

fn state() -> MutexGuard<'static, Writes> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn is_requested() -> bool {
    SIGNAL.load(Ordering::SeqCst) != 0
}

/// Fails if a stop is requested. For long work that can still be cancelled.
pub(super) fn check() -> io::Result<()> {
    if is_requested() { Err(io::Error::other("the run was interrupted")) } else { Ok(()) }
}

/// Once a stop is requested this does not return: the thread that watches [`SIGNAL`] ends the process.
pub fn halt_if_requested() {
    while is_requested() {
        thread::park();
    }
}

/// Waits for the writes that are under way, and removes the temporary files. No other write starts afterwards.
pub fn wind_up() -> WrittenSoFar {
    let mut state =
        WRITE_ENDED.wait_while(state(), |state| state.under_way > 0).unwrap_or_else(PoisonError::into_inner);
    for file in &state.temporary_files {
        // The file of a cancelled output is gone already.
        let _ = fs::remove_file(file);
    }
    mem::replace(&mut state.summary, WrittenSoFar::EMPTY)
}

/// Marks a write in progress. While one of these exists, a stop waits.
pub(super) struct Uninterrupted(());

impl Uninterrupted {
    pub fn begin() -> Self {
        // The signal is tested with the state locked, so that either `wind_up` waits for this write, or it never
        // starts.
        let mut state = state();
        while is_requested() {
            state = WRITE_ENDED.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
        state.under_way += 1;
        Self(())
    }

    pub fn wrote(&self, output: &Path) {
        state().summary.written.push(output.into());
    }

    pub fn left_half_done(&self, error: &str) {
        state().summary.half_done.push(error.into());
    }

    /// Registers a temporary file, for a stop to remove.
    pub fn remove_on_stop(&self, file: &Path) {
        state().temporary_files.insert(file.into());
    }

    pub fn keep_on_stop(&self, file: &Path) {
        state().temporary_files.remove(file);
    }
}

impl Drop for Uninterrupted {
    fn drop(&mut self) {
        state().under_way -= 1;
        WRITE_ENDED.notify_all();
        halt_if_requested();
    }
}
