//! How a name's text stands to its glyph's code points.

use super::Reading;
use crate::agl::decode_1998::double_mapping;
use crate::font::CharMap;
use crate::unicode::{composed, equivalent, is_private, is_standard, is_variation_selector};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Agreement {
    /// Neither side says anything against the other.
    #[default]
    Silent,
    /// The text is one of the code points.
    Same,
    /// The text spells out a code point's decomposition, as `f_i` at U+FB01.
    Decomposition,
    /// The glyph has a standard code point, and the name no text.
    Opaque,
    /// The glyph has only the value that the 1998 list gave the name and today's does not.
    DroppedValue,
    /// One character that equals a code point under NFKD, or a code point and a variation selector.
    Equivalent,
    /// A plain name for the NFC form of a code point, which people type and the cmap lacks.
    Composed,
    /// Other text, under a suffix.
    Variant,
    Mismatch,
    /// A plain name for a character that the cmap lacks.
    Missing,
    /// A plain name for a character that the cmap gives to another glyph.
    Shadowed,
}

impl Agreement {
    /// Higher for a better claim to the name.
    pub(super) fn rank(self) -> u8 {
        match self {
            Self::Same => 3,
            Self::Decomposition | Self::DroppedValue | Self::Equivalent | Self::Composed => 2,
            Self::Variant | Self::Mismatch => 0,
            _ => 1,
        }
    }

    /// Whether the name has other text than the cmap gives the glyph, or none.
    pub fn is_dispute(self) -> bool {
        matches!(self, Self::Mismatch | Self::Variant | Self::Opaque)
    }
}

pub fn is_private_only(code_points: &[char]) -> bool {
    !code_points.is_empty() && code_points.iter().all(|&c| is_private(c))
}

fn is_lacking_composed_form(named: char, reading: &Reading, code_points: &[char], cmap: &CharMap) -> bool {
    reading.is_plain()
        && cmap.glyph(named).is_none()
        && cmap.damage.is_none()
        && code_points.iter().any(|&c| composed(&[c])[..] == [named])
}

pub(super) fn of(name: &[u8], reading: &Reading, code_points: &[char], cmap: &CharMap) -> Agreement {
    let character = reading.character();
    if character.is_some_and(|c| code_points.contains(&c)) {
        return Agreement::Same;
    }
    let mut standard = code_points.iter().filter(|&&c| is_standard(c));
    if standard.clone().next().is_some() {
        let has_dropped_value = |values: [char; 2]| values.iter().any(|&c| is_standard(c) && code_points.contains(&c));
        return match character {
            _ if reading.text.is_empty() => Agreement::Opaque,
            _ if double_mapping(name).is_some_and(has_dropped_value) => Agreement::DroppedValue,
            None if matches!(reading.text[..], [base, selector] if is_variation_selector(selector) && code_points.contains(&base)) => {
                Agreement::Equivalent
            }
            _ if !standard.any(|&c| equivalent(&reading.text, &[c])) => {
                if reading.has_suffix {
                    Agreement::Variant
                } else {
                    Agreement::Mismatch
                }
            }
            Some(c) if is_lacking_composed_form(c, reading, code_points, cmap) => Agreement::Composed,
            Some(_) => Agreement::Equivalent,
            None => Agreement::Decomposition,
        };
    }
    // An icon may be called `asterisk`; only a hex name makes a claim about its code point.
    let claim =
        character.filter(|_| reading.is_plain() && cmap.is_unicode() && (code_points.is_empty() || reading.is_hex()));
    match claim {
        Some(c) if is_private(c) && is_private_only(code_points) => Agreement::Mismatch,
        Some(c) if is_standard(c) && cmap.glyph(c).is_some() => Agreement::Shadowed,
        // The entry may be in the part that could not be read.
        Some(c) if is_standard(c) && cmap.damage.is_none() => Agreement::Missing,
        _ => Agreement::Silent,
    }
}
