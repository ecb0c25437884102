//! Writes many files as one, so that they end all old or all new.
//!
//! 1. The journal is written. It lists the files, each with a hash of its old and of its new content.
//! 2. Each file gets two hidden ones beside it: its new content, and a backup.
//! 3. One more line commits the journal.
//! 4. The files are moved, each only if it is still as it was read. Otherwise those before it are moved back.
//! 5. The hidden files are removed, and last the journal.
//!
//! `writing.rs` does these steps through `operations.rs`, and `format.rs` is the stored journal.
//!
//! The writer keeps the journal locked throughout, so one that is not locked was left by a run that died. As with git,
//! nothing then happens by itself: `detection.rs` refuses the source until a person runs `recover`. That is
//! `recovery.rs`, which learns from `inspection.rs` whether each file is old or new.

mod detection;
mod format;
mod inspection;
mod markers;
mod operations;
mod recovery;
mod writing;

pub use detection::{Waited, recover_command, require_whole};
pub use format::FileVersion;
pub use inspection::{Obstacle, ObstacleReason};
pub use recovery::{AbandonedFiles, Recovery, RecoveryOutcome, is_journal, recover};
pub use writing::{Replacement, write_as_one};

#[cfg(test)]
mod tests;
