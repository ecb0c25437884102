//! The file system: where the fonts are, which paths are the same file, and how a file is replaced safely.
//!
//! - Finding: `inputs.rs` turns each path into `input.rs`'s fonts and sources: a folder by `walk.rs`, and a gftools
//!   configuration by `gftools.rs` and `yaml.rs`.
//! - Reading: `reading.rs` reads files within limits, and `sources.rs` opens a source from `disk.rs`.
//! - Paths: `paths.rs` compares and formats them, and `wildcards.rs` expands them on Windows.
//! - Writing: `atomic.rs` writes one file, and `journal/` many as one change. Both move a file into place with
//!   `replace.rs`, under a lock (`lock.rs`), with the old file's permissions (`inherit.rs`), and safe from Ctrl-C
//!   (`interrupt.rs`). `guard.rs` and `read_log.rs` keep an output from overwriting someone's work.
//! - `temp_store.rs` holds what is too large for memory, and `platform.rs` what differs between systems.

mod atomic;
mod disk;
pub mod gftools;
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
mod yaml;

use std::fmt::Display;
use std::io;
use std::path::Path;

pub use atomic::{AtomicFile, is_own_hidden_file, write_and_read_back, write_whole};
pub use disk::RealDisk;
pub use lock::report_waits_to;
pub use paths::FONT_EXTENSIONS;
pub use platform::Platform;
pub use replace::{Expected, SizeAndTime};
pub use temp_store::{StoredRange, TempStore};
pub use wildcards::expand_to_one;

pub use crate::source::has_extension;
use crate::text::Problem;

/// An error that stops the whole command. Its message names the file.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn at(path: &Path, cause: impl Display) -> Self {
        Self(format!("{}: {cause}", path.display()))
    }

    pub fn in_text(path: &Path, problem: &Problem) -> Self {
        Self(problem.in_file(path.display()))
    }

    pub fn cannot_read(path: &Path, error: &io::Error) -> Self {
        Self::at(path, cause(error))
    }

    pub fn cannot_write(path: &Path, error: &io::Error) -> Self {
        Self::at(path, format_args!("cannot be written: {}", cause(error)))
    }

    pub fn cannot_remove(path: &Path, error: &io::Error) -> Self {
        Self::at(path, format_args!("cannot be removed: {}", cause(error)))
    }
}

impl<T: Into<String>> From<T> for Error {
    fn from(message: T) -> Self {
        Self(message.into())
    }
}

/// The system's message without its error number.
pub fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().into()
}
