//! DICT data (section 4) as entries with their bytes, so that those which do not change are copied exactly.

use crate::font::binary::ReadAt;

/// Two-byte operators are 0x0C00 and their second byte.
pub(super) mod operator {
    pub const CHARSET: u16 = 15;
    pub const ENCODING: u16 = 16;
    pub const CHARSTRINGS: u16 = 17;
    pub const PRIVATE: u16 = 18;
    pub const SUBRS: u16 = 19;
    pub const ROS: u16 = 0x0C1E;

    /// Table 9: version, Notice, FullName, FamilyName, Weight, Copyright, PostScript, BaseFontName and FontName.
    pub fn takes_string(operator: u16) -> bool {
        matches!(operator, 0..=4 | 0x0C00 | 0x0C15 | 0x0C16 | 0x0C26)
    }
}

pub(super) struct DictEntry<'a> {
    pub operator: u16,
    /// `None` for a real or negative number, which is no offset and no string id.
    pub operands: Vec<Option<usize>>,
    pub bytes: &'a [u8],
}

impl DictEntry<'_> {
    pub fn last_operand(&self) -> Option<usize> {
        *self.operands.last()?
    }
}

pub(super) struct Dict<'a> {
    pub entries: Vec<DictEntry<'a>>,
}

impl<'a> Dict<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        // Far larger than any real DICT. Parsed entries take many times the memory of their bytes.
        const MAX_BYTES: usize = 1 << 16;
        if bytes.len() > MAX_BYTES {
            return None;
        }
        let (mut entries, mut operands, mut start, mut at) = (Vec::new(), Vec::new(), 0, 0);
        while let Some(&first) = bytes.get(at) {
            let (value, length) = match first {
                29 => (Some(bytes.u32_at(at + 1)?.cast_signed()), 5),
                30 => (None, 2 + bytes[at + 1..].iter().position(|byte| byte & 0x0F == 0x0F || byte >> 4 == 0x0F)?),
                28 | 32..=254 => integer(&bytes[at..]).map(|(value, length)| (Some(value), length))?,
                _ => {
                    let operator = if first == 12 { bytes.u16_at(at)? } else { first.into() };
                    at += if first == 12 { 2 } else { 1 };
                    let operands = std::mem::take(&mut operands);
                    entries.push(DictEntry { operator, operands, bytes: &bytes[start..at] });
                    start = at;
                    continue;
                }
            };
            operands.push(value.and_then(|value| usize::try_from(value).ok()));
            at += length;
        }
        (at == bytes.len()).then_some(Self { entries })
    }

    pub fn entry(&self, operator: u16) -> Option<&DictEntry<'a>> {
        self.entries.iter().rfind(|entry| entry.operator == operator)
    }

    pub fn has(&self, operator: u16) -> bool {
        self.entry(operator).is_some()
    }

    pub fn offset(&self, operator: u16) -> Option<usize> {
        self.entry(operator)?.last_operand()
    }
}

/// The value and length of an integer in one of the forms that DICTs and charstrings share (table 3).
pub(super) fn integer(bytes: &[u8]) -> Option<(i32, usize)> {
    Some(match *bytes {
        [first @ 32..=246, ..] => (i32::from(first) - 139, 1),
        [first @ 247..=250, second, ..] => ((i32::from(first) - 247) * 256 + i32::from(second) + 108, 2),
        [first @ 251..=254, second, ..] => (-(i32::from(first) - 251) * 256 - i32::from(second) - 108, 2),
        [28, high, low, ..] => (i16::from_be_bytes([high, low]).into(), 3),
        _ => return None,
    })
}

/// Every operand takes five bytes, so that a DICT's size does not depend on the offsets in it.
pub(super) fn push_entry(out: &mut Vec<u8>, operator: u16, operands: &[usize]) {
    for &operand in operands {
        out.push(29);
        out.extend((operand as u32).to_be_bytes());
    }
    out.extend_from_slice(&operator.to_be_bytes()[usize::from(operator < 0x100)..]);
}
