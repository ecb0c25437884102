//! One font file or source that a run is for.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::reading::{self, is_stdin};
use super::{RealDisk, SizeAndTime, paths, sources};
use crate::config::gftools::{self, GftoolsConfig};
use crate::font::{self, Blob, FontFile, limits, looks_like_font};
use crate::source::SourceFormat;

pub struct Input {
    pub path: PathBuf,
    /// The path below the folder that was given, or the bare file name.
    pub relative: PathBuf,
    /// Why there is no font to read here.
    pub problem: Option<font::Error>,
    /// `None` for a compiled font.
    pub source: Option<SourceFormat>,
    /// The gftools configuration that was given, if it stands for this source.
    pub listed_in: Option<Arc<GftoolsConfig>>,
    /// A pipe can be read only once.
    piped: OnceLock<font::Result<Blob>>,
    /// See [`Self::keep`].
    kept: Mutex<Option<FontFile>>,
}

impl Input {
    /// A compiled font.
    pub(super) fn new(path: PathBuf, relative: PathBuf) -> Self {
        let (problem, source, listed_in, piped, kept) = Default::default();
        Self { path, relative, problem, source, listed_in, piped, kept }
    }

    pub(super) fn with_source(self, format: SourceFormat, listed_in: Option<Arc<GftoolsConfig>>) -> Self {
        Self { source: Some(format), listed_in, ..self }
    }

    /// Opening it will fail with this error.
    pub(super) fn failing(self, problem: font::Error) -> Self {
        Self { problem: Some(problem), source: None, ..self }
    }

    /// One file, whatever its extension, or one source; `-` is standard input.
    pub fn named(path: &Path) -> Self {
        let name = path
            .file_name()
            .map_or_else(|| paths::absolute(path).file_name().unwrap_or_default().into(), PathBuf::from);
        Self { source: sources::format_of(path), ..Self::new(path.into(), name) }
    }

    fn bytes(&self) -> font::Result<Blob> {
        match &self.problem {
            Some(problem) => Err(problem.clone()),
            None if is_stdin(&self.path) => {
                self.piped.get_or_init(|| reading::piped_font_bytes(std::io::stdin().lock())).clone()
            }
            None if gftools::is_yaml(&self.path) && GftoolsConfig::read(&self.path, &RealDisk).is_ok() => {
                Err(font::Error::Unsupported("a gftools configuration, where one font or source is needed".into()))
            }
            None if self.path.is_file() => reading::font_bytes(&self.path),
            None if self.path.is_dir() => Err(font::Error::Unsupported(describe_folder(&self.path))),
            None => self.piped.get_or_init(|| reading::font_bytes(&self.path)).clone(),
        }
    }

    /// Keeps a font that was costly to open, for the next call of [`Self::open`] or [`Self::snapshot`].
    pub fn keep(&self, snapshot: FontFile) {
        *self.kept.lock().unwrap_or_else(PoisonError::into_inner) = Some(snapshot);
    }

    fn take_kept(&self) -> Option<FontFile> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    /// Opens it as a compiled font. Reads only the table directory; tables are read as they are needed.
    pub fn open(&self) -> font::Result<FontFile> {
        self.take_kept().map_or_else(|| FontFile::open(self.bytes()?), Ok)
    }

    /// Reads the whole font at once, so that what is planned and what is copied cannot differ.
    pub fn snapshot(&self) -> font::Result<FontFile> {
        if let Some(snapshot) = self.take_kept() {
            return Ok(snapshot);
        }
        let (stamp, bytes) = (SizeAndTime::of(&self.path), self.bytes()?);
        // Opening says why a file is refused, without reading all of it.
        if bytes.size() > limits::FILE_BYTES || !looks_like_font(&bytes.read(0, font::SIGNATURE_BYTES)?) {
            return FontFile::open(bytes);
        }
        let whole = bytes.read_all()?.into_owned();
        if SizeAndTime::of(&self.path) != stamp {
            return Err(font::Error::Io("the file changed while it was being read".into()));
        }
        FontFile::from_bytes(whole)
    }
}

fn describe_folder(path: &Path) -> String {
    let source = sources::format_of(path).map(|format| format!("a {}, not a compiled font", format.facts().title));
    source.unwrap_or("a folder, where one font file is needed".into())
}
