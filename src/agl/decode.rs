//! Name to text: [section 2] of the AGL Specification.
//!
//! [section 2]: https://github.com/adobe-type-tools/agl-specification#2-the-mapping

use super::lists;
use crate::unicode::{Text, is_private};

/// Which lists apply: the Zapf Dingbats list is for that font alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lists {
    #[default]
    Standard,
    ZapfDingbats,
}

/// How one part of a name was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `a1`, in the Zapf Dingbats list.
    Dingbat,
    /// `eacute`, in the Adobe Glyph List For New Fonts.
    Aglfn,
    /// `afii10017`, in the AGL but not the AGLFN.
    Legacy,
    /// `Asmall`, in the AGL with a private-use value.
    Private,
    /// `apple`: private use, but there is nothing better to call it.
    Apple,
    /// `uni20AC`.
    Uni,
    /// `u1040C`.
    U,
    Unmapped,
}

/// The base, and the suffix with its period.
pub fn split_suffix(name: &[u8]) -> (&[u8], &[u8]) {
    name.split_at(name.iter().position(|&byte| byte == b'.').unwrap_or(name.len()))
}

pub fn parts(base: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    base.split(|&byte| byte == b'_')
}

pub fn decode(name: &[u8], lists: Lists) -> Text {
    let mut text = Text::new();
    for part in parts(split_suffix(name).0) {
        read_part(part, lists, &mut text);
    }
    text
}

/// Appends the text of one part.
#[inline]
pub fn read_part(part: &[u8], lists: Lists, text: &mut Text) -> Form {
    // No listed name has a hex form, so the cheaper test can come first.
    if let Some(form) = read_hex(part, text) {
        return form;
    }
    if let Some(listed) = (lists == Lists::ZapfDingbats).then(|| lists::zapf_dingbats(part)).flatten() {
        text.extend_from_slice(listed.text);
        return Form::Dingbat;
    }
    let Some(listed) = lists::agl(part) else { return Form::Unmapped };
    listed.text.iter().for_each(|&c| text.push(c));
    match part {
        _ if listed.in_aglfn => Form::Aglfn,
        b"apple" => Form::Apple,
        _ if listed.text.iter().any(|&c| is_private(c)) => Form::Private,
        _ => Form::Legacy,
    }
}

fn read_hex(part: &[u8], text: &mut Text) -> Option<Form> {
    let scalar = |digits| char::from_u32(upper_hex(digits)?);
    match part {
        [b'u', b'n', b'i', digits @ ..] if !digits.is_empty() && digits.len() % 4 == 0 => {
            let before = text.len();
            for group in digits.chunks_exact(4) {
                let Some(c) = scalar(group) else {
                    text.truncate(before);
                    return None;
                };
                text.push(c);
            }
            Some(Form::Uni)
        }
        [b'u', digits @ ..] if (4..=6).contains(&digits.len()) => {
            text.push(scalar(digits)?);
            Some(Form::U)
        }
        _ => None,
    }
}

/// The value of at most eight upper-case hex digits.
pub(super) fn upper_hex(digits: &[u8]) -> Option<u32> {
    const NO_DIGIT: u8 = 16;
    static VALUES: [u8; 256] = {
        let (mut values, mut value) = ([NO_DIGIT; 256], 0);
        while value < 16 {
            values[b"0123456789ABCDEF"[value] as usize] = value as u8;
            value += 1;
        }
        values
    };
    // A table, because a branch between digits and letters cannot be predicted.
    let digits = digits.iter().map(|&digit| VALUES[usize::from(digit)]);
    let (value, seen) = digits.fold((0, 0), |(value, seen), digit| (value << 4 | u32::from(digit), seen | digit));
    (seen < NO_DIGIT).then_some(value)
}

/// Whether a suffix seems to hold the rest of a ligature, as in `T.swash_h`. `f._i` is only the f that comes before i.
pub fn is_ligature_suffix(suffix: &[u8], lists: Lists) -> bool {
    suffix.contains(&b'_')
        && !suffix.starts_with(b"._")
        && parts(suffix).skip(1).all(|piece| !decode(piece, lists).is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(name: &str, lists: Lists) -> String {
        decode(name.as_bytes(), lists).into_iter().collect()
    }

    #[test]
    fn the_examples_of_the_specification() {
        for (name, expected) in [
            ("Lcommaaccent", "\u{13B}"),
            ("uni20AC0308", "\u{20AC}\u{308}"),
            ("u1040C", "\u{1040C}"),
            ("uniD801DC0C", ""),
            ("uni20ac", ""),
            ("Lcommaaccent_uni20AC0308_u1040C.alternate", "\u{13B}\u{20AC}\u{308}\u{1040C}"),
            ("uni013B", "\u{13B}"),
            ("u013B", "\u{13B}"),
            ("foo", ""),
            (".notdef", ""),
            ("Ogoneksmall", "\u{F6FB}"),
        ] {
            assert_eq!(text(name, Lists::Standard), expected, "{name}");
        }
    }

    #[test]
    fn the_edges_of_the_hex_forms() {
        for name in ["uni", "uni004", "uni0041D800", "u123", "u1234567", "u110000", "uD800", "uni+041"] {
            assert_eq!(text(name, Lists::Standard), "", "{name}");
        }
        assert_eq!(text("u10FFFF_f_foo_dalethatafpatah", Lists::Standard), "\u{10FFFF}f\u{5D3}\u{5B2}");
    }

    #[test]
    fn dingbat_names_need_their_font() {
        assert_eq!(
            (text("a1_A", Lists::Standard), text("a1_A", Lists::ZapfDingbats)),
            ("A".into(), "\u{2701}A".into())
        );
    }
}
