//! Whether a run takes the compiled fonts of a folder, its sources, or both.

pub const FONT_EXTENSIONS: [&str; 9] = ["ttf", "otf", "ttc", "otc", "woff", "woff2", "pfa", "pfb", "t1"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kinds {
    Fonts,
    /// The sources only if the folder has no compiled font.
    #[default]
    FontsOrElseSources,
    FontsAndSources,
    Sources,
    /// As `Sources`, and a compiled font is passed over even if it is named, as by the shell's `*`.
    NothingButSources,
}

impl Kinds {
    pub fn takes_fonts(self) -> bool {
        !matches!(self, Self::Sources | Self::NothingButSources)
    }

    pub fn takes_sources(self, folder_has_fonts: bool) -> bool {
        self != Self::Fonts && !(self == Self::FontsOrElseSources && folder_has_fonts)
    }

    /// Whether a font that lies inside a UFO or a package is found too.
    pub fn enters_sources(self) -> bool {
        matches!(self, Self::Fonts | Self::FontsOrElseSources)
    }
}
