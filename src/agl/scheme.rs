//! Text to name: [section 6] of the AGL Specification.
//!
//! [section 6]: https://github.com/adobe-type-tools/agl-specification#6-assigning-glyph-names-in-new-fonts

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

/// A name being built. Nearly all fit without an allocation.
pub type Name = smallvec::SmallVec<[u8; 40]>;

fn in_bmp(c: char) -> bool {
    c <= '\u{FFFF}'
}

fn push_hex(name: &mut Name, c: char) {
    let value = u32::from(c);
    let digits = [20, 16, 12, 8, 4, 0].map(|shift| b"0123456789ABCDEF"[(value >> shift & 15) as usize]);
    name.extend_from_slice(&digits[usize::from(value < 0x10_0000) + usize::from(value < 0x1_0000)..]);
}

fn start_part(name: &mut Name, start: &str) {
    if !name.is_empty() {
        name.push(b'_');
    }
    name.extend_from_slice(start.as_bytes());
}

fn prefix(c: char) -> &'static str {
    if in_bmp(c) { "uni" } else { "u" }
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
        self.spell(text).into_iter().map(char::from).collect()
    }

    /// `ffi` is `f_f_i`. If any character has no listed name, and all are in the BMP, they share one `uni`: `aЖ` is
    /// `uni00610416`.
    pub(crate) fn spell(self, text: &[char]) -> Name {
        let one_group =
            text.len() > 1 && text.iter().all(|&c| in_bmp(c)) && text.iter().any(|&c| self.listed_name(c).is_none());
        if one_group { compact_name(text) } else { self.joined_name(text) }
    }

    /// One part for each character: `aЖ` is `a_uni0416`.
    pub(crate) fn joined_name(self, text: &[char]) -> Name {
        let mut name = Name::new();
        for &c in text {
            let listed = self.listed_name(c);
            start_part(&mut name, listed.unwrap_or(prefix(c)));
            if listed.is_none() {
                push_hex(&mut name, c);
            }
        }
        name
    }

    /// Whether a base is a ligature whose parts are each spelled by this scheme, as `a_uni0416` is by the AGLFN.
    pub(crate) fn accepts_ligature(self, base: &[u8]) -> bool {
        let as_spelled = |part: &[u8]| !part.is_empty() && *self.spell(&decode(part, Lists::Standard)) == *part;
        base.contains(&b'_') && parts(base).all(as_spelled)
    }
}

/// Whether a listed name is only a number from an old catalogue, as `SF100000`, which says less than the code point.
pub fn is_catalogue_number(listed_name: &str) -> bool {
    listed_name.bytes().filter(u8::is_ascii_digit).count() > 1
}

/// The hex spelling in which each run of BMP characters shares one `uni`: `ab😀` is `uni00610062_u1F600`.
pub fn compact_name(text: &[char]) -> Name {
    let mut name = Name::new();
    for run in text.chunk_by(|&a, &b| in_bmp(a) && in_bmp(b)) {
        start_part(&mut name, prefix(run[0]));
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
        assert_eq!(&compact_name(&['a', 'b', '😀', '😀', 'c'])[..], b"uni00610062_u1F600_u1F600_uni0063");
    }
}
