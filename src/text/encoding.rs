//! Turns the bytes of a text file into a string, whatever editor saved it.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A text file's content, with `\n` for every line ending.
pub struct Decoded {
    pub text: String,
    /// The file is in some legacy code page, so its non-ASCII characters are a guess.
    pub guessed: bool,
}

pub fn decode_file(bytes: &[u8]) -> Decoded {
    let encoding = Encoding::of(bytes);
    // A stray BOM comes from joining files.
    let text = without_end_marks(&encoding.decode(bytes)).replace('\u{FEFF}', "");
    // CR CR LF comes from converting LF to CR LF twice.
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    Decoded { text, guessed: encoding == Encoding::CodePage }
}

/// DOS tools end a file with U+001A, or pad it with zeros.
pub(super) fn without_end_marks(text: &str) -> &str {
    text.trim_end_matches(['\u{1A}', '\0'])
}

/// `None` unless the file has a byte-order mark or is UTF-16.
pub fn decode_marked(bytes: &[u8]) -> Option<String> {
    let text = Encoding::marked(bytes)?.decode(bytes);
    Some(text.strip_prefix('\u{FEFF}').unwrap_or(&text).into())
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
    Utf32Le,
    Utf32Be,
    /// Any legacy encoding, read as Windows-1252, which has a character for every byte.
    CodePage,
}

impl Encoding {
    pub fn of(bytes: &[u8]) -> Self {
        Self::marked(bytes).unwrap_or_else(|| Self::unmarked(bytes))
    }

    /// By a byte-order mark, or by the zero bytes that ASCII has in UTF-16: `61 00 20 00` is little-endian.
    pub fn marked(start: &[u8]) -> Option<Self> {
        match start {
            [0xFF, 0xFE, 0, 0, ..] => Some(Self::Utf32Le),
            [0, 0, 0xFE, 0xFF, ..] => Some(Self::Utf32Be),
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, _, 0, ..] => Some(Self::Utf16Le),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, _, ..] => Some(Self::Utf16Be),
            [0xEF, 0xBB, 0xBF, ..] => Some(Self::Utf8),
            _ => None,
        }
    }

    pub fn unmarked(bytes: &[u8]) -> Self {
        if str::from_utf8(bytes).is_ok() { Self::Utf8 } else { Self::CodePage }
    }

    /// A byte-order mark stays, as U+FEFF.
    pub fn decode(self, bytes: &[u8]) -> String {
        let with =
            |encoding: &'static encoding_rs::Encoding| encoding.decode_without_bom_handling(bytes).0.into_owned();
        let utf32 = |value: fn([u8; 4]) -> u32| {
            let units = bytes.as_chunks().0.iter();
            units.map(|unit| char::from_u32(value(*unit)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
        };
        match self {
            Self::Utf8 => with(encoding_rs::UTF_8),
            Self::Utf16Le => with(UTF_16LE),
            Self::Utf16Be => with(UTF_16BE),
            Self::Utf32Le => utf32(u32::from_le_bytes),
            Self::Utf32Be => utf32(u32::from_be_bytes),
            Self::CodePage => with(WINDOWS_1252),
        }
    }

    pub fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Utf32Le => text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            Self::Utf32Be => text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            Self::CodePage => WINDOWS_1252.encode(text).0.into_owned(),
        }
    }

    /// An offset at which the bytes can be cut without splitting a character.
    pub fn end_of_last_ascii(self, bytes: &[u8]) -> Option<usize> {
        let width = self.encode(" ").len();
        let last = bytes.chunks_exact(width).rposition(|unit| self.decode(unit).is_ascii())?;
        Some((last + 1) * width)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<_>>();
        for bytes in [
            "a é\nb\n".into(),
            "\u{FEFF}a é\r\nb\r\n".into(),
            b"a \xE9\rb\r\x1A".to_vec(),
            utf16("\u{FEFF}a é\r\nb\r\n", u16::to_le_bytes),
            utf16("\u{FEFF}a é\nb\n", u16::to_be_bytes),
            utf16("a é\nb\n", u16::to_le_bytes),
            "\u{FEFF}a é\nb\n".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        ] {
            assert_eq!(decode_file(&bytes).text, "a é\nb\n", "{bytes:?}");
        }
    }

    #[test]
    fn only_a_code_page_is_a_guess() {
        assert!(decode_file(b"\xE9").guessed);
        assert!(!decode_file("é".as_bytes()).guessed);
    }
}
