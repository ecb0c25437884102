//! Each command's work over many inputs, in parallel. Nothing here prints or knows the command line.
//!
//! Results go to a callback, one file at a time. A file that fails is reported and the rest go on; an [`Error`] stops
//! the run.
//!
//! | Job | Files |
//! |---|---|
//! | Find the inputs, order them by family, and give each its output | `batch`, `families`, `destinations` |
//! | One command | `check`, `renaming` (also `fix`), `working/`, `encode`, `proof`, `diff` |
//! | Work once for equal faces, and let a style follow its family | `sharing`, `styles` |
//! | Baselines, maps and saved plans | `baseline`, `map_file`, `export`, `plan_file` |
//! | Verify and write, or show a diff | `writing`, `source_saving`, `commit/`, `patch` |
//! | Warn of patterns in the configuration that match nothing | `unused_patterns` |

pub mod baseline;
mod batch;
pub mod check;
pub mod commit;
pub mod destinations;
pub mod diff;
pub mod encode;
pub mod export;
mod families;
pub mod map_file;
pub mod patch;
mod plan_file;
pub mod proof;
pub mod renaming;
mod sharing;
mod source_saving;
mod styles;
mod unused_patterns;
pub mod working;
pub mod writing;

pub use batch::{Batch, Selection, failure, failure_to_read, open};
pub use export::Exported;
pub use unused_patterns::unused_patterns;

pub use crate::config::Warn;
pub use crate::files::{Error, Result};

impl From<crate::rename::Error> for Error {
    fn from(error: crate::rename::Error) -> Self {
        error.to_string().into()
    }
}
