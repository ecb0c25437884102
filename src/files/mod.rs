//! The file system: where the fonts are, which paths are one file, and how a file is replaced safely.
//!
//! An **input** is a font file or a source that was named or found in a folder. Two paths are compared by their
//! **place**, which does not depend on how they are spelled. Every file is written as a **staged** one, which takes its
//! place only when it is whole, and many are written as one by a **journal**. Either way `replace` makes the move, under
//! a `lock`, and `interrupt` keeps Ctrl-C from cutting it short. What is too much to hold waits in a **spool**.
//! `platform` has what differs between systems.

mod disk;
mod extensions;
pub mod guard;
mod inherit;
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
mod spool;
mod staged;
mod wildcards;

use std::fmt::{self, Display};
use std::io;
use std::path::Path;

pub use disk::RealDisk;
pub use extensions::{FONT_EXTENSIONS, has_extension};
pub use lock::report_waits_to;
pub use platform::Platform;
pub use replace::{Expected, Stamp};
pub use spool::{Slot, Spool};
pub use staged::{Staged, is_own_hidden_file, write_whole};
pub use wildcards::expand_to_one;

use crate::text::Problem;

/// A reason to stop the whole command, which names the file that it is about.
#[derive(Debug)]
pub struct Error(String);

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn at(path: &Path, cause: impl Display) -> Self {
        Self(format!("{}: {cause}", path.display()))
    }

    pub fn in_text(path: &Path, problem: &Problem) -> Self {
        Self(problem.in_file(path.display()))
    }

    pub fn unread(path: &Path, error: &io::Error) -> Self {
        Self::at(path, cause(error))
    }

    pub fn unwritten(path: &Path, error: &io::Error) -> Self {
        Self::at(path, format_args!("cannot be written: {}", cause(error)))
    }

    pub fn unremoved(path: &Path, error: &io::Error) -> Self {
        Self::at(path, format_args!("cannot be removed: {}", cause(error)))
    }
}

impl<T: Into<String>> From<T> for Error {
    fn from(message: T) -> Self {
        Self(message.into())
    }
}

impl std::error::Error for Error {}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The system's message without its error number.
pub fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().into()
}
