//! What became of an export's file.

use std::path::PathBuf;

use super::patch::Diff;

pub struct Exported {
    pub path: PathBuf,
    /// What was written, in words; `None` if the file is left as it was.
    pub written: Option<String>,
    /// What the map could not take, each with the file's name.
    pub warnings: Vec<String>,
    /// If the change was only to be shown, and nothing was written.
    pub diff: Option<Diff>,
}
