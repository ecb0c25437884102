//! The list of source formats, and how a path is matched to one.

use std::path::{Path, PathBuf};

use super::format::{Format, FormatFacts};
use super::reader::Reader;
use super::{Disk, Options};

#[rustfmt::skip]
const FORMATS: &[&dyn Format] = &[
    &super::glyphs::GlyphsFile,
    &super::glyphs::GlyphsPackage,
    &super::ufo::Ufo,
    &super::ufo::Designspace,
];

/// One of the formats.
#[derive(Clone, Copy)]
pub struct SourceFormat(pub(super) &'static dyn Format);

/// Ignores case.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| extensions.iter().any(|known| extension.eq_ignore_ascii_case(known)))
}

impl SourceFormat {
    pub fn facts(self) -> FormatFacts {
        self.0.facts()
    }

    pub fn all() -> impl Iterator<Item = Self> {
        FORMATS.iter().copied().map(Self)
    }

    pub fn by_extension(path: &Path) -> Option<Self> {
        Self::all().find(|format| has_extension(path, &[format.facts().extension]))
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
        has_extension(file, self.facts().inner_extensions)
    }

    pub fn is_folder(self) -> bool {
        !self.facts().inner_extensions.is_empty()
    }

    /// Whether another source can be built from it, as from a UFO.
    pub fn may_be_master(self) -> bool {
        self.facts().may_share_files && !self.facts().has_masters
    }

    /// The family names that it gives to itself and its instances. Empty if it cannot be read.
    pub fn family_names(self, root: &Path, disk: &dyn Disk) -> Vec<String> {
        self.0.family_names(&Reader::new(root, &Options::default(), disk)).unwrap_or_default()
    }

    /// The other sources that it is built from. Empty if it cannot be read.
    pub fn masters(self, root: &Path, disk: &dyn Disk) -> Vec<PathBuf> {
        self.0.masters(&Reader::new(root, &Options::default(), disk)).unwrap_or_default()
    }
}

impl PartialEq for SourceFormat {
    fn eq(&self, other: &Self) -> bool {
        self.facts().extension == other.facts().extension
    }
}
