//! Opens a font.

use std::fmt;
use std::path::{Path, PathBuf};

use super::Error;
use crate::files::inputs::Input;
use crate::files::reading;
use crate::font::{self, Face, FontFile};

/// A font file of any kind that glyphlint reads, with all its faces, held in memory.
pub struct Font {
    path: Option<PathBuf>,
    pub(super) file: FontFile,
    pub(super) faces: Vec<Face>,
}

fn located(path: Option<&Path>, error: impl fmt::Display) -> Error {
    Error(path.map_or_else(|| error.to_string(), |path| format!("{}: {error}", path.display())))
}

impl Font {
    /// Reads a file. Its kind is told by its bytes, not its name.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::new(Input::named(&reading::as_file(path)).snapshot(), Some(path))
    }

    /// As [`Font::open`], for a file that is already in memory.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, Error> {
        Self::new(FontFile::from_bytes(bytes), None)
    }

    /// As [`Font::from_bytes`]. The path is not read: errors name it, and ignores, baselines and maps go by it.
    pub fn from_bytes_at(bytes: Vec<u8>, path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::new(FontFile::from_bytes(bytes), Some(path.as_ref()))
    }

    fn new(file: font::Result<FontFile>, path: Option<&Path>) -> Result<Self, Error> {
        let font = file.and_then(|file| Ok(Self { path: path.map(PathBuf::from), faces: file.faces(None)?, file }));
        font.map_err(|error| located(path, error))
    }

    /// A font without one is known as a piped font is.
    pub(super) fn path(&self) -> &Path {
        self.path.as_deref().unwrap_or("-".as_ref())
    }

    pub(super) fn error(&self, cause: impl fmt::Display) -> Error {
        located(self.path.as_deref(), cause)
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font").field("path", &self.path).field("faces", &self.faces.len()).finish_non_exhaustive()
    }
}
