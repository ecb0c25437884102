//! Text to name: section 6 of the AGL Specification.

use super::{Lists, aglfn_name, decode, parts};

/// A way of spelling glyph names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scheme {
    /// The Adobe Glyph List For New Fonts where it has a name (`eacute`), else hex.
    #[default]
    Aglfn,
    /// Hex for every character (`uni00E9`, `u1F600`).
    Uni,
}

fn in_bmp(c: char) -> bool {
    c <= '\u{FFFF}'
}

fn push_hex(name: &mut String, c: char) {
    let value = u32::from(c);
    let digits = (u32::BITS - value.leading_zeros()).div_ceil(4).max(4);
    name.extend((0..digits).rev().map(|place| char::from(b"0123456789ABCDEF"[(value >> (4 * place) & 15) as usize])));
}

impl Scheme {
    pub(crate) const ALL: [Self; 2] = [Self::Aglfn, Self::Uni];

    pub(crate) fn id(self) -> &'static str {
        match self {
            Self::Aglfn => "aglfn",
            Self::Uni => "uni",
        }
    }

    fn listed_name(self, c: char) -> Option<&'static str> {
        (self == Self::Aglfn).then(|| aglfn_name(c)).flatten()
    }

    pub(crate) fn name(self, text: &[char]) -> String {
        let one_group = text.iter().all(|&c| in_bmp(c)) && text.iter().any(|&c| self.listed_name(c).is_none());
        if one_group { compact_name(text) } else { self.joined_name(text) }
    }

    /// One part for each character.
    pub(crate) fn joined_name(self, text: &[char]) -> String {
        let mut name = String::new();
        for &c in text {
            if !name.is_empty() {
                name.push('_');
            }
            match self.listed_name(c) {
                Some(listed) => name += listed,
                None => {
                    name += if in_bmp(c) { "uni" } else { "u" };
                    push_hex(&mut name, c);
                }
            }
        }
        name
    }

    /// Whether a base is joined by `_` from parts that this scheme would spell the same.
    pub(crate) fn accepts_ligature(self, base: &[u8]) -> bool {
        let as_spelled = |part: &[u8]| !part.is_empty() && self.name(&decode(part, Lists::Standard)).as_bytes() == part;
        base.contains(&b'_') && parts(base).all(as_spelled)
    }
}

/// The hex spelling in which each run of BMP characters shares one `uni`.
pub fn compact_name(text: &[char]) -> String {
    let mut name = String::with_capacity(3 + 4 * text.len());
    for run in text.chunk_by(|&a, &b| in_bmp(a) && in_bmp(b)) {
        if !name.is_empty() {
            name.push('_');
        }
        name += if in_bmp(run[0]) { "uni" } else { "u" };
        run.iter().for_each(|&c| push_hex(&mut name, c));
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_schemes() {
        for (text, aglfn, uni) in [
            ("é", "eacute", "uni00E9"),
            ("Δ", "uni0394", "uni0394"),
            ("😀", "u1F600", "u1F600"),
            ("\u{10FFFD}", "u10FFFD", "u10FFFD"),
            ("ffi", "f_f_i", "uni006600660069"),
            ("aЖ", "uni00610416", "uni00610416"),
            ("aЖ😀", "a_uni0416_u1F600", "uni0061_uni0416_u1F600"),
        ] {
            let text: Vec<char> = text.chars().collect();
            assert_eq!([Scheme::Aglfn.name(&text), Scheme::Uni.name(&text)], [aglfn, uni]);
        }
        assert_eq!(compact_name(&['a', 'b', '😀', '😀', 'c']), "uni00610062_u1F600_u1F600_uni0063");
    }
}
