//! Why a glyph is renamed, and why it is not.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::font::RenameObstacle;
use crate::meaning::Basis;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reason {
    /// The same text in another spelling.
    Respelled,
    /// The name said one thing and the cmap another; the cmap was followed.
    Contradiction,
    /// The same, where the font shows that the name was wrong.
    WrongName,
    StandsFor(Basis),
    /// It takes over a name that PostScript needs, as U+00B5 takes `mu` from U+03BC.
    Inherited,
    FirstGlyph,
    Clash,
    Mapped,
    Decided,
    Stripped,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Respelled => "the same text, respelled",
            Self::Contradiction => "the name contradicted the cmap",
            Self::WrongName => "named for its code point; the font shows that the name was wrong",
            Self::Inherited => "takes over the name by which PostScript finds it",
            Self::StandsFor(Basis::CodePoint) => "named for its code point",
            Self::StandsFor(Basis::PrivateCodePoint) => "named for its private-use code point",
            Self::StandsFor(Basis::OtherGlyphs) => "named after the glyphs it is built from",
            Self::StandsFor(Basis::OwnText | Basis::CorrectedName) => "the text that the name was meant to have",
            Self::StandsFor(Basis::VariationSequence) => "named for its variation sequence",
            Self::StandsFor(Basis::SizeVariant) => "named for the glyph that MATH makes it a size of",
            Self::StandsFor(Basis::Substitution(tag)) => return write!(f, "named for what `{tag}` makes it from"),
            Self::StandsFor(Basis::None | Basis::KeptName) => "a legal name; nothing shows what it stands for",
            Self::FirstGlyph => "glyph 0 must be .notdef",
            Self::Clash => "another glyph has the plain name",
            Self::Mapped => "as the map says",
            Self::Decided => "as decided",
            Self::Stripped => "names stripped",
        })
    }
}

/// Why a glyph that should be renamed is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum KeepReason {
    Protected,
    Decided,
    SeacPart,
    ExpertEncoding,
    CmapInDoubt,
    CmapIsWrong,
    /// The name that it should get belongs to a glyph that is kept.
    NameIsTaken,
    /// What it stands for may depend on feature code that was not followed.
    UnknownSubstitutions,
    InSource(RenameObstacle),
}

impl fmt::Display for KeepReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Protected => "protected by --keep",
            Self::Decided => "its name was typed or accepted in the decisions",
            Self::SeacPart => "an accented glyph (seac) finds it by this name",
            Self::CmapInDoubt => "the cmap may be what is wrong; if it is right, use --trust-cmap",
            Self::ExpertEncoding => "the font's built-in encoding finds it by this name",
            Self::CmapIsWrong => {
                "the font shows that the cmap is wrong; correct it with `encode --set`, or use --trust-cmap"
            }
            Self::NameIsTaken => "its new name belongs to another glyph, which is kept",
            Self::UnknownSubstitutions => "its name may depend on feature code that was not followed",
            Self::InSource(obstacle) => obstacle.reason(),
        })
    }
}
