//! The code points that makeotf gives a line of a GOADB, as AFDKO 5.0 does it.
//!
//! A line with a third column gets those code points and no others. Any other gets that of its production name: a `uni`
//! or `u` name, or one in makeotf's own list unless a glyph has the `uni` name for the same character. That list is the
//! AGLFN and some 300 older names such as `fi`, and differs between versions.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::agl::{self, Lists, Scheme, decode_1998};

/// The value of `uniXXXX`, or of `u` and four to six digits.
pub fn code_point(word: &[u8]) -> Option<char> {
    let digits = match word {
        [b'u', b'n', b'i', digits @ ..] if digits.len() == 4 => digits,
        [b'u', digits @ ..] if digits.len() == 4 => digits,
        [b'u', digits @ ..] if matches!(digits, [b'1'..=b'F', ..]) && (5..=6).contains(&digits.len()) => digits,
        _ => return None,
    };
    agl::bare_hex(digits)
}

/// The character of a name that some version of makeotf may have in its list.
pub fn listed_as(name: &[u8]) -> Option<char> {
    let is_one_word = !name.iter().any(|byte| b"._".contains(byte)) && code_point(name).is_none();
    match agl::decode(name, Lists::Standard)[..] {
        [c] if is_one_word => Some(c),
        _ => None,
    }
}

/// The character that some version of makeotf may give a line with this production name and no third column.
pub fn may_encode(name: &[u8]) -> Option<char> {
    code_point(name).or_else(|| listed_as(name))
}

/// The character that AFDKO 5.0 gives a line with this production name and no third column.
pub fn encodes(name: &[u8], has_glyph: impl Fn(&[u8]) -> bool) -> Option<char> {
    static OLDER_NAMES: LazyLock<HashMap<&[u8], char>> = LazyLock::new(|| {
        let records = include_str!("../../../data/makeotf.txt").lines().filter_map(|line| line.split_once(';'));
        let character = |hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?);
        records.filter_map(|(name, hex)| Some((name.as_bytes(), character(hex)?))).collect()
    });
    let older = || OLDER_NAMES.get(name).copied().filter(|&c| !has_glyph(Scheme::Uni.name(&[c]).as_bytes()));
    surely_encodes(name, &has_glyph).or_else(older)
}

/// The character that every version gives a line with this production name and no third column.
pub fn surely_encodes(name: &[u8], has_glyph: impl Fn(&[u8]) -> bool) -> Option<char> {
    let is_in_aglfn = |&c: &char| agl::aglfn_name(c).is_some_and(|listed| listed.as_bytes() == name);
    let is_overridden = |&c: &char| has_glyph(Scheme::Uni.name(&[c]).as_bytes());
    code_point(name).or_else(|| listed_as(name).filter(is_in_aglfn).filter(|c| !is_overridden(c)))
}

/// The third column that gives a glyph these code points; `None` if its name does, or it has none.
pub fn third_column(name: &[u8], code_points: &[char], has_glyph: impl Fn(&[u8]) -> bool) -> Option<String> {
    // Older versions can add the second value of a double mapping.
    let implied = surely_encodes(name, has_glyph).filter(|_| decode_1998::double_mapping(name).is_none());
    let names: Vec<_> = code_points.iter().map(|&c| Scheme::Uni.name(&[c])).collect();
    (!names.is_empty() && code_points != implied.as_slice()).then(|| names.join(","))
}

/// makeotf skips a line whose working name has other characters.
pub fn is_working_name(name: &[u8]) -> bool {
    name.iter().all(|byte| byte.is_ascii_alphanumeric() || b"._+*:~^!-".contains(byte))
}
