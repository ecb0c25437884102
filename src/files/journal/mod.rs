//! Writes many files as one, so that they end all old or all new.
//!
//! 1. The journal is written. It lists the files, each with a hash of its old and of its new content.
//! 2. Each file gets two hidden ones beside it: its new content, and a backup.
//! 3. One more line commits the journal.
//! 4. The files are moved, each only if it is still as it was read. Otherwise those before it are moved back.
//! 5. The hidden files are removed, and last the journal.
//!
//! The writer keeps the journal locked throughout, so one that is not locked was left by a run that died. As with git,
//! nothing then happens by itself: the source is refused until a person runs `recover`.

mod finding;
mod format;
mod inspection;
mod markers;
mod operations;
mod recovery;
mod syncing;
mod writing;

pub use finding::{Waited, recover_command, require_whole};
pub use format::Side;
pub use inspection::{Obstacle, Reason};
pub use recovery::{Ending, Recovery, Search, is_journal, recover};
pub use writing::{Replacement, write_as_one};

#[cfg(test)]
mod tests;
