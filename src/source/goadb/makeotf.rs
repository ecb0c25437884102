//! The words that makeotf takes in a line of a GOADB, and the code points that it gives the line, as in AFDKO 5.0.
//!
//! A line with a third column gets those code points and no others. Any other gets that of its production name: a `uni`
//! or `u` name, or one in makeotf's own list unless a glyph has the `uni` name for the same character. That list is the
//! AGLFN and some 300 older names such as `fi`, and differs between versions.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::agl::{self, Lists, Scheme, decode_1998};
use crate::font::SkipCause;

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

/// The characters that each column takes besides letters, digits and `_`.
const PUNCTUATION: [&str; 3] = [".", ".+*:~^!-", ".,"];
const WORKING_NAME_COLUMN: usize = 1;

/// Fails if makeotf skips a line that has this word in a column, counted from 0.
pub(super) fn check_column(column: usize, word: &str) -> Result<(), SkipCause> {
    let is_letter = |c: char| c.is_ascii_alphabetic() || c == '_';
    match word.chars().find(|&c| !is_letter(c) && !c.is_ascii_digit() && !PUNCTUATION[column].contains(c)) {
        Some('\u{FEFF}') if column == 0 => return Err(SkipCause::ByteOrderMark),
        Some('#') => return Err(SkipCause::CommentWithoutSpace),
        Some(character) => return Err(SkipCause::Character { column, character }),
        None => {}
    }
    // Only a working name may start with a digit, and it needs no letter if it is all digits.
    let is_name = match column {
        WORKING_NAME_COLUMN => word.contains(is_letter) || word.bytes().all(|byte| byte.is_ascii_digit()),
        _ => word.contains(is_letter) && !word.starts_with(|c: char| c.is_ascii_digit()),
    };
    if is_name { Ok(()) } else { Err(SkipCause::NoName { column, word: word.into() }) }
}

/// makeotf skips a line with any other working name.
pub fn is_working_name(name: &[u8]) -> bool {
    str::from_utf8(name).is_ok_and(|name| check_column(WORKING_NAME_COLUMN, name).is_ok())
}
