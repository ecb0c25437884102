//! Name to text as old software does it: section 3.a of Adobe's "Unicode and Glyph Names" (1998), which the
//! AGL Specification replaced.

use super::decode::upper_hex;
use super::{Lists, lists, parts, split_suffix};
use crate::unicode::Text;

/// Section 4.c, the preferred value first.
const DOUBLE_MAPPINGS: [(&[u8], [char; 2]); 12] = [
    (b"Delta", ['\u{2206}', '\u{0394}']),
    (b"Omega", ['\u{2126}', '\u{03A9}']),
    (b"Scedilla", ['\u{015E}', '\u{F6C1}']),
    (b"Tcommaaccent", ['\u{021A}', '\u{0162}']),
    (b"fraction", ['\u{2044}', '\u{2215}']),
    (b"hyphen", ['\u{002D}', '\u{00AD}']),
    (b"macron", ['\u{00AF}', '\u{02C9}']),
    (b"mu", ['\u{00B5}', '\u{03BC}']),
    (b"periodcentered", ['\u{00B7}', '\u{2219}']),
    (b"scedilla", ['\u{015F}', '\u{F6C2}']),
    (b"space", ['\u{0020}', '\u{00A0}']),
    (b"tcommaaccent", ['\u{021B}', '\u{0163}']),
];

pub fn double_mapping(name: &[u8]) -> Option<[char; 2]> {
    DOUBLE_MAPPINGS.iter().find(|(listed, _)| *listed == name).map(|&(_, values)| values)
}

/// What a name means, in the document's own terms.
#[derive(Debug, Default)]
pub struct Semantics {
    /// Characters in order if `decomposition`; otherwise one value, or the two of a double mapping.
    pub values: Text,
    pub decomposition: bool,
    pub variant: bool,
}

/// `None` is the document's UNRECOGNIZED.
pub fn decode(name: &[u8], lists: Lists) -> Option<Semantics> {
    let (base, suffix) = split_suffix(name);
    let (values, decomposition) = if let Some(both) = double_mapping(base) {
        (Text::from_iter(both), false)
    } else if base.contains(&b'_') {
        let components: Option<Vec<Text>> = parts(base).map(|part| component(part, lists)).collect();
        (components?.into_iter().flatten().collect(), true)
    } else {
        let values = component(base, lists).or_else(|| codes(base))?;
        let several = values.len() > 1;
        (values, several)
    };
    Some(Semantics { values, decomposition, variant: !suffix.is_empty() })
}

/// Sections II and III: a listed name, or `uni` and one character.
pub(super) fn component(part: &[u8], lists: Lists) -> Option<Text> {
    let dingbat = (lists == Lists::ZapfDingbats).then(|| lists::zapf_dingbats(part)).flatten();
    let preferred = double_mapping(part).map(|[first, _]| Text::from_iter([first]));
    let listed = || dingbat.or_else(|| lists::agl(part)).map(|listed| Text::from(listed.text));
    preferred.or_else(listed).or_else(|| codes(part).filter(|text| text.len() == 1))
}

/// `uni` and UTF-16 code units (section 2.c.i).
fn codes(part: &[u8]) -> Option<Text> {
    let digits = part.strip_prefix(b"uni").filter(|digits| !digits.is_empty())?;
    utf16_groups(digits)
}

pub(super) fn utf16_groups(digits: &[u8]) -> Option<Text> {
    let (groups, []) = digits.as_chunks::<4>() else { return None };
    let units: Option<Vec<u16>> = groups.iter().map(|group| Some(upper_hex(group)? as u16)).collect();
    char::decode_utf16(units?).map(Result::ok).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(name: &str) -> Option<(String, bool, bool)> {
        decode(name.as_bytes(), Lists::Standard).map(|s| (s.values.into_iter().collect(), s.decomposition, s.variant))
    }

    #[test]
    fn every_row_of_the_example_table() {
        for (name, values, decomposition, variant) in [
            ("T", "T", false, false),
            ("T.swash", "T", false, true),
            ("mu", "\u{B5}\u{3BC}", false, false),
            ("uni03BC", "\u{3BC}", false, false),
            ("T_h", "Th", true, false),
            ("T_h.", "Th", true, true),
            ("T_h.swash", "Th", true, true),
            ("T.h_swash", "T", false, true),
            ("T_uni0127", "T\u{127}", true, false),
            ("uni01B703020300", "\u{1B7}\u{302}\u{300}", true, false),
            ("zerooldstyle", "\u{F730}", false, false),
        ] {
            assert_eq!(read(name), Some((values.into(), decomposition, variant)), "{name}");
        }
        assert_eq!((read("T_"), read("uni03bc")), (None, None));
    }

    #[test]
    fn where_it_differs_from_the_current_algorithm() {
        assert_eq!(read("uniD801DC0C"), Some(("\u{1040C}".into(), false, false)));
        assert_eq!(read("mu_Tcommaaccent"), Some(("\u{B5}\u{21A}".into(), true, false)));
        for name in ["u1040C", "f_foo", "f_uni00660069", "uniD801", ".notdef"] {
            assert_eq!(read(name), None, "{name}");
        }
    }
}
