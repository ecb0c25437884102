//! The real file system, for the readers of sources and of the configuration.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::{cause, paths, reading};
use crate::config::FileSystem;
use crate::source::Disk;

#[derive(Debug)]
pub struct RealDisk;

fn plainly(error: io::Error) -> io::Error {
    io::Error::new(error.kind(), cause(&error))
}

impl Disk for RealDisk {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        // A source can name any path, and a pipe or device would never end.
        if !path.metadata().map_err(plainly)?.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        reading::read_limited(&reading::as_file(path), limit).map_err(plainly)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect()).map_err(plainly)
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        paths::resolved(path)
    }

    fn spelling(&self, path: &Path) -> PathBuf {
        paths::as_on_disk(path)
    }
}

impl FileSystem for RealDisk {
    fn read_named(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        reading::read_limited(path, limit)
    }

    fn peek(&self, path: &Path, limit: usize) -> Option<Vec<u8>> {
        reading::peek(path, limit)
    }

    fn absolute(&self, path: &Path) -> PathBuf {
        paths::absolute(path)
    }

    fn relative(&self, path: &Path, base: &Path) -> String {
        paths::relative(path, base)
    }

    fn shown(&self, path: &Path) -> PathBuf {
        paths::shown(path)
    }

    fn key(&self, path: &Path) -> Vec<u8> {
        paths::PathKey::written_by(path).0
    }

    fn is_checkout(&self, folder: &Path) -> bool {
        paths::checkout_of(folder) == Some(folder)
    }
}
