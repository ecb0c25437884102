//! What a configuration needs to know about the files around it.

use std::fmt::Debug;
use std::io;
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};

use crate::source::{Disk, MemoryDisk};
use crate::text::path::composed;

/// The real one, or files in memory. The default methods suit files in memory, which have no links, and start at the
/// working folder.
pub trait FileSystem: Disk + Send + Debug + RefUnwindSafe {
    /// A file that the user has named, which may be a pipe.
    fn read_named(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        self.read(path, limit)
    }

    /// A file that is only looked through; `None` if it cannot be read within the limit.
    fn peek(&self, path: &Path, limit: usize) -> Option<Vec<u8>> {
        self.read(path, limit).ok()
    }

    /// Without `.` and `..`, and with its links as they are.
    fn absolute(&self, path: &Path) -> PathBuf {
        self.identity(path)
    }

    /// The path from `base`, in NFC and with forward slashes.
    fn relative(&self, path: &Path, base: &Path) -> String {
        let path = self.absolute(path);
        composed(&pathdiff::diff_paths(&path, base).unwrap_or(path).to_string_lossy().replace('\\', "/"))
    }

    /// An absolute path, as a message gives it.
    fn shown(&self, path: &Path) -> PathBuf {
        path.into()
    }

    /// Equal for all the spellings of one file.
    fn key(&self, path: &Path) -> Vec<u8> {
        composed(&self.identity(path).to_string_lossy()).into()
    }

    /// Whether a folder is the top of a git checkout.
    fn is_checkout(&self, _folder: &Path) -> bool {
        false
    }

    fn working_folder(&self) -> PathBuf {
        self.absolute("".as_ref())
    }

    /// The paths written in a file are relative to this.
    fn folder_of(&self, file: &Path) -> PathBuf {
        self.absolute(file).parent().map(|folder| self.identity(folder)).unwrap_or_default()
    }

    /// The form in which a path is compared with a map's `only in file` column.
    fn full_path(&self, path: &Path) -> PathBuf {
        composed(&self.absolute(path).to_string_lossy()).into()
    }
}

impl FileSystem for MemoryDisk {}
