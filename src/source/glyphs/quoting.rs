//! The quotes and escapes of strings in the property lists that Glyphs writes.

use std::borrow::Cow;

/// Whether a string needs no quotes.
pub(in crate::source) fn is_bare(text: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"._".contains(&byte);
    text.bytes().all(is_plain) && text.trim_start_matches('.').starts_with(|c: char| !c.is_ascii_digit())
}

/// Glyphs writes only the quotes that are needed, and some tools all. `length` is what the string takes up in its file.
pub(in crate::source) fn has_needless_quotes(text: &str, length: usize) -> bool {
    is_bare(text) && text.len() < length
}

/// A whole string, with quotes if it needs them or is to have them anyway.
pub(in crate::source) fn written(text: &str, is_always_quoted: bool) -> String {
    if is_bare(text) && !is_always_quoted { text.into() } else { format!("\"{}\"", escaped(text)) }
}

/// To stand between quotes of either kind.
pub(in crate::source) fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('\'', "\\'")
}

pub(super) fn unescaped(raw: &str) -> Cow<'_, str> {
    if !raw.contains('\\') {
        return raw.into();
    }
    // Escapes are UTF-16, and two of them can be one character.
    let (mut units, mut rest) = (Vec::with_capacity(raw.len()), raw);
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = escaped_unit(escape);
        units.extend(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16_lossy(&units).into()
}

/// What the text after a backslash stands for, and how many bytes of it do.
pub(in crate::source) fn escaped_unit(escape: &str) -> (Option<u16>, usize) {
    let number = |start: usize, most: usize, radix: u32| {
        let length = escape[start..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
        (u16::from_str_radix(&escape[start..start + length], radix).ok(), start + length)
    };
    match escape.bytes().next() {
        Some(b'U') => number(1, 4, 16),
        Some(b'0'..=b'7') => number(0, 3, 8),
        Some(b'n') => (Some(b'\n'.into()), 1),
        Some(b'r') => (Some(b'\r'.into()), 1),
        Some(b't') => (Some(b'\t'.into()), 1),
        Some(byte) if byte.is_ascii() => (Some(byte.into()), 1),
        _ => (None, 0),
    }
}
