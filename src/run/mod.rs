//! Each command's work over many inputs, in parallel. Nothing here prints or knows the command line.
//!
//! The **configuration** and the flags say what is wanted, and a **batch** is the fonts that it is wanted for. Results
//! are **delivered** to the caller one file at a time, in an **order** by path or by family. A file that cannot be done
//! is a **failure**, and the rest go on; an **error** stops the run. Where fonts are written, a **job** is an input
//! with its output. `sharing` does the work for equal faces once.

pub mod baseline;
mod batch;
pub mod check;
pub mod commit;
pub mod config;
pub mod destinations;
pub mod diff;
pub mod encode;
mod exhibits;
pub mod export;
mod exported;
pub mod families;
pub mod map_file;
pub mod patch;
mod plan_export;
mod plan_file;
pub mod proof;
pub mod renaming;
mod sharing;
mod source_export;
mod source_saving;
pub mod working;
pub mod writing;

pub use batch::{Batch, Selection, failure, failure_to_read, open};
pub use exported::Exported;

pub use crate::files::{Error, Result};

/// Hears of what is amiss and stops nothing.
pub type Warn<'a> = &'a dyn Fn(&str);
