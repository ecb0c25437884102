//! Where a source's files come from.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::FileChange;

/// The file system, [`MemoryDisk`](super::MemoryDisk), or an [`Overlay`] on either.
pub trait Disk: Sync {
    /// Fails for a file of more than `limit` bytes, and for anything but a plain file.
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>>;
    /// What is in a folder, in any order.
    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>>;
    fn is_file(&self, path: &Path) -> bool;
    /// One path for all the ways to reach a file, through `..` or links.
    fn identity(&self, path: &Path) -> PathBuf;

    /// A path that a source gives, with its accents composed or decomposed as the disk has them.
    fn spelling(&self, path: &Path) -> PathBuf {
        path.into()
    }
}

/// A disk as it will be once some files are written.
pub struct Overlay<'a> {
    under: &'a dyn Disk,
    files: HashMap<PathBuf, Vec<u8>>,
    /// The names of the files that are keyed by [`Disk::identity`] even if they are `.glif` files.
    resolved_names: HashSet<OsString>,
}

impl<'a> Overlay<'a> {
    pub fn new(under: &'a dyn Disk) -> Self {
        Self { under, files: HashMap::default(), resolved_names: HashSet::default() }
    }

    /// The disk as these changes would leave it.
    pub fn with_changes(under: &'a dyn Disk, changes: &[FileChange]) -> Self {
        let mut edited = Self::new(under);
        for change in changes {
            change.spellings().for_each(|path| edited.put(path, change.new_bytes()));
        }
        edited
    }

    pub fn put(&mut self, path: &Path, bytes: Vec<u8>) {
        self.files.insert(self.key(path), bytes);
    }

    /// As [`Self::put`], for a file that another source may reach by another path, even if it is a `.glif`.
    pub fn put_for_any_spelling(&mut self, path: &Path, bytes: Vec<u8>) {
        self.resolved_names.extend(path.file_name().map(OsString::from));
        self.put(path, bytes);
    }

    /// Finding an identity takes several system calls, so a UFO's thousands of `.glif` files go by their paths as
    /// given.
    fn key(&self, path: &Path) -> PathBuf {
        let is_glif = path.extension().is_some_and(|extension| extension == "glif");
        let is_resolved = || path.file_name().is_some_and(|name| self.resolved_names.contains(name));
        if is_glif && !is_resolved() { path.into() } else { self.identity(path) }
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    fn get(&self, path: &Path) -> Option<&[u8]> {
        // Without any file, the cost of the key can be saved.
        if self.is_empty() {
            return None;
        }
        self.files.get(&self.key(path)).map(Vec::as_slice)
    }
}

impl Disk for Overlay<'_> {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        self.get(path).map_or_else(|| self.under.read(path, limit), |bytes| Ok(bytes.into()))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        self.under.list(folder)
    }

    fn is_file(&self, path: &Path) -> bool {
        self.under.is_file(path) || self.get(path).is_some()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.under.identity(path)
    }

    fn spelling(&self, path: &Path) -> PathBuf {
        self.under.spelling(path)
    }
}
