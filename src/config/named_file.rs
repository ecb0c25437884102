//! A file that the configuration or a flag names.

use std::path::{Path, PathBuf};

use super::FileSystem;
use crate::text::FileResult as Result;

#[derive(Debug)]
pub struct NamedFile {
    pub(super) path: PathBuf,
    /// "glyphlint.toml, line 3: `baseline`"; `None` for a flag.
    pub(super) label: Option<String>,
}

impl NamedFile {
    pub fn by_flag(path: &Option<PathBuf>) -> Option<Self> {
        Some(Self { path: path.clone()?, label: None })
    }

    /// For a flag that may be repeated, and its `--no-` form. `None` if neither is given.
    pub fn by_flags(paths: &[PathBuf], says_none: bool) -> Option<Vec<Self>> {
        let named = paths.iter().map(|path| Self { path: path.clone(), label: None });
        (says_none || !paths.is_empty()).then(|| named.collect())
    }

    /// The path that findings show, as they do for a GOADB. A flag's path stays as it was typed, and a key's starts at
    /// the working folder.
    pub(super) fn shown_path(&self, disk: &dyn FileSystem) -> PathBuf {
        if self.label.is_some() { disk.shown(&self.path) } else { self.path.clone() }
    }

    /// An error cites the line that names the file.
    pub fn read<T>(&self, read: impl Fn(&Path) -> Result<T>) -> Result<T> {
        read(&self.path).map_err(|error| match &self.label {
            Some(label) => format!("{label} names {error}").into(),
            None => error,
        })
    }
}
