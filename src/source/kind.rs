//! The kinds of source, as their names tell them.

use std::path::{Path, PathBuf};

use super::{Disk, ufo};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Glyphs,
    GlyphsPackage,
    Ufo,
    Designspace,
}

impl Kind {
    pub fn by_extension(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let kinds = [Self::Glyphs, Self::GlyphsPackage, Self::Ufo, Self::Designspace];
        kinds.into_iter().find(|kind| extension.eq_ignore_ascii_case(kind.extension()))
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Glyphs => "glyphs",
            Self::GlyphsPackage => "glyphspackage",
            Self::Ufo => "ufo",
            Self::Designspace => "designspace",
        }
    }

    pub fn is_folder(self) -> bool {
        matches!(self, Self::GlyphsPackage | Self::Ufo)
    }

    /// Whether other sources can have the same files to keep their names in.
    pub fn may_share_files(self) -> bool {
        matches!(self, Self::Ufo | Self::Designspace)
    }

    /// Whether it keeps its production names in a `lib.plist`, which is also a map by itself.
    pub fn has_lib_plist(self) -> bool {
        self == Self::Ufo
    }

    /// Whether it is built from other sources, as a designspace is from UFOs.
    pub fn has_masters(self) -> bool {
        self == Self::Designspace
    }

    /// The other sources that it is built from. Empty if it cannot be read.
    pub fn masters(self, root: &Path, disk: &dyn Disk) -> Vec<PathBuf> {
        if self.has_masters() { ufo::masters_of(root, disk) } else { Vec::new() }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Glyphs | Self::GlyphsPackage => "Glyphs source",
            Self::Ufo => "UFO",
            Self::Designspace => "designspace",
        }
    }
}
