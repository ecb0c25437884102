//! Writes a file atomically: to a temporary file first, which then replaces the old one.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::inherit::inherit;
use super::interrupt::Uninterrupted;
use super::lock::{self, Access};
use super::replace::{Expected, LockedTarget, SizeAndTime, open_to_replace};
use super::{Platform, paths, read_log};

const TEMPORARY_NAME: [&str; 2] = [".glyphlint-", ".tmp"];

/// A file's new content, which replaces the old only on [`AtomicFile::commit`].
pub struct AtomicFile {
    file: BufWriter<File>,
    /// As the user gave it.
    path: PathBuf,
    /// With symlinks resolved.
    target: PathBuf,
    temp_location: TempLocation,
}

enum TempLocation {
    /// A file with no name yet, which the system removes even if the process is killed.
    #[cfg(target_os = "linux")]
    Unnamed,
    /// A hidden file in the target's folder.
    Beside(TempPath),
    /// In the system's temporary folder. The target is a device or a pipe, which must be written to and never replaced.
    SystemTemp,
}

fn temporary() -> tempfile::Builder<'static, 'static> {
    let ([prefix, suffix], mut builder) = (TEMPORARY_NAME, tempfile::Builder::new());
    builder.prefix(prefix).suffix(suffix);
    builder
}

/// Whether this is one of glyphlint's journals, backups or temporary files.
pub fn is_own_hidden_file(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(TEMPORARY_NAME[0].as_bytes()))
}

/// Whether a killed run left this temporary file, so that it can be removed. Never on Windows, where the move is not
/// atomic and the file may be the only copy.
pub(super) fn is_abandoned_temporary(path: &Path) -> bool {
    let is_temporary = is_own_hidden_file(path) && path.to_string_lossy().ends_with(TEMPORARY_NAME[1]);
    let is_unlocked = || File::open(path).and_then(|file| lock::try_lock(&file, Access::Shared, path)).unwrap_or(false);
    is_temporary && Platform::CURRENT != Platform::Windows && is_unlocked()
}

/// Writes the new content of `target` to `name`, for a journal to move or remove later. Does not sync it.
pub(super) fn write_beside(target: &Path, name: &Path, content: &[u8]) -> io::Result<File> {
    let old = open_to_replace(target)?;
    if old.is_none() {
        fs::create_dir_all(target.parent().unwrap_or(target))?;
    }
    let mut file = File::create_new(name)?;
    old.map_or(Ok(()), |old| inherit((&file, Some(name)), &old, target, Platform::CURRENT))?;
    file.write_all(content)?;
    require_content(&file, content).map(|()| file)
}

/// Fails unless the file system gives back what was written.
fn require_content(mut file: &File, content: &[u8]) -> io::Result<()> {
    const MOST_AT_ONCE: usize = 1 << 16;
    let mut is_same = file.seek(SeekFrom::End(0))? == content.len() as u64;
    let mut buffer = vec![0; content.len().min(MOST_AT_ONCE)];
    file.rewind()?;
    for piece in content.chunks(MOST_AT_ONCE) {
        let read = &mut buffer[..piece.len()];
        is_same = is_same && file.read_exact(read).map(|()| read == piece)?;
    }
    if is_same { Ok(()) } else { Err(io::Error::other("it did not read back as it was written")) }
}

impl AtomicFile {
    /// Makes missing folders. A new file gets the permissions of `model`, as a copy would, and can be written by its
    /// owner.
    pub fn new(path: &Path, model: Option<&Metadata>) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        let is_device = Platform::CURRENT.is_null_device(path) || existing.as_ref().is_some_and(|file| !file.is_file());
        let (file, temp_location, target) = match &existing {
            Some(existing) if existing.is_dir() => return Err(io::Error::other("it is a folder")),
            _ if is_device => (tempfile::tempfile()?, TempLocation::SystemTemp, path.into()),
            _ => {
                // Through a symlink, it is the file at the other end that is replaced.
                let target = paths::resolved(path);
                let (file, temp_location) = create_beside(&target, existing.as_ref().or(model))?;
                (file, temp_location, target)
            }
        };
        Ok(Self { file: BufWriter::with_capacity(1 << 16, file), path: path.into(), target, temp_location })
    }

    /// Fails if the existing file is not as expected. An input of this run is replaced only with [`Expected::Bytes`],
    /// that is, by an edit of its own content.
    pub fn commit(self, expected: Expected) -> io::Result<()> {
        let mut file = self.file.into_inner().map_err(io::IntoInnerError::into_error)?;
        let prepare = || {
            if !matches!(expected, Expected::Bytes(_)) {
                read_log::refuse_overwrite(&self.target)?;
            }
            sync(&file)?;
            io::Result::Ok((Uninterrupted::begin(), LockedTarget::new(&self.target, expected)?))
        };
        let ((uninterrupted, locked), name) = match self.temp_location {
            #[cfg(target_os = "linux")]
            TempLocation::Unnamed => (prepare()?, unnamed::link_beside(&file, &self.target)?),
            TempLocation::Beside(name) => (prepare()?, name),
            TempLocation::SystemTemp => {
                file.rewind()?;
                return io::copy(&mut file, &mut File::options().write(true).open(&self.target)?).map(drop);
            }
        };
        uninterrupted.keep_on_stop(&name);
        drop(file);
        locked.replace_with(name).inspect(|()| uninterrupted.wrote(&self.path))
    }
}

