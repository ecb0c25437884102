//! Each command's work over many inputs, in parallel. Nothing here prints or knows the command line.
//!
//! `batch.rs` finds the inputs, `families.rs` orders them, and `destinations.rs` gives each its output. Results go to a
//! callback, one file at a time. A file that fails is reported and the rest go on; an [`Error`] stops the run.

pub mod baseline;
mod batch;
pub mod check;
pub mod commit;
pub mod config;
pub mod destinations;
pub mod diff;
pub mod encode;
pub mod export;
pub mod families;
mod html_details;
pub mod map_file;
pub mod patch;
mod plan_file;
pub mod proof;
pub mod renaming;
mod sharing;
mod source_saving;
mod styles;
pub mod working;
pub mod writing;

pub use batch::{Batch, Selection, failure, failure_to_read, open};
pub use export::Exported;

pub use crate::files::{Error, Result};

/// Receives warnings.
pub type Warn<'a> = &'a dyn Fn(&str);

impl From<Error> for crate::font::Error {
    fn from(error: Error) -> Self {
        Self::Io(error.to_string())
    }
}

impl From<crate::rename::Error> for Error {
    fn from(error: crate::rename::Error) -> Self {
        error.to_string().into()
    }
}
