//! The quotes and escapes of strings in the property lists that Glyphs writes.

use std::borrow::Cow;
use std::ops::Range;

use crate::source::working::string::{BareString, Escape, SourceString, Span, Syntax};

pub(super) struct OpenStep;

impl Syntax for OpenStep {
    fn quote_length(&self, written: &str) -> usize {
        usize::from(written.starts_with(['"', '\'']))
    }

    /// A surrogate pair such as `\UD83D\UDE00` counts as one escape.
    fn next_escape(&self, rest: &str, is_quoted: bool) -> Option<Escape> {
        let start = rest.find('\\').filter(|_| is_quoted)?;
        let (first, length) = escaped_unit(&rest[start + 1..]);
        let is_high_surrogate = first.is_some_and(|unit| (0xD800..0xDC00).contains(&unit));
        let next = rest[start + 1 + length..].strip_prefix('\\').filter(|_| is_high_surrogate).map(escaped_unit);
        let units: Vec<u16> = first.into_iter().chain(next.and_then(|(unit, _)| unit)).collect();
        let length = 1 + length + next.map_or(0, |(_, length)| 1 + length);
        Some(Escape { start, length, text: String::from_utf16_lossy(&units) })
    }

    fn span(&self, string: &SourceString, part: Range<usize>) -> Span {
        let whole = string.whole.clone();
        if part.len() < string.text.len() {
            let bare_string = (!string.is_quoted).then(|| Box::new(BareString { range: whole, takes: is_bare }));
            Span { bare_string, ..Span::new(string.in_file(part), escaped) }
        } else if has_needless_quotes(&string.text, whole.len()) {
            Span::new(whole, |text| written(text, true))
        } else {
            Span::new(whole, |text| written(text, false))
        }
    }
}

/// Whether a string needs no quotes.
fn is_bare(text: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"._".contains(&byte);
    text.bytes().all(is_plain) && text.trim_start_matches('.').starts_with(|c: char| !c.is_ascii_digit())
}

/// Glyphs writes only the quotes that are needed, and some tools quote every string. `length` is what the string takes
/// up in its file.
pub(super) fn has_needless_quotes(text: &str, length: usize) -> bool {
    is_bare(text) && text.len() < length
}

/// A whole string, with quotes if it needs them or is to have them anyway.
pub(super) fn written(text: &str, is_always_quoted: bool) -> String {
    if is_bare(text) && !is_always_quoted { text.into() } else { format!("\"{}\"", escaped(text)) }
}

/// The text as it must be written between single or double quotes.
fn escaped(text: &str) -> String {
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
fn escaped_unit(escape: &str) -> (Option<u16>, usize) {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::working::string::replaced;

    #[test]
    fn a_word_is_replaced_between_escapes_and_with_the_quotes_that_it_needs() {
        for (file, old, new, expected) in [
            (r#""x\012\"\UD83D\UDE00 b\012""#, "b", r"\by", r#""x\012\"\UD83D\UDE00 \\by\012""#),
            (r#""\012\U00C4 x""#, "Ä", "A", r#""\012A x""#),
            ("b", "b", "be-cy", "\"be-cy\""),
            ("\"be-cy\"", "be-cy", "b", "b"),
            ("\"b\"", "b", "c", "\"c\""),
            ("/a/b", "b", "be-cy", "\"/a/be-cy\""),
        ] {
            assert_eq!(replaced(&OpenStep, file, old, new), expected, "{file}");
        }
    }
}
