//! File locks, which keep two runs from writing the same file. The system releases them when a process dies, so none
//! is ever stale.

use std::fs::{File, TryLockError};
use std::path::Path;
use std::sync::{Once, OnceLock};
use std::time::Duration;
use std::{io, thread};

use same_file::Handle;

use super::{Platform, interrupt, paths};

/// The time between tries. A blocking wait could not be ended by Ctrl-C.
const PAUSE: Duration = Duration::from_millis(5);
/// A wait of under a tenth of a second is not worth a message.
const SILENT_TRIES: usize = 20;

type Listener = Box<dyn Fn(&str) + Send + Sync>;

static LISTENER: OnceLock<Listener> = OnceLock::new();

/// Sets the function that gets the messages about waiting for a lock, or having none. Only the first call counts.
pub fn report_waits_to(listener: impl Fn(&str) + Send + Sync + 'static) {
    LISTENER.get_or_init(|| Box::new(listener));
}

fn report(message: &str) {
    LISTENER.get().inspect(|listener| listener(message));
}

#[derive(Clone, Copy)]
pub(super) enum Access {
    /// Only waits for a writer. The file need not be open for writing.
    Shared,
    /// On NFS the file must be open for writing.
    Exclusive,
}

/// `false` if another run has the lock. On a file system without locks, warns and returns `true`.
pub(super) fn try_lock(file: &File, access: Access, path: &Path) -> io::Result<bool> {
    static WARNED: Once = Once::new();
    let tried = match access {
        Access::Shared => file.try_lock_shared(),
        Access::Exclusive => file.try_lock(),
    };
    match tried {
        Ok(()) => Ok(true),
        Err(TryLockError::WouldBlock) => Ok(false),
        Err(TryLockError::Error(error)) if Platform::CURRENT.lacks_locks(&error) => {
            let advice = "its file system has no locks, so let only one run at a time write there";
            WARNED.call_once(|| report(&format!("{}: {advice}", paths::shown(path).display())));
            Ok(true)
        }
        Err(TryLockError::Error(error)) => Err(error),
    }
}

/// Waits for the lock, which then lasts until the file is closed.
pub(super) fn wait_for(file: &File, access: Access, path: &Path) -> io::Result<()> {
    let mut tries = 0;
    while !try_lock(file, access, path)? {
        tries += 1;
        if tries == SILENT_TRIES {
            report(&format!("waiting for another run to finish with {}", paths::shown(path).display()));
        } else if tries > SILENT_TRIES {
            interrupt::check()?;
        }
        thread::sleep(PAUSE);
    }
    Ok(())
}

/// Whether a path still leads to an open file. The run that had the lock may have replaced or removed it.
pub(super) fn is_still_at(file: &File, path: &Path) -> io::Result<bool> {
    match Handle::from_path(path) {
        Ok(at_path) => Ok(at_path == Handle::from_file(file.try_clone()?)?),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(false),
        Err(error) => Err(error),
    }
}
