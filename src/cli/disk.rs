//! Reads fonts and text files, within the limits.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::font::{Blob, Error, FontFile, Result, SIGNATURE_BYTES, Source, limits, looks_like_font};

struct OnDisk {
    /// Read by one thread at a time.
    file: File,
    size: usize,
}

impl Source for OnDisk {
    fn size(&self) -> usize {
        self.size
    }

    fn read(&self, at: usize, length: usize) -> io::Result<Cow<'_, [u8]>> {
        let mut bytes = vec![0; length];
        #[cfg(unix)]
        std::os::unix::fs::FileExt::read_exact_at(&self.file, &mut bytes, at as u64)?;
        #[cfg(not(unix))]
        io::Seek::seek(&mut &self.file, io::SeekFrom::Start(at as u64))
            .and_then(|_| (&self.file).read_exact(&mut bytes))?;
        Ok(bytes.into())
    }
}

/// The system's message without its error number.
pub fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().into()
}

fn failed(error: io::Error) -> Error {
    Error::Io(cause(&error))
}

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Reads only the directory; tables are read as they are needed.
pub fn open_font(path: &Path) -> Result<FontFile> {
    if is_stdin(path) { from_stream(io::stdin().lock()) } else { open_file(path) }
}

/// As [`open_font`], where `-` is a file like any other.
pub fn open_file(path: &Path) -> Result<FontFile> {
    let file = File::open(path).map_err(failed)?;
    match file.metadata().map_err(failed)? {
        metadata if metadata.is_file() => {
            FontFile::open(Blob::new(OnDisk { file, size: metadata.len().try_into().unwrap_or(usize::MAX) }))
        }
        metadata if metadata.is_dir() => {
            Err(Error::Unsupported(describe_folder(path).unwrap_or("a folder, where one font file is needed").into()))
        }
        _ => from_stream(file),
    }
}

fn from_stream(mut stream: impl Read) -> Result<FontFile> {
    let mut bytes = Vec::new();
    stream.by_ref().take(SIGNATURE_BYTES as u64).read_to_end(&mut bytes).map_err(failed)?;
    if looks_like_font(&bytes) {
        stream.take((limits::STREAM_BYTES + 1 - SIGNATURE_BYTES) as u64).read_to_end(&mut bytes).map_err(failed)?;
        limits::check(bytes.len(), limits::STREAM_BYTES, "bytes from a pipe; give the file's path instead")?;
    }
    FontFile::from_bytes(bytes)
}

/// Says what a folder is, if it is a font's source.
pub fn describe_folder(path: &Path) -> Option<&'static str> {
    match path.extension().map(|extension| extension.to_ascii_lowercase()) {
        Some(extension) if extension == "glyphspackage" => {
            Some("a Glyphs source, which is not read; export or build the fonts and use those")
        }
        extension
            if extension.as_ref().is_some_and(|extension| extension == "ufo")
                || path.join("metainfo.plist").exists() =>
        {
            Some("a UFO source, which is not read; build the fonts and use those")
        }
        _ => None,
    }
}

pub fn holds_a_font(path: &Path) -> bool {
    let mut start = Vec::new();
    path.is_file()
        && File::open(path).and_then(|file| file.take(SIGNATURE_BYTES as u64).read_to_end(&mut start)).is_ok()
        && looks_like_font(&start)
}

/// A map, baseline, names list or configuration; `-` is standard input.
pub fn read_limited(path: &Path, limit: usize) -> std::result::Result<Vec<u8>, String> {
    let too_large = || format!("larger than the limit of {} MiB for this kind of file", limit >> 20);
    let reader: Box<dyn Read> =
        if is_stdin(path) { Box::new(io::stdin()) } else { Box::new(File::open(path).map_err(|error| cause(&error))?) };
    let size = path.metadata().map_or(0, |metadata| metadata.len());
    if size > limit as u64 {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    reader.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(|error| cause(&error))?;
    if bytes.len() > limit { Err(too_large()) } else { Ok(bytes) }
}
