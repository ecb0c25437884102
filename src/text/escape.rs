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

/// Whether the character could control a terminal, break a line or reorder one.
fn needs_escape(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{061C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        || matches!(c, '\u{FFFE}' | '\u{FFFF}')
}

/// Text with an escape for each such character.
pub fn printable(text: &str) -> Cow<'_, str> {
    // Beyond ASCII, the UTF-8 of each starts in one of these ways. A fold has no early exit, so it is vectorised.
    let may_start_one = |(first, second): (&u8, &u8)| {
        (*first == 0xC2) & (*second < 0xA0) | (*first == 0xE2) & (*second < 0x82) | (*first == 0xD8) | (*first == 0xEF)
    };
    let (bytes, later) = (text.as_bytes(), text.as_bytes().get(1..).unwrap_or_default());
    let has_ascii_control = bytes.iter().fold(false, |has, byte| has | byte.is_ascii_control());
    let may_have_other = || bytes.iter().zip(later).fold(false, |has, pair| has | may_start_one(pair));
    if !has_ascii_control && (text.is_ascii() || !may_have_other() || !text.contains(needs_escape)) {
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
    fn the_shortcut_lets_no_character_through_that_needs_an_escape() {
        for c in (char::MIN..=char::MAX).filter(|&c| needs_escape(c)) {
            assert!(!printable(&format!("é{c}")).contains(c), "{c:?}");
        }
    }

    #[test]
    fn paths_cannot_control_a_terminal() {
        assert_eq!(printable("é\x1B[2J\n\u{202E}.ttf"), r"é\x1B[2J\x0A\u{202e}.ttf");
    }
}
