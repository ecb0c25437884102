//! How a name's text compares with its glyph's code points.

use crate::unicode::Database;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Agreement {
    /// Neither side says anything against the other: an unencoded `a.sc`.
    #[default]
    Silent,
    /// The text is one of the code points: `A` at U+0041.
    Same,
    /// The text spells out a code point's decomposition: `f_i` at U+FB01. Also the text that is typed for an Arabic
    /// presentation form: `uni0651064E` at U+FC60, whose decomposition starts with a space.
    Decomposition,
    /// The glyph has a standard code point, and the name no text: `interrobang` at U+203D.
    Opaque,
    /// The glyph has only the value that the 1998 list gave the name and today's does not: `Delta` at U+0394.
    DroppedValue,
    /// The text is a radical or a stroke, and the glyph is an ideograph's: `uni2F47` at U+2F47 and U+65E5.
    Radical,
    /// One character that equals a code point under NFKD (`two.superior` at U+00B2), or a code point and a variation
    /// selector.
    Equivalent,
    /// A plain name for the NFC form of a code point, which people type and the cmap lacks: `alphatonos` at U+1F71.
    Composed,
    /// Other text, under a suffix: `Eacute.1` at U+00CD.
    Variant,
    /// Other text: `gravecomb` at U+0301.
    Mismatch,
    /// A plain name for a character that the cmap lacks: an unencoded `Euro`.
    Missing,
    /// A plain name for a character that the cmap gives to another glyph: `uni0041` beside `A` at U+0041.
    Shadowed,
}

impl Agreement {
    /// Among glyphs with the same name, the highest has the best claim to it.
    pub(super) fn rank(self) -> u8 {
        match self {
            Self::Same => 3,
            Self::Decomposition | Self::DroppedValue | Self::Radical | Self::Equivalent | Self::Composed => 2,
            Self::Variant | Self::Mismatch => 0,
            _ => 1,
        }
    }

    /// Whether the name has other text than the cmap gives the glyph, or none.
    pub fn is_dispute(self) -> bool {
        matches!(self, Self::Mismatch | Self::Variant | Self::Opaque)
    }
}

/// An unassigned code point counts as private use, as it says no more about the glyph.
pub(super) fn is_private_only(code_points: &[char], unicode: &Database) -> bool {
    !code_points.is_empty() && code_points.iter().all(|&c| unicode.is_private_or_unassigned(c))
}
