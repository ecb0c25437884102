//! The edits to one file of a source, before they are written.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::file::{Edits, TextFile};
use crate::text::hunks;

pub struct FileChange {
    pub(super) file: Arc<TextFile>,
    pub(super) edits: Edits,
    /// The file does not exist yet. `file` then holds an empty document, such as a `lib.plist` with no keys.
    pub(super) is_new: bool,
    /// [`Disk::identity`](super::Disk::identity) of the file. Set by [`one_for_each_file`](super::one_for_each_file).
    pub(super) identity: PathBuf,
    /// Other paths that led to the same file, such as `a/../family.fea` beside `family.fea`.
    pub(super) other_spellings: Vec<Arc<Path>>,
}

impl FileChange {
    pub(super) fn new(file: &Arc<TextFile>, edits: Edits) -> Self {
        Self { file: file.clone(), edits, is_new: false, identity: PathBuf::new(), other_spellings: Vec::new() }
    }

    pub fn path(&self) -> &Path {
        &self.file.path
    }

    pub fn identity(&self) -> &PathBuf {
        &self.identity
    }

    /// Each path by which the file was read.
    pub fn spellings(&self) -> impl Iterator<Item = &Path> {
        self.other_spellings.iter().map(|path| &**path).chain([self.path()])
    }

    pub fn is_new(&self) -> bool {
        self.is_new
    }

    /// The file as it was read; `None` for a new file.
    pub fn old_bytes(&self) -> Option<Vec<u8>> {
        (!self.is_new).then(|| self.file.bytes_with(&Edits::new()))
    }

    pub fn new_bytes(&self) -> Vec<u8> {
        self.file.bytes_with(&self.edits)
    }

    /// The hunks of a unified diff.
    pub fn hunks(&self) -> String {
        match self.is_new {
            true => hunks("", vec![(0..0, String::from_utf8_lossy(&self.new_bytes()).into())]),
            false => self.file.hunks(&self.edits),
        }
    }

    /// Whether these hunks can be applied to the file. A diff is UTF-8, so it does not apply to a file in UTF-16, nor
    /// to a line with an accent in a code page.
    pub fn takes(&self, hunks: &str) -> bool {
        self.file.stores_as_utf8(hunks)
    }
}
