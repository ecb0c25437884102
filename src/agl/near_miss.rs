//! Malformed `uni` and `u` names, such as `uni00e9`, `uni1F600` and `U+0F61`.

use super::decode::upper_hex;
use super::decode_1998::utf16_groups;
use super::{Form, Lists, parts, read_part, split_suffix};
use crate::unicode::{Database, Text};

pub struct NearMiss<'a> {
    prefix: &'a [u8],
    digits: &'a [u8],
    /// The glyph's own code point, if the digits spell it.
    spelled: Option<char>,
}

impl<'a> NearMiss<'a> {
    /// `uni`, `u` or `U+` in any case, and then only hex digits.
    fn split(part: &[u8]) -> Option<(&[u8], &[u8])> {
        let (prefix, digits) = part.split_at(match part {
            [b'u' | b'U', b'n' | b'N', b'i' | b'I', ..] => 3,
            [b'u' | b'U', b'+', ..] => 2,
            [b'u' | b'U', ..] => 1,
            _ => return None,
        });
        (!digits.is_empty() && digits.iter().all(u8::is_ascii_hexdigit)).then_some((prefix, digits))
    }

    pub fn has_shape(part: &[u8]) -> bool {
        Self::split(part).is_some()
    }

    /// Judges a part that maps to nothing. `uniface` and `u1` are taken for words, unless the glyph has the code
    /// point that they spell, as U+FACE.
    pub fn of(part: &'a [u8], code_points: &[char]) -> Option<Self> {
        let (prefix, digits) = Self::split(part)?;
        let spelled = scalar(&digits.to_ascii_uppercase()).filter(|c| code_points.contains(c));
        let looks_numeric = digits.len() >= 4 && digits.iter().any(u8::is_ascii_digit);
        (spelled.is_some() || looks_numeric).then_some(Self { prefix, digits, spelled })
    }

    /// The first near miss among the parts of a name, and that part.
    pub fn first_in(name: &'a [u8], code_points: &[char]) -> Option<(&'a [u8], Self)> {
        let is_unmapped = |part| read_part(part, Lists::Standard, &mut Text::new()) == Form::Unmapped;
        parts(split_suffix(name).0)
            .find_map(|part| Some((part, Self::of(part, code_points).filter(|_| is_unmapped(part))?)))
    }

    fn has_uni_prefix(&self) -> bool {
        self.prefix.len() == 3
    }

    /// The text that was meant, where the digits leave no doubt and spell real characters.
    /// `is_encoded` asks the font's cmap.
    pub fn intended_text(&self, is_encoded: impl Fn(char) -> bool) -> Option<Text> {
        let digits = self.digits.to_ascii_uppercase();
        let beyond_bmp = |digits: &[u8]| scalar(digits).filter(|&c| c > '\u{FFFF}');
        let single = match digits.len() {
            _ if self.spelled.is_some() => self.spelled,
            // `U+0F61`.
            4..=6 if !self.has_uni_prefix() => scalar(&digits),
            // `u0001F600` is one character, but `u000D000A` is two: U+D000A lies in an empty plane.
            8 if !self.has_uni_prefix() && digits.starts_with(b"00") => {
                beyond_bmp(&digits).filter(|&c| c < '\u{40000}')
            }
            // `uni1F600` is U+1F600, but `uni20261` may as well be the font's second `uni2026`.
            5 | 6 => beyond_bmp(&digits).filter(|&c| is_encoded(c) || !scalar(&digits[..4]).is_some_and(&is_encoded)),
            _ => None,
        };
        // `u1087310874` is U+10873 U+10874.
        let fives = || {
            let (groups @ [_, _, ..], []) = digits.as_chunks::<5>() else { return None };
            groups.iter().map(|group| beyond_bmp(group)).collect()
        };
        // `uniD83DDE00` is a surrogate pair.
        let fours = || utf16_groups(&digits);
        let several = || if self.has_uni_prefix() { fours().or_else(fives) } else { fives().or_else(fours) };
        let is_character = |&c: &char| is_encoded(c) || !Database::default().is_unassigned(c);
        single.map(|c| Text::from_iter([c])).or_else(several).filter(|text| text.iter().all(is_character))
    }

    /// Every reason why the part maps to nothing.
    pub fn cause(&self) -> String {
        let (digits, uni) = (self.digits.to_ascii_uppercase(), self.has_uni_prefix());
        let right_count = if uni { digits.len() % 4 == 0 } else { (4..=6).contains(&digits.len()) };
        let values = || digits.chunks(if uni { 4 } else { 6 }).filter(|_| right_count).filter_map(upper_hex);
        let causes = [
            (!matches!(self.prefix, b"uni" | b"u"), "the prefix must be `uni` or `u`"),
            (digits != self.digits, "its hex digits are in lower case"),
            (!right_count && uni, "`uni` takes groups of four digits"),
            (!right_count && !uni, "`u` takes four to six digits"),
            (values().any(|value| (0xD800..=0xDFFF).contains(&value)), "it holds a surrogate, which is no character"),
            (values().any(|value| value > 0x10FFFF), "its value is out of range, past U+10FFFF"),
        ];
        causes.iter().filter(|(applies, _)| *applies).map(|(_, cause)| *cause).collect::<Vec<_>>().join(", and ")
    }
}

/// The character of a part that is only hex digits, as the second of `u1F1E6_1F1E8`.
pub fn bare_hex(part: &[u8]) -> Option<char> {
    (4..=6).contains(&part.len()).then(|| scalar(part))?
}

fn scalar(digits: &[u8]) -> Option<char> {
    char::from_u32(upper_hex(Some(digits).filter(|digits| digits.len() <= 8)?)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn near_misses_are_explained_and_mended() {
        for (part, cause, mended) in [
            ("uni00e9", "lower case", Some("é")),
            ("uni1F600", "digits", Some("😀")),
            ("uniD83DDE00", "surrogate", Some("😀")),
            ("u0001F600", "digits", Some("😀")),
            ("u1087310874", "digits", Some("\u{10873}\u{10874}")),
            ("u00660069", "digits", Some("fi")),
            ("U+0F61", "prefix", Some("\u{F61}")),
            ("UNI0041", "prefix", Some("A")),
            ("u110000", "out of range", None),
            ("uniD800", "surrogate", None),
            ("uni5000a", "lower case", None),
            ("uni04301", "digits", None),
            ("uni20261", "digits", None),
        ] {
            let miss = NearMiss::of(part.as_bytes(), &[]).unwrap();
            assert!(miss.cause().contains(cause), "{part}: {}", miss.cause());
            assert_eq!(miss.intended_text(|c| c == '\u{2026}').map(String::from_iter).as_deref(), mended, "{part}");
        }
    }

    #[test]
    fn words_are_near_misses_only_on_the_code_point_they_spell() {
        assert!(["uniface", "u1", "uni", "unicorn"].iter().all(|part| NearMiss::of(part.as_bytes(), &['a']).is_none()));
        assert!(NearMiss::of(b"uniface", &['\u{FACE}']).is_some());
    }
}
