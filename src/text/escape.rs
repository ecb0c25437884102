//! Escapes untrusted names and paths for printing, and reads escaped names back.

use std::borrow::Cow;

pub fn hex_escape(byte: u8) -> String {
    format!("\\x{byte:02X}")
}

/// The byte that a leading `\xNN` stands for.
fn leading_escape(bytes: &[u8]) -> Option<u8> {
    let [b'\\', b'x', high, low, ..] = *bytes else { return None };
    let digit = |byte: u8| char::from(byte).to_digit(16);
    Some((digit(high)? * 16 + digit(low)?) as u8)
}

/// A name with `\xNN` for each byte outside printable ASCII. [`parse_name`] undoes it exactly.
pub fn show_name(name: &[u8]) -> String {
    escape_bytes(name, b"")
}

/// As [`show_name`], also escaping the bytes that a file format gives a meaning.
pub fn escape_bytes(name: &[u8], special: &[u8]) -> String {
    let mut shown = String::with_capacity(name.len());
    for (at, &byte) in name.iter().enumerate() {
        if matches!(byte, b' '..=b'~') && !special.contains(&byte) && leading_escape(&name[at..]).is_none() {
            shown.push(byte.into());
        } else {
            shown += &hex_escape(byte);
        }
    }
    shown
}

pub fn parse_name(shown: &str) -> Vec<u8> {
    let (mut rest, mut name) = (shown.as_bytes(), Vec::with_capacity(shown.len()));
    while let Some(&first) = rest.first() {
        let (byte, length) = leading_escape(rest).map_or((first, 1), |byte| (byte, 4));
        name.push(byte);
        rest = &rest[length..];
    }
    name
}

/// Text with escapes for whatever could control a terminal, break a line or reorder one.
pub fn printable(text: &str) -> Cow<'_, str> {
    let needs_escape = |c: char| {
        c.is_control()
            || matches!(c, '\u{061C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
            || matches!(c, '\u{FFFE}' | '\u{FFFF}')
    };
    // Nearly all text is plain ASCII. A fold has no early exit, so the compiler can vectorise it.
    let is_plain_ascii = text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~'));
    if is_plain_ascii || !text.contains(needs_escape) {
        return text.into();
    }
    let escaped = |c: char| u8::try_from(c).map_or_else(|_| c.escape_unicode().to_string(), hex_escape);
    text.chars().map(|c| if needs_escape(c) { escaped(c) } else { c.to_string() }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_survive_being_shown() {
        assert_eq!(show_name(b"\xD8a\x1B\\b"), r"\xD8a\x1B\b");
        for name in [&b"\xD8\xA8"[..], br"\x41", br"\\x41\", b"\\\xFF", b""] {
            assert_eq!(parse_name(&show_name(name)), name);
        }
    }

    #[test]
    fn paths_cannot_control_a_terminal() {
        assert_eq!(printable("é\x1B[2J\n\u{202E}.ttf"), r"é\x1B[2J\x0A\u{202e}.ttf");
    }
}
