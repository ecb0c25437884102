//! Turns the bytes of a text file into a string, whatever editor saved it.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A text file's content, with `\n` for every line ending.
pub struct Decoded {
    pub text: String,
    /// The file is in some legacy code page, so its non-ASCII characters are a guess.
    pub guessed: bool,
}

pub fn decode_file(bytes: &[u8]) -> Decoded {
    let known = decode_marked(bytes).or_else(|| str::from_utf8(bytes).ok().map(str::to_owned));
    let guessed = known.is_none();
    let text = known.unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned());
    // U+001A is the end-of-file mark of DOS tools; a stray BOM comes from joining files.
    let text = text.trim_end_matches(['\u{1A}', '\0']).replace('\u{FEFF}', "");
    Decoded { text: text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"), guessed }
}

/// Decodes a file whose bytes tell its encoding: by a byte-order mark, or by UTF-16's zero bytes.
pub fn decode_marked(bytes: &[u8]) -> Option<String> {
    let (encoding, body) = match bytes {
        [0xFF, 0xFE, 0, 0, body @ ..] => return Some(decode_utf32(body, u32::from_le_bytes)),
        [0, 0, 0xFE, 0xFF, body @ ..] => return Some(decode_utf32(body, u32::from_be_bytes)),
        [1..=0x7F, 0, _, 0, ..] => (UTF_16LE, bytes),
        [0, 1..=0x7F, 0, _, ..] => (UTF_16BE, bytes),
        _ => Encoding::for_bom(bytes).map(|(encoding, mark)| (encoding, &bytes[mark..]))?,
    };
    Some(encoding.decode_without_bom_handling(body).0.into_owned())
}

fn decode_utf32(bytes: &[u8], value: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter();
    units.map(|unit| char::from_u32(value(*unit)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// The line, counted from 1, that holds a byte offset.
pub fn line_number(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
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
