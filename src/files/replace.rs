//! Replaces a file only if it still holds what the run expects, with a lock from the comparison to the move.

use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::path::Path;
use std::time::SystemTime;

use sha2::{Digest, Sha256};
use tempfile::TempPath;

use super::Platform;
use super::inherit::move_over;
use super::lock::{self, Access};

pub(super) const CHANGED: &str = "it changed after it was read, and is left as it now is";

/// A regular file's size and modification time, to tell later whether it has been written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SizeAndTime(Option<(u64, Option<SystemTime>)>);

impl SizeAndTime {
    const ABSENT: Self = Self(None);

    pub fn of(path: &Path) -> Self {
        path.metadata().map_or(Self::ABSENT, |metadata| Self::from(&metadata))
    }
}

impl From<&Metadata> for SizeAndTime {
    fn from(metadata: &Metadata) -> Self {
        Self(metadata.is_file().then(|| (metadata.len(), metadata.modified().ok())))
    }
}

pub(super) type Hash = [u8; 32];

pub(super) fn hash(bytes: &[u8]) -> Hash {
    Sha256::digest(bytes).into()
}

/// What must be at a path for it to be replaced.
#[derive(Clone, Copy)]
pub enum Expected<'a> {
    /// For an output that does not depend on the old file, such as a report.
    Anything,
    /// The file must not exist.
    Nothing,
    Bytes(&'a [u8]),
    Hash(Hash),
    /// For a file that is too large to keep in memory.
    SizeAndTime(SizeAndTime),
}

impl Expected<'_> {
    fn allows_absence(self) -> bool {
        matches!(self, Self::Anything | Self::Nothing | Self::SizeAndTime(SizeAndTime::ABSENT))
    }

    /// Reads through the locked handle, since Windows and SMB let no other handle read a locked file.
    fn allows(self, mut file: &File, size_and_time: SizeAndTime) -> io::Result<bool> {
        let mut content = || {
            let mut bytes = Vec::new();
            file.read_to_end(&mut bytes).map(|_| bytes)
        };
        Ok(match self {
            Self::Anything => true,
            Self::Nothing => false,
            Self::Bytes(bytes) => content()? == bytes,
            Self::Hash(expected) => hash(&content()?) == expected,
            Self::SizeAndTime(expected) => size_and_time == expected,
        })
    }
}

/// Opens a file for writing; `None` if it does not exist. A rename would replace even a write-protected file, so this
/// comes first.
pub(super) fn open_to_replace(target: &Path) -> io::Result<Option<File>> {
    match fs::metadata(target) {
        Ok(metadata) if !metadata.is_file() => Err(io::Error::other("it is not a regular file")),
        Ok(metadata) if metadata.permissions().readonly() => Err(io::Error::other("it is read-only")),
        Ok(_) => File::options().read(true).write(true).open(target).map(Some),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}

/// A path that holds what was expected, and that no other run can replace while this exists.
pub(super) struct LockedTarget<'a> {
    target: &'a Path,
    expected: Expected<'a>,
    /// `None` if nothing is there.
    locked: Option<File>,
}

impl<'a> LockedTarget<'a> {
    pub fn new(target: &'a Path, expected: Expected<'a>) -> io::Result<Self> {
        /// If the file is replaced this often while it is being compared, another program is at work on it.
        const MOST_TRIES: usize = 100;
        for _ in 0..MOST_TRIES {
            let Some(file) = open_to_replace(target)? else {
                return match expected.allows_absence() {
                    true => Ok(Self { target, expected, locked: None }),
                    false => Err(io::Error::other(CHANGED)),
                };
            };
            lock::wait_for(&file, Access::Exclusive, target)?;
            let size_and_time = SizeAndTime::from(&file.metadata()?);
            if !expected.allows(&file, size_and_time)? {
                break;
            }
            // An editor takes no lock, and may have saved while the file was being compared.
            if lock::is_still_at(&file, target)? && SizeAndTime::from(&file.metadata()?) == size_and_time {
                return Ok(Self { target, expected, locked: Some(file) });
            }
        }
        Err(io::Error::other(CHANGED))
    }

    pub fn replace_with(self, new: TempPath) -> io::Result<()> {
        if self.locked.is_some() || matches!(self.expected, Expected::Anything) {
            return move_over(new, self.target);
        }
        // A missing file cannot be locked, so the move itself must fail if one has been created since.
        let Err(failure) = new.persist_noclobber(self.target) else { return Ok(()) };
        let is_unsupported =
            Platform::CURRENT.is_unsupported(&failure.error) || failure.error.kind() == io::ErrorKind::PermissionDenied;
        match self.target.symlink_metadata() {
            Ok(_) => Err(io::Error::other(CHANGED)),
            Err(_) if is_unsupported => move_over(failure.path, self.target),
            Err(_) => Err(failure.error),
        }
    }

    pub fn remove(self) -> io::Result<()> {
        fs::remove_file(self.target)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file_with(folder: &Path, content: &str) -> TempPath {
        let path = tempfile::NamedTempFile::new_in(folder).unwrap().into_temp_path();
        fs::write(&path, content).unwrap();
        path
    }

    #[test]
    fn a_run_that_waited_for_the_lock_compares_the_file_that_is_there_then() {
        let folder = tempfile::tempdir().unwrap();
        let target = file_with(folder.path(), "old");
        let first = LockedTarget::new(&target, Expected::Bytes(b"old")).unwrap();
        assert!(!lock::try_lock(&File::open(&target).unwrap(), Access::Shared, &target).unwrap());
        std::thread::scope(|scope| {
            let second = scope.spawn(|| LockedTarget::new(&target, Expected::Bytes(b"old")).map(drop));
            first.replace_with(file_with(folder.path(), "first")).unwrap();
            assert_eq!(second.join().unwrap().unwrap_err().to_string(), CHANGED);
        });
        assert_eq!(fs::read(&target).unwrap(), b"first");
    }

    #[test]
    fn a_new_file_does_not_replace_one_that_came_after_the_comparison() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("lib.plist");
        let locked = LockedTarget::new(&target, Expected::Nothing).unwrap();
        fs::write(&target, "theirs").unwrap();
        assert_eq!(locked.replace_with(file_with(folder.path(), "ours")).unwrap_err().to_string(), CHANGED);
        assert_eq!(fs::read(&target).unwrap(), b"theirs");
    }
}
