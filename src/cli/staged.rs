//! Writes a file so that it is afterwards wholly old or wholly new.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::paths;

/// A file's next content, which takes its place only on [`Staged::commit`].
pub struct Staged {
    file: BufWriter<File>,
    target: PathBuf,
    place: Place,
}

enum Place {
    /// A file with no name yet, which the system removes even if the process is killed.
    #[cfg(target_os = "linux")]
    Unnamed,
    Beside(TempPath),
    /// The target is a device or a pipe, which must be written to and never replaced.
    Elsewhere,
}

fn temporary() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".glyphlint-").suffix(".tmp");
    builder
}

impl Staged {
    /// A new file gets the permissions of `model`, as a copy would, and can be written by its owner.
    pub fn new(path: &Path, model: Option<&Metadata>) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        let (file, place, target) = match &existing {
            Some(existing) if existing.is_dir() => return Err(io::Error::other("it is a folder")),
            Some(existing) if !existing.is_file() => (tempfile::tempfile()?, Place::Elsewhere, path.into()),
            // Moving a file into its place would get round the protection.
            Some(existing) if existing.permissions().readonly() => return Err(io::Error::other("it is read-only")),
            _ => {
                // Through a symlink, it is the file at the other end that is replaced.
                let target = paths::resolved(path);
                if existing.is_some() {
                    File::options().write(true).open(&target)?;
                }
                let (file, place) = create_in(target.parent().unwrap_or(&target), existing.as_ref().or(model))?;
                existing.as_ref().map_or(Ok(()), |existing| inherit(&file, existing))?;
                (file, place, target)
            }
        };
        Ok(Self { file: BufWriter::with_capacity(1 << 16, file), target, place })
    }

    /// What has been written, as the file system gives it back.
    pub fn read_back(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.file.rewind()?;
        self.file.get_mut().read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// `last_check` runs when all that is left is the move, and can still call it off.
    pub fn commit(self, last_check: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
        let mut file = self.file.into_inner().map_err(io::IntoInnerError::into_error)?;
        if !matches!(self.place, Place::Elsewhere) {
            file.sync_all()?;
        }
        last_check()?;
        let path = match self.place {
            #[cfg(target_os = "linux")]
            Place::Unnamed => unnamed::link_beside(&file, &self.target)?,
            Place::Beside(path) => path,
            Place::Elsewhere => {
                file.rewind()?;
                return io::copy(&mut file, &mut File::options().write(true).open(&self.target)?).map(drop);
            }
        };
        drop(file);
        path.persist(&self.target).map_err(|failure| failure.error)
    }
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
fn create_in(folder: &Path, model: Option<&Metadata>) -> io::Result<(File, Place)> {
    use std::os::unix::fs::PermissionsExt;
    let mode = model.map_or(0o666, |model| model.permissions().mode() & 0o777 | 0o600);
    #[cfg(target_os = "linux")]
    if let Some(file) = unnamed::create_in(folder, mode) {
        return Ok((file, Place::Unnamed));
    }
    // A missing folder is reported without the temporary file's name.
    fs::metadata(folder)?;
    let (file, path) = temporary().permissions(fs::Permissions::from_mode(mode)).tempfile_in(folder)?.into_parts();
    Ok((file, Place::Beside(path)))
}

#[cfg(not(unix))]
fn create_in(folder: &Path, _: Option<&Metadata>) -> io::Result<(File, Place)> {
    let (file, path) = temporary().tempfile_in(folder)?.into_parts();
    Ok((file, Place::Beside(path)))
}

fn inherit(file: &File, existing: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but its group can often be kept.
        let _ = fchown(file, Some(existing.uid()), Some(existing.gid()))
            .or_else(|_| fchown(file, None, Some(existing.gid())));
    }
    file.set_permissions(existing.permissions())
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
        let link = |path: &Path| Ok(rustix::fs::linkat(CWD, handle(file), CWD, path, AtFlags::SYMLINK_FOLLOW)?);
        Ok(temporary().make_in(target.parent().unwrap_or(target), link)?.into_temp_path())
    }
}

/// Starts a report, map or baseline. A slip of the hand must not put one in a font's place.
pub fn stage_text(path: &Path) -> super::Outcome<Staged> {
    if super::disk::holds_a_font(path) {
        return Err(super::Fatal::at(path, "it is a font, and is not overwritten with text"));
    }
    Staged::new(path, None).map_err(|error| cannot_write(path, &error))
}

pub fn write_text(path: &Path, text: &str) -> super::Outcome<()> {
    let mut staged = stage_text(path)?;
    staged
        .write_all(text.as_bytes())
        .and_then(|()| staged.commit(|| Ok(())))
        .map_err(|error| cannot_write(path, &error))
}

pub fn cannot_write(path: &Path, error: &io::Error) -> super::Fatal {
    super::Fatal::at(path, format_args!("cannot be written: {}", super::disk::cause(error)))
}
