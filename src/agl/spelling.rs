//! Which glyph names are legal: [section 6] of the AGL Specification.
//!
//! [section 6]: https://github.com/adobe-type-tools/agl-specification#6-assigning-glyph-names-in-new-fonts

pub const MAX_LENGTH: usize = 63;
/// The limit of older software.
pub const OLD_MAX_LENGTH: usize = 31;
pub const NOTDEF: &[u8] = b".notdef";

/// How long a new name may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    /// A longer name is shortened, if a shorter spelling has the same text.
    pub preferred: usize,
    /// A longer name is an error, and is cut.
    pub most: usize,
}

impl Default for Lengths {
    fn default() -> Self {
        Self { preferred: OLD_MAX_LENGTH, most: MAX_LENGTH }
    }
}

impl Lengths {
    /// A user's limit, which serves as both.
    pub fn exactly(limit: usize) -> Self {
        let limit = limit.clamp(OLD_MAX_LENGTH, MAX_LENGTH);
        Self { preferred: limit, most: limit }
    }
}

/// Names that tools give to glyphs of their own. They stand for no text, and are accepted though some start with
/// a period.
pub fn is_housekeeping(name: &[u8]) -> bool {
    matches!(name, NOTDEF | b".null" | b".ttfautohint" | b"NULL" | b"CR" | b"nonmarkingreturn")
}

/// The kinds of byte in a name, from one pass over it.
#[derive(Clone, Copy)]
pub struct ByteKinds(u8);

impl ByteKinds {
    const ILLEGAL: u8 = 1;
    const PERIOD: u8 = 2;
    const UNDERSCORE: u8 = 4;

    pub fn of(name: &[u8]) -> Self {
        static KINDS: [u8; 256] = {
            let (mut kinds, mut byte) = ([ByteKinds::ILLEGAL; 256], 0u8);
            while byte < 128 {
                if byte.is_ascii_alphanumeric() {
                    kinds[byte as usize] = 0;
                }
                byte += 1;
            }
            (kinds[b'.' as usize], kinds[b'_' as usize]) = (ByteKinds::PERIOD, ByteKinds::UNDERSCORE);
            kinds
        };
        Self(name.iter().fold(0, |kinds, &byte| kinds | KINDS[usize::from(byte)]))
    }

    pub fn has_illegal_byte(self) -> bool {
        self.0 & Self::ILLEGAL != 0
    }

    pub fn has_period(self) -> bool {
        self.0 & Self::PERIOD != 0
    }

    pub fn has_underscore(self) -> bool {
        self.0 & Self::UNDERSCORE != 0
    }
}

pub fn is_legal_byte(byte: u8) -> bool {
    !ByteKinds::of(&[byte]).has_illegal_byte()
}

/// `2cents` and `.foo` start illegally. `.notdef.color0`, a layer of a colour font's `.notdef`, is accepted.
pub fn has_illegal_start(name: &[u8]) -> bool {
    matches!(name, [b'0'..=b'9' | b'.', ..]) && !matches!(name.strip_prefix(NOTDEF), Some([b'.', _, ..]))
}

pub fn without_illegal_bytes(name: &[u8]) -> super::Name {
    name.iter().copied().filter(|&byte| is_legal_byte(byte)).collect()
}

/// Why a name is illegal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum IllegalName {
    #[error("it is empty")]
    Empty,
    #[error("only A-Z, a-z, 0-9, period and underscore are allowed")]
    Character,
    #[error("it starts with a digit or a period")]
    Start,
    #[error("it is longer than {0} characters")]
    LongerThan(usize),
}

pub fn validate(name: &[u8], max_length: usize) -> Result<(), IllegalName> {
    match name {
        [] => Err(IllegalName::Empty),
        _ if is_housekeeping(name) => Ok(()),
        _ if ByteKinds::of(name).has_illegal_byte() => Err(IllegalName::Character),
        _ if has_illegal_start(name) => Err(IllegalName::Start),
        _ if name.len() > max_length => Err(IllegalName::LongerThan(max_length)),
        _ => Ok(()),
    }
}
