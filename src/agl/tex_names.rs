//! Names that mean one character in the AGL and another in TeX: `cdot` is ċ in the AGL, and ⋅ in TeX.

/// The commands of the LaTeX package unicode-math that the AGL lists with another value, apart from the double mappings.
const TEX_NAMES: [(&[u8], char); 13] = [
    (b"acute", '\u{0301}'),
    (b"bar", '\u{0304}'),
    (b"breve", '\u{0306}'),
    (b"cdot", '\u{22C5}'),
    (b"epsilon", '\u{03F5}'),
    (b"gimel", '\u{2137}'),
    (b"grave", '\u{0300}'),
    (b"ll", '\u{226A}'),
    (b"lparen", '('),
    (b"oslash", '\u{2298}'),
    (b"phi", '\u{03D5}'),
    (b"rparen", ')'),
    (b"tilde", '\u{0303}'),
];

/// The character that TeX means by a name, where the AGL means another.
pub fn tex_character(name: &[u8]) -> Option<char> {
    TEX_NAMES.iter().find(|(listed, _)| *listed == name).map(|&(_, c)| c)
}
