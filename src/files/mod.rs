//! The file system: where the fonts are, which paths are the same file, and how a file is replaced safely.
//!
//! - Finding: `inputs.rs` turns the paths of a command into fonts and sources (`input.rs`), and `walk.rs` searches a
//!   folder for them.
//! - Reading: `reading.rs` reads files within limits, and `sources.rs` opens a source from `disk.rs`.
//! - Paths: `paths.rs` compares and formats them, and `wildcards.rs` expands them on Windows.
//! - Writing: `atomic.rs` writes one file, and `journal/` many as one change. Both move a file into place with
//!   `replace.rs`, under a lock (`lock.rs`), with the old file's permissions (`inherit.rs`), and safe from Ctrl-C
//!   (`interrupt.rs`). `guard.rs` and `read_log.rs` keep an output from overwriting someone's work.
//! - `temp_store.rs` holds what is too large for memory, and `platform.rs` what differs between systems.

mod atomic;
mod disk;
pub mod guard;
mod inherit;
mod input;
pub mod inputs;
pub mod interrupt;
pub mod journal;
mod lock;
pub mod paths;
mod platform;
pub mod read_log;
pub mod reading;
mod replace;
pub mod sources;
mod temp_store;
mod walk;
mod wildcards;

pub use atomic::{AtomicFile, is_own_hidden_file, write_and_read_back, write_whole};
pub use disk::RealDisk;
pub use lock::report_waits_to;
pub use platform::Platform;
pub use replace::{Expected, SizeAndTime};
pub use temp_store::{StoredRange, TempStore};
pub use wildcards::expand_to_one;

pub use crate::config::FONT_EXTENSIONS;
pub use crate::source::has_extension;
pub use crate::text::{FileError as Error, FileResult as Result, cause};
