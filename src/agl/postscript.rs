//! The names by which PostScript programs, `.enc` files and TeX packages ask for glyphs.

use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};
use read_fonts::ps::PredefinedEncoding;

use super::{aglfn_name, lists};

/// What ISOLatin1Encoding has besides StandardEncoding and the AGLFN's names for Latin-1; then TeX's ligatures.
const OTHERS: [&str; 7] = ["minus", "onesuperior", "twosuperior", "threesuperior", "ff", "ffi", "ffl"];

fn names_in(encoding: PredefinedEncoding) -> impl Iterator<Item = &'static str> {
    (0..=u8::MAX).map(move |code| encoding.name(code)).filter(|&name| !matches!(name, ".notdef" | ""))
}

/// The character of a name in StandardEncoding or ISOLatin1Encoding, or of one of TeX's ligatures.
pub fn character(name: &[u8]) -> Option<char> {
    static CHARACTERS: LazyLock<HashMap<&[u8], char>> = LazyLock::new(|| {
        let latin_1 = ('\u{A1}'..='\u{FF}').filter_map(aglfn_name);
        let names = names_in(PredefinedEncoding::Standard).chain(latin_1).chain(OTHERS).map(str::as_bytes);
        names.filter_map(|name| Some((name, *lists::agl(name)?.text.first()?))).collect()
    });
    CHARACTERS.get(name).copied()
}

pub fn is_in_expert_encoding(name: &[u8]) -> bool {
    static NAMES: LazyLock<HashSet<&[u8]>> =
        LazyLock::new(|| names_in(PredefinedEncoding::Expert).map(str::as_bytes).collect());
    NAMES.contains(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_encodings_are_covered() {
        let spacing = ["nonbreakingspace", "softhyphen"];
        let latin_1 = names_in(PredefinedEncoding::IsoLatin1).filter(|name| !spacing.contains(name));
        assert_eq!(Vec::from_iter(latin_1.filter(|name| character(name.as_bytes()).is_none())), [""; 0]);
        assert_eq!(["mu", "fi", "Euro"].map(|name| character(name.as_bytes())), [Some('\u{B5}'), Some('ﬁ'), None]);
    }
}
