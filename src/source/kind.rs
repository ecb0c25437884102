//! The kinds of source, as their names tell them.

use std::path::Path;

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

    pub fn title(self) -> &'static str {
        match self {
            Self::Glyphs | Self::GlyphsPackage => "Glyphs source",
            Self::Ufo => "UFO",
            Self::Designspace => "designspace",
        }
    }
}
