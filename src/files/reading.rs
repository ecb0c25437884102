//! Reads fonts and text files, and refuses those that are too large.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::{cause, read_log};
use crate::font::{Blob, ByteSource, Error, Result, SIGNATURE_BYTES, limits, looks_like_font, refuse_zipped_ufo};
use crate::text::{decode_file, grouped};

/// Enough of a text file to recognise its format.
pub const START_BYTES: u64 = 4096;
/// The limit for a baseline or a plan, which is parsed as it is read.
pub const MAX_STREAMED_BYTES: u64 = 4 << 30;

struct FontOnDisk {
    /// Read by one thread at a time.
    file: File,
    size: usize,
    /// The table directory and the smallest tables, which are read in many small pieces.
    start: Vec<u8>,
}

impl FontOnDisk {
    fn new(file: File, size: usize) -> io::Result<Self> {
        const KEPT_BYTES: usize = 1024;
        let font = Self { file, size, start: Vec::new() };
        Ok(Self { start: font.read(0, size.min(KEPT_BYTES))?.into_owned(), ..font })
    }
}

impl ByteSource for FontOnDisk {
    fn size(&self) -> usize {
        self.size
    }

    fn read(&self, at: usize, length: usize) -> io::Result<Cow<'_, [u8]>> {
        if let Some(kept) = self.start.get(at..at + length) {
            return Ok(kept.into());
        }
        let mut bytes = vec![0; length];
        #[cfg(unix)]
        std::os::unix::fs::FileExt::read_exact_at(&self.file, &mut bytes, at as u64)?;
        #[cfg(not(unix))]
        io::Seek::seek(&mut &self.file, io::SeekFrom::Start(at as u64))
            .and_then(|_| (&self.file).read_exact(&mut bytes))?;
        Ok(bytes.into())
    }
}

fn failed(error: io::Error) -> Error {
    Error::Io(cause(&error))
}

fn open(input: &Path) -> io::Result<File> {
    read_log::record(input);
    File::open(input)
}

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The bytes of a font file, read as they are needed. A pipe is read whole.
pub(super) fn font_bytes(path: &Path) -> Result<Blob> {
    if let Err(refusal) = refuse_zipped_ufo(path)
        && path.is_file()
    {
        return Err(refusal);
    }
    let file = open(path).map_err(failed)?;
    match file.metadata().map_err(failed)? {
        metadata if metadata.is_file() => {
            FontOnDisk::new(file, metadata.len().try_into().unwrap_or(usize::MAX)).map(Blob::new).map_err(failed)
        }
        _ => piped_font_bytes(file),
    }
}

pub(super) fn piped_font_bytes(mut stream: impl Read) -> Result<Blob> {
    let mut bytes = Vec::new();
    stream.by_ref().take(SIGNATURE_BYTES as u64).read_to_end(&mut bytes).map_err(failed)?;
    if looks_like_font(&bytes) {
        stream.take((limits::STREAM_BYTES + 1 - SIGNATURE_BYTES) as u64).read_to_end(&mut bytes).map_err(failed)?;
        limits::check(bytes.len(), limits::STREAM_BYTES, "bytes from a pipe; give the file's path instead")?;
    }
    Ok(Blob::new(bytes))
}

/// Turns `-` into `./-`, for an option in which it does not mean standard input.
pub fn as_file(path: &Path) -> Cow<'_, Path> {
    if is_stdin(path) { Path::new(".").join(path).into() } else { path.into() }
}

/// The first bytes of a file, or no bytes if it cannot be read. `None` if it is missing, blank or not a regular file.
pub fn start_of(path: &Path) -> Option<Vec<u8>> {
    let mut start = Vec::new();
    let file = path.is_file().then(|| File::open(path))?;
    let length = file.and_then(|file| file.take(START_BYTES).read_to_end(&mut start));
    let is_blank =
        length.is_ok_and(|length| (length as u64) < START_BYTES) && decode_file(&start).text.trim().is_empty();
    (!is_blank).then_some(start)
}

/// Reads a file without recording it in [`read_log`], so the run may still overwrite it. `None` unless it is a regular
/// file within the limit.
pub fn peek(path: &Path, limit: usize) -> Option<Vec<u8>> {
    path.metadata().ok().filter(|file| file.is_file() && file.len() <= limit as u64)?;
    std::fs::read(path).ok()
}

/// Reads a text file or a pipe, and fails if that is larger than a limit.
pub struct LimitedReader {
    source: Box<dyn Read>,
    /// 0 for a pipe.
    size: u64,
    read: u64,
    limit: u64,
}

impl LimitedReader {
    /// `-` is standard input.
    pub fn open(path: &Path, limit: u64) -> io::Result<Self> {
        let (source, size): (Box<dyn Read>, _) = match is_stdin(path) {
            true => (Box::new(io::stdin()), 0),
            false => {
                let file = open(path)?;
                let size = file.metadata()?.len();
                (Box::new(file), size)
            }
        };
        let limited = Self { source, size, read: 0, limit };
        limited.check().map(|()| limited)
    }

    /// For when the first bytes show a format with a lower limit.
    pub fn lower_limit(&mut self, limit: u64) -> io::Result<()> {
        self.limit = limit;
        self.check()
    }

    fn check(&self) -> io::Result<()> {
        if self.size.max(self.read) <= self.limit {
            return Ok(());
        }
        let limit = grouped((self.limit >> 20) as usize);
        Err(io::Error::other(format!("larger than the limit of {limit} MiB for this kind of file")))
    }
}

impl Read for LimitedReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.source.read(buffer).map_err(|error| io::Error::new(error.kind(), cause(&error)))?;
        self.read += length as u64;
        self.check().map(|()| length)
    }
}

/// A whole text file; `-` is standard input.
pub fn read_limited(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut file = LimitedReader::open(path, limit as u64)?;
    // With room to spare, a small file takes one read and one more to find its end.
    let mut bytes = Vec::with_capacity(file.size as usize + 32);
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}
