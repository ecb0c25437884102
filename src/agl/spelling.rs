//! What a glyph name may look like: section 6 of the AGL Specification.

pub const MAX_LENGTH: usize = 63;
/// The limit of older software.
pub const OLD_MAX_LENGTH: usize = 31;
pub const NOTDEF: &[u8] = b".notdef";

/// Names that tools give to glyphs of their own. They mean no text, and some break the rules.
pub fn is_housekeeping(name: &[u8]) -> bool {
    matches!(name, NOTDEF | b".null" | b".ttfautohint" | b"NULL" | b"CR" | b"nonmarkingreturn")
}

pub fn is_legal_byte(byte: u8) -> bool {
    const LEGAL: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'.' || byte == b'_';
            byte += 1;
        }
        table
    };
    LEGAL[usize::from(byte)]
}

pub fn has_illegal_byte(name: &[u8]) -> bool {
    !name.iter().all(|&byte| is_legal_byte(byte))
}

pub fn has_illegal_start(name: &[u8]) -> bool {
    matches!(name, [b'0'..=b'9' | b'.', ..])
}

pub fn without_illegal_bytes(name: &[u8]) -> Vec<u8> {
    name.iter().copied().filter(|&byte| is_legal_byte(byte)).collect()
}

/// Why a name is illegal, if it is.
pub fn fault(name: &[u8], max_length: usize) -> Option<String> {
    match name {
        [] => Some("it is empty".into()),
        _ if is_housekeeping(name) => None,
        _ if has_illegal_byte(name) => Some("only A-Z, a-z, 0-9, period and underscore are allowed".into()),
        _ if has_illegal_start(name) => Some("it starts with a digit or a period".into()),
        _ => (name.len() > max_length).then(|| format!("it is longer than {max_length} characters")),
    }
}
