//! The result of exporting a map.

use std::path::PathBuf;

use super::patch::Diff;

pub struct Exported {
    pub path: PathBuf,
    /// What was written, in words; `None` if the file is left as it was.
    pub written: Option<String>,
    /// What the map could not take, each with the file's name.
    pub warnings: Vec<String>,
    /// Set for `--diff`, which writes nothing.
    pub diff: Option<Diff>,
}
