//! The list of source formats, and how a path is matched to one.

use std::fmt;
use std::path::{Path, PathBuf};

use super::format::Format;
use super::reader::Reader;
use super::{Disk, Options};

#[rustfmt::skip]
const FORMATS: &[&dyn Format] = &[
    &super::glyphs::GlyphsFile,
    &super::glyphs::GlyphsPackage,
    &super::ufo::Ufo,
    &super::ufo::Designspace,
];

/// One of the formats. Its facts are described in [`FormatFacts`](super::format::FormatFacts).
#[derive(Clone, Copy)]
pub struct SourceFormat(pub(super) &'static dyn Format);

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

impl SourceFormat {
    pub fn all() -> impl Iterator<Item = Self> {
        FORMATS.iter().copied().map(Self)
    }

    pub fn by_extension(path: &Path) -> Option<Self> {
        Self::all().find(|format| has_extension(path, format.extension()))
    }

    /// By the first bytes of a file.
    pub fn by_content(start: &[u8]) -> Option<Self> {
        Self::all().find(|format| format.0.recognizes_file(start))
    }

    /// By its extension, or else by what is in it.
    pub fn of_folder(folder: &Path, disk: &dyn Disk) -> Option<Self> {
        let by_extension = Self::by_extension(folder).filter(|format| format.is_folder());
        by_extension.or_else(|| Self::all().find(|format| format.0.recognizes_folder(folder, disk)))
    }

    /// Whether a folder of this format has files with this one's extension, as a UFO has `A_.glif`.
    pub fn may_contain(self, file: &Path) -> bool {
        self.0.facts().inner_extensions.iter().any(|extension| has_extension(file, extension))
    }

    pub fn is_folder(self) -> bool {
        !self.0.facts().inner_extensions.is_empty()
    }

    pub fn extension(self) -> &'static str {
        self.0.facts().extension
    }

    pub fn title(self) -> &'static str {
        self.0.facts().title
    }

    pub fn may_share_files(self) -> bool {
        self.0.facts().may_share_files
    }

    pub fn has_lib_plist(self) -> bool {
        self.0.facts().has_lib_plist
    }

    pub fn has_masters(self) -> bool {
        self.0.facts().has_masters
    }

    /// Whether another source can be built from it, as from a UFO.
    pub fn may_be_master(self) -> bool {
        self.may_share_files() && !self.has_masters()
    }

    /// The other sources that it is built from. Empty if it cannot be read.
    pub fn masters(self, root: &Path, disk: &dyn Disk) -> Vec<PathBuf> {
        self.0.masters(&Reader::new(root, &Options::default(), disk)).unwrap_or_default()
    }
}

impl PartialEq for SourceFormat {
    fn eq(&self, other: &Self) -> bool {
        self.extension() == other.extension()
    }
}

impl Eq for SourceFormat {}

impl fmt::Debug for SourceFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, ".{}", self.extension())
    }
}
