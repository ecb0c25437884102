//! Code points and their seven basic types (core specification, section 2.4).

use std::fmt;

use icu_properties::props::GeneralCategory;
use icu_properties::{CodePointMapData, CodePointMapDataBorrowed};

/// Any value up to U+10FFFF, surrogates included. Shown as `U+0041`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CodePoint(pub u32);

impl CodePoint {
    /// Reads bare hex digits.
    pub fn from_hex(digits: &str) -> Option<Self> {
        let value = u32::from_str_radix(digits, 16).ok()?;
        (value <= 0x10FFFF && !digits.starts_with('+')).then_some(Self(value))
    }

    /// Reads `U+1E5A`, `u+e9`, `0x1E5A` or `1E5A`. Without a prefix it takes four digits, as `65` may be decimal.
    pub fn from_typed(text: &str) -> Option<Self> {
        let text = text.trim();
        let prefixed = ["U+", "u+", "0x", "0X"].iter().find_map(|prefix| text.strip_prefix(prefix));
        Self::from_hex(prefixed.or((4..=6).contains(&text.len()).then_some(text))?)
    }

    pub fn to_char(self) -> Option<char> {
        char::from_u32(self.0)
    }

    pub fn list(text: &[char]) -> Vec<Self> {
        text.iter().map(|&c| c.into()).collect()
    }

    /// "U+0066 U+0069".
    pub fn join(text: &[char]) -> String {
        let mut joined = String::with_capacity(9 * text.len());
        for &c in text {
            joined.extend((!joined.is_empty()).then_some(' '));
            joined += Self::from(c).spelled(&mut [0; _]);
        }
        joined
    }

    /// As `format!("U+{:04X}")`, but quicker, as a long report has several for each finding.
    fn spelled(self, buffer: &mut [u8; 10]) -> &str {
        let digits = (self.0.checked_ilog(16).unwrap_or(0) as usize + 1).max(4);
        buffer[..2].copy_from_slice(b"U+");
        for (place, digit) in buffer[2..2 + digits].iter_mut().rev().enumerate() {
            *digit = b"0123456789ABCDEF"[(self.0 >> (4 * place) & 0xF) as usize];
        }
        str::from_utf8(&buffer[..2 + digits]).unwrap_or_default()
    }
}

impl From<char> for CodePoint {
    fn from(c: char) -> Self {
        Self(c.into())
    }
}

impl fmt::Display for CodePoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.spelled(&mut [0; _]))
    }
}

impl serde::Serialize for CodePoint {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.spelled(&mut [0; _]))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodePointType {
    Graphic,
    Format,
    Control,
    PrivateUse,
    Surrogate,
    Noncharacter,
    Reserved,
}

impl CodePointType {
    /// The type in the built-in version of Unicode.
    pub(super) fn of(point: CodePoint) -> Self {
        use GeneralCategory as Category;
        match CodePointMapData::<Category>::new().get32(point.0) {
            Category::Control => Self::Control,
            Category::PrivateUse => Self::PrivateUse,
            Category::Surrogate => Self::Surrogate,
            Category::Format | Category::LineSeparator | Category::ParagraphSeparator => Self::Format,
            Category::Unassigned if matches!(point.0, 0xFDD0..=0xFDEF) || point.0 & 0xFFFE == 0xFFFE => {
                Self::Noncharacter
            }
            Category::Unassigned => Self::Reserved,
            _ => Self::Graphic,
        }
    }

    /// The prefix of a code point label (section 4.8, table 4-9).
    pub fn label(self) -> &'static str {
        match self {
            Self::Graphic => "graphic",
            Self::Format => "format",
            Self::Control => "control",
            Self::PrivateUse => "private-use",
            Self::Surrogate => "surrogate",
            Self::Noncharacter => "noncharacter",
            Self::Reserved => "reserved",
        }
    }
}

/// Reserved or a noncharacter, in the built-in version.
pub(super) fn is_unassigned(c: char) -> bool {
    const CATEGORIES: CodePointMapDataBorrowed<GeneralCategory> = CodePointMapData::new();
    // The first gap in Unicode is at U+0378.
    c >= '\u{378}' && CATEGORIES.get(c) == GeneralCategory::Unassigned
}

/// Private use (section 23.5). The last two code points of each plane are noncharacters.
pub fn is_private(c: char) -> bool {
    matches!(c, '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..='\u{FFFFD}' | '\u{100000}'..='\u{10FFFD}')
}

/// The annotation controls and the object replacement character, which software keeps in text and never draws.
pub fn is_placeholder(c: char) -> bool {
    matches!(c, '\u{FFF9}'..='\u{FFFC}')
}

/// Neither private use nor a control.
pub fn is_standard(c: char) -> bool {
    !is_private(c) && !c.is_control()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_point_has_at_least_four_digits() {
        for value in [0, 0xA, 0xFFF, 0x1000, 0xFFFF, 0x1_0000, 0x10_FFFF, u32::MAX] {
            assert_eq!(CodePoint(value).to_string(), format!("U+{value:04X}"));
        }
        assert_eq!(CodePoint::join(&['f', '\u{1F600}']), "U+0066 U+1F600");
    }
}