/// An empty file with the permissions and attributes of the target, if that exists.
fn create_beside(target: &Path, model: Option<&Metadata>) -> io::Result<(File, TempLocation)> {
    let (folder, old) = (target.parent().unwrap_or(target), open_to_replace(target)?);
    fs::create_dir_all(folder)?;
    let uninterrupted = Uninterrupted::begin();
    let (file, temp_location) = create_in(folder, model)?;
    let name = if let TempLocation::Beside(name) = &temp_location { Some(&**name) } else { None };
    old.map_or(Ok(()), |old| inherit((&file, name), &old, target, Platform::CURRENT))?;
    if let Some(name) = name {
        uninterrupted.remove_on_stop(name);
        // The lock shows `recover` that the file is in use.
        lock::wait_for(&file, Access::Exclusive, name)?;
    }
    Ok((file, temp_location))
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

#[cfg(unix)]
fn create_in(folder: &Path, model: Option<&Metadata>) -> io::Result<(File, TempLocation)> {
    use std::os::unix::fs::PermissionsExt;
    let mode = model.map_or(0o666, |model| model.permissions().mode() & 0o777 | 0o600);
    #[cfg(target_os = "linux")]
    if let Some(file) = unnamed::create_in(folder, mode) {
        return Ok((file, TempLocation::Unnamed));
    }
    let (file, path) = temporary().permissions(fs::Permissions::from_mode(mode)).tempfile_in(folder)?.into_parts();
    Ok((file, TempLocation::Beside(path)))
}

#[cfg(not(unix))]
fn create_in(folder: &Path, _: Option<&Metadata>) -> io::Result<(File, TempLocation)> {
    let (file, path) = temporary().tempfile_in(folder)?.into_parts();
    Ok((file, TempLocation::Beside(path)))
}

pub(super) fn sync(file: &File) -> io::Result<()> {
    Platform::CURRENT.sync([&|| file.sync_all(), &|| plain_sync(file)])
}

/// For file systems that refuse [`File::sync_all`].
pub(super) fn plain_sync(file: &File) -> io::Result<()> {
    #[cfg(unix)]
    return Ok(rustix::fs::fsync(file)?);
    #[cfg(not(unix))]
    file.sync_data()
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::*;

    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }

    /// `None` where the file system cannot do this, or `/proc` is not there to name the file by.
    pub fn create_in(folder: &Path, mode: u32) -> Option<File> {
        let file =
            rustix::fs::open(folder, OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC, Mode::from_raw_mode(mode))
                .ok()?;
        Some(File::from(file)).filter(|file| handle(file).exists())
    }

    /// A link cannot replace a file, so the file gets a temporary name for the moment before the move.
    pub fn link_beside(file: &File, target: &Path) -> io::Result<TempPath> {
        let link = |name: &Path| Ok(rustix::fs::linkat(CWD, handle(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?);
        Ok(temporary().make_in(target.parent().unwrap_or(target), link)?.into_temp_path())
    }
}

/// Writes a temporary file, reads that back, and only then moves it into place. `model` is as for [`AtomicFile::new`].
pub fn write_and_read_back(
    path: &Path,
    content: &[u8],
    model: Option<&Metadata>,
    expected: Expected,
) -> io::Result<()> {
    let mut staged = AtomicFile::new(path, model)?;
    staged.write_all(content)?;
    staged.flush()?;
    require_content(staged.file.get_ref(), content)?;
    staged.commit(expected)
}

/// Writes a file, unless its size or time has changed since it was read.
pub fn write_whole(
    path: &Path,
    when_read: SizeAndTime,
    write: impl FnOnce(&mut AtomicFile) -> io::Result<()>,
) -> super::Result<()> {
    let written = AtomicFile::new(path, None).and_then(|mut file| {
        write(&mut file)?;
        file.commit(Expected::SizeAndTime(when_read))
    });
    written.map_err(|error| super::Error::cannot_write(path, &error))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_same_bytes_read_back() {
        let (mut file, content) = (tempfile::tempfile().unwrap(), vec![1; 100_000]);
        assert!(require_content(&file, b"").is_ok());
        file.write_all(&content).unwrap();
        assert!(require_content(&file, &content).is_ok());
        for other in [&[][..], &content[1..], &[1; 100_001], &[&content[1..], &[2]].concat()] {
            assert!(require_content(&file, other).is_err(), "{}", other.len());
        }
    }

    #[test]
    fn a_file_that_changed_since_it_was_read_is_left_as_it_now_is() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/plan.json");
        let absent = SizeAndTime::of(&path);
        write_whole(&path, absent, |file| file.write_all(b"first")).unwrap();
        let error = write_whole(&path, absent, |file| file.write_all(b"second")).unwrap_err();
        assert!(error.to_string().contains("changed after it was read"));
        assert_eq!(fs::read(&path).unwrap(), b"first");
    }
}
