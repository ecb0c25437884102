//! The INDEX structure (section 5).

use std::borrow::Cow;

use crate::font::binary::{Append, ReadAt, unsigned};
use crate::font::{Blob, Result};

/// An INDEX that is not truncated.
#[derive(Clone, Default)]
pub(super) struct Index<'a> {
    index: read_fonts::ps::cff::index::Index<'a>,
    /// The whole structure, as stored.
    pub bytes: &'a [u8],
}

impl<'a> Index<'a> {
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        if bytes.u16_at(0)? == 0 {
            return Some(Self { bytes: &bytes[..2], ..Self::default() });
        }
        let index = read_fonts::ps::cff::index::Index::new(bytes, false).ok()?;
        Some(Self { bytes: bytes.get(..index.size_in_bytes()?)?, index })
    }

    pub fn count(&self) -> usize {
        self.index.count() as usize
    }

    pub fn get(&self, item: usize) -> Option<&'a [u8]> {
        (item < self.count()).then(|| self.index.get(item)).flatten()
    }

    /// The subroutine that a charstring calls by this number.
    pub fn subroutine(&self, number: i32) -> Option<&'a [u8]> {
        self.get(usize::try_from(number.checked_add(self.index.subr_bias())?).ok()?)
    }
}

/// The bytes of the INDEX at an offset, which are too few if it is truncated.
pub(super) fn read_at(cff: &Blob, at: usize) -> Result<Cow<'_, [u8]>> {
    let header = cff.read(at, 3)?;
    let length = match (header.size16_at(0), header.get(2).map(|&size| usize::from(size))) {
        (Some(count @ 1..), Some(size @ 1..=4)) => {
            2 + (count + 1) * size + unsigned(&cff.read(at + 3 + count * size, size)?)
        }
        _ => 2,
    };
    Ok(cff.read(at, length)?)
}

pub(super) fn write(items: &[&[u8]]) -> Vec<u8> {
    let mut out = Vec::new();
    out.push_u16(items.len());
    if items.is_empty() {
        return out;
    }
    let last_offset = 1 + items.iter().map(|item| item.len()).sum::<usize>();
    let size = last_offset.ilog2() as usize / 8 + 1;
    out.push(size as u8);
    let mut offset = 1u32;
    for length in [0].into_iter().chain(items.iter().map(|item| item.len())) {
        offset += length as u32;
        out.extend_from_slice(&offset.to_be_bytes()[4 - size..]);
    }
    items.iter().for_each(|item| out.extend_from_slice(item));
    out
}
