//! The one way to write a file: so that it is afterwards wholly old or wholly new.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::inherit::inherit;
use super::interrupt::Uninterrupted;
use super::lock::{self, Access};
use super::replace::{Claim, Expected, Stamp, open_to_replace};
use super::{Platform, paths, read_log};

pub(super) const MISREAD: &str = "it did not read back as it was written";
const TEMPORARY_NAME: [&str; 2] = [".glyphlint-", ".tmp"];

/// A file's next content, which takes its place only on [`Staged::commit`].
pub struct Staged {
    file: BufWriter<File>,
    /// As it was given.
    path: PathBuf,
    target: PathBuf,
    site: Site,
}

enum Site {
    /// A file with no name yet, which the system removes even if the process is killed.
    #[cfg(target_os = "linux")]
    Unnamed,
    Beside(TempPath),
    /// The target is a device or a pipe, which must be written to and never replaced.
    Elsewhere,
}

fn temporary() -> tempfile::Builder<'static, 'static> {
    let ([prefix, suffix], mut builder) = (TEMPORARY_NAME, tempfile::Builder::new());
    builder.prefix(prefix).suffix(suffix);
    builder
}

/// A journal, a backup or a temporary file.
pub fn is_own_hidden_file(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(TEMPORARY_NAME[0].as_bytes()))
}

/// Whether a killed run has left the file behind. On Windows it may be the only copy, as the move there is not atomic.
pub(super) fn is_abandoned_temporary(path: &Path) -> bool {
    let is_temporary = is_own_hidden_file(path) && path.to_string_lossy().ends_with(TEMPORARY_NAME[1]);
    let is_unlocked = || File::open(path).and_then(|file| lock::try_lock(&file, Access::Shared, path)).unwrap_or(false);
    is_temporary && Platform::CURRENT != Platform::Windows && is_unlocked()
}

/// Writes a file's next content under a new name beside it, for a journal to move or remove. It is not synced yet.
pub(super) fn park(target: &Path, name: &Path, content: &[u8]) -> io::Result<File> {
    let old = open_to_replace(target)?;
    if old.is_none() {
        fs::create_dir_all(target.parent().unwrap_or(target))?;
    }
    let mut file = File::create_new(name)?;
    old.map_or(Ok(()), |old| inherit((&file, Some(name)), &old, target, Platform::CURRENT))?;
    file.write_all(content)?;
    let mut written = Vec::with_capacity(content.len() + 1);
    file.rewind().and_then(|()| file.read_to_end(&mut written))?;
    if written == content { Ok(file) } else { Err(io::Error::other(MISREAD)) }
}

impl Staged {
    /// Makes missing folders. A new file gets the permissions of `model`, as a copy would, and can be written by its owner.
    pub fn new(path: &Path, model: Option<&Metadata>) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        let is_device = Platform::CURRENT.is_null_device(path) || existing.as_ref().is_some_and(|file| !file.is_file());
        let (file, site, target) = match &existing {
            Some(existing) if existing.is_dir() => return Err(io::Error::other("it is a folder")),
            _ if is_device => (tempfile::tempfile()?, Site::Elsewhere, path.into()),
            _ => {
                // Through a symlink, it is the file at the other end that is replaced.
                let target = paths::resolved(path);
                let (file, site) = create_beside(&target, existing.as_ref().or(model))?;
                (file, site, target)
            }
        };
        Ok(Self { file: BufWriter::with_capacity(1 << 16, file), path: path.into(), target, site })
    }

    /// What has been written, as the file system gives it back.
    pub fn read_back(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.file.rewind()?;
        self.file.get_mut().read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Fails if the file that is there is not as expected. Only an edit of a file's own bytes may replace an input.
    pub fn commit(self, expected: Expected) -> io::Result<()> {
        let mut file = self.file.into_inner().map_err(io::IntoInnerError::into_error)?;
        let prepare = || {
            if !matches!(expected, Expected::Bytes(_)) {
                read_log::spare(&self.target)?;
            }
            sync(&file)?;
            io::Result::Ok((Uninterrupted::begin(), Claim::new(&self.target, expected)?))
        };
        let ((uninterrupted, claim), name) = match self.site {
            #[cfg(target_os = "linux")]
            Site::Unnamed => (prepare()?, unnamed::link_beside(&file, &self.target)?),
            Site::Beside(name) => (prepare()?, name),
            Site::Elsewhere => {
                file.rewind()?;
                return io::copy(&mut file, &mut File::options().write(true).open(&self.target)?).map(drop);
            }
        };
        uninterrupted.took_temporary(&name);
        drop(file);
        claim.replace_with(name).inspect(|()| uninterrupted.wrote(&self.path))
    }
}

/// An empty file with the permissions and attributes of the target, if that exists.
fn create_beside(target: &Path, model: Option<&Metadata>) -> io::Result<(File, Site)> {
    let (folder, old) = (target.parent().unwrap_or(target), open_to_replace(target)?);
    fs::create_dir_all(folder)?;
    let uninterrupted = Uninterrupted::begin();
    let (file, site) = create_in(folder, model)?;
    let name = if let Site::Beside(name) = &site { Some(&**name) } else { None };
    old.map_or(Ok(()), |old| inherit((&file, name), &old, target, Platform::CURRENT))?;
    if let Some(name) = name {
        uninterrupted.made_temporary(name);
        // This shows `recover` that it is in use.
        lock::wait_for(&file, Access::Exclusive, name)?;
    }
    Ok((file, site))
}

impl Write for Staged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

#[cfg(unix)]
fn create_in(folder: &Path, model: Option<&Metadata>) -> io::Result<(File, Site)> {
    use std::os::unix::fs::PermissionsExt;
    let mode = model.map_or(0o666, |model| model.permissions().mode() & 0o777 | 0o600);
    #[cfg(target_os = "linux")]
    if let Some(file) = unnamed::create_in(folder, mode) {
        return Ok((file, Site::Unnamed));
    }
    let (file, path) = temporary().permissions(fs::Permissions::from_mode(mode)).tempfile_in(folder)?.into_parts();
    Ok((file, Site::Beside(path)))
}

#[cfg(not(unix))]
fn create_in(folder: &Path, _: Option<&Metadata>) -> io::Result<(File, Site)> {
    let (file, path) = temporary().tempfile_in(folder)?.into_parts();
    Ok((file, Site::Beside(path)))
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

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, handle(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    /// A link cannot replace a file, so the file gets a temporary name for the moment before the move.
    pub fn link_beside(file: &File, target: &Path) -> io::Result<TempPath> {
        Ok(temporary().make_in(target.parent().unwrap_or(target), |name| link(file, name))?.into_temp_path())
    }
}

/// Writes a file that was read at `stamp`, unless something else has written it since.
pub fn write_whole(path: &Path, stamp: Stamp, write: impl FnOnce(&mut Staged) -> io::Result<()>) -> super::Result<()> {
    let written = Staged::new(path, None).and_then(|mut staged| {
        write(&mut staged)?;
        staged.commit(Expected::Stamp(stamp))
    });
    written.map_err(|error| super::Error::unwritten(path, &error))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_changed_since_it_was_read_is_left_as_it_now_is() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/plan.json");
        let absent = Stamp::of(&path);
        write_whole(&path, absent, |file| file.write_all(b"first")).unwrap();
        let error = write_whole(&path, absent, |file| file.write_all(b"second")).unwrap_err();
        assert!(error.to_string().contains("changed after it was read"));
        assert_eq!(fs::read(&path).unwrap(), b"first");
    }
}
