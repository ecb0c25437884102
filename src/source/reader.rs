//! The options for reading a source, and the reader through which a format opens its files.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use foldhash::HashMap;

use super::file::{TextFile, error_in};
use super::{CustomGlyphData, Disk, limits};
use crate::font::{Error, Location, Result};
use crate::text::Problem;

/// What the build is told on its command line, and so is not in the source.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Overrides the source's "use production names" setting.
    pub production_names: Option<bool>,
    /// For UFOs that makeotf builds; each takes its nearest. Empty if the user says that the build uses none.
    pub goadbs: Option<Vec<PathBuf>>,
    /// Empty if the user says that the build uses none.
    pub glyph_data: Option<CustomGlyphData>,
    /// Feature code is not read, for callers that want only the names.
    pub skips_features: bool,
    /// Set by the readers in `working/`. A missing include is then no error, and masters are not compared.
    pub is_for_working_names: bool,
    /// For indexing working names; `None` for one thread to each processor.
    pub threads: Option<NonZeroUsize>,
}

impl Options {
    pub fn goadbs(&self) -> &[PathBuf] {
        self.goadbs.as_deref().unwrap_or_default()
    }

    pub(super) fn is_for_makeotf(&self) -> bool {
        !self.goadbs().is_empty()
    }
}

pub(super) struct Reader<'a> {
    pub disk: &'a dyn Disk,
    pub options: &'a Options,
    /// The file or folder that the user named.
    pub root: &'a Path,
    /// The files and folders besides the root that the source consists of.
    parts: Mutex<BTreeSet<PathBuf>>,
    /// Filled only for working names, where each file is wanted twice: for the fonts, and for the index of names.
    files: Mutex<HashMap<PathBuf, Arc<TextFile>>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Reader<'a> {
    pub fn new(root: &'a Path, options: &'a Options, disk: &'a dyn Disk) -> Self {
        Self { disk, options, root, parts: Mutex::default(), files: Mutex::default() }
    }

    pub fn text(&self, path: &Path) -> Result<Arc<TextFile>> {
        self.text_or(path, |cause| self.error_in(path, cause))
    }

    /// `unread` makes the error for a file that cannot be read, from the system's reason.
    pub fn text_or(&self, path: &Path, unread: impl FnOnce(String) -> Error) -> Result<Arc<TextFile>> {
        if let Some(file) = lock(&self.files).get(path) {
            return Ok(file.clone());
        }
        let on_disk = &self.disk.spelling(path);
        let bytes = self.disk.read(on_disk, limits::FILE_BYTES).map_err(|error| unread(error.to_string()))?;
        let file = Arc::new(TextFile::new(on_disk, &bytes, on_disk == self.root)?);
        if self.options.is_for_working_names {
            lock(&self.files).insert(path.into(), file.clone());
        }
        Ok(file)
    }

    pub fn text_if_there(&self, path: &Path) -> Result<Option<Arc<TextFile>>> {
        self.disk.is_file(path).then(|| self.text(path)).transpose()
    }

    pub fn error_in(&self, path: &Path, cause: impl Into<String>) -> Error {
        error_in(&path.into(), path == self.root, Problem::new(cause))
    }

    pub fn error_at(&self, at: &Location, cause: impl Into<String>) -> Error {
        error_in(&at.path, *at.path == *self.root, Problem::at(at.line, cause))
    }

    /// Notes a file or folder outside the root that the source consists of.
    pub fn add_part(&self, path: &Path) {
        lock(&self.parts).insert(path.into());
    }

    /// Sorted, and each once.
    pub fn parts(&self) -> Vec<PathBuf> {
        lock(&self.parts).iter().cloned().collect()
    }
}

/// Like `Path::parent`, but right for `.` and `..` too.
pub(super) fn folder_of(path: &Path) -> PathBuf {
    match (path.file_name(), path.parent()) {
        (Some(_), Some(parent)) => parent.into(),
        _ => path.join(".."),
    }
}
