//! Where each structure of a name-keyed CFF table lies.

use std::ops::Range;

use super::charset::{self, Charset};
use super::dict::{Dict, operator};
use super::index::Index;
use crate::font::Result;
use crate::font::error::OrDamaged;

pub(super) struct Structures<'a> {
    /// The header and the Name INDEX.
    pub start: &'a [u8],
    pub font_count: usize,
    pub top: Dict<'a>,
    pub strings: Index<'a>,
    pub global_subrs: Index<'a>,
    /// The end of the Global Subr INDEX. All that follows is found by offset.
    pub body: usize,
    pub charstrings: Index<'a>,
    pub charset: Charset,
    pub private: &'a [u8],
    pub local_subrs: Index<'a>,
    /// A custom encoding without its supplements.
    pub encoding: &'a [u8],
    /// Three bytes each: a code and a string id (section 12).
    pub supplements: Range<usize>,
    /// The charstrings, the encoding, and the Private DICT with its subroutines: each must move as one piece.
    pub pieces: Vec<Range<usize>>,
}

impl<'a> Structures<'a> {
    pub fn new(cff: &'a [u8]) -> Result<Self> {
        Self::parse(cff).or_damaged("a structure of the CFF table is cut short or malformed")
    }

    fn parse(cff: &'a [u8]) -> Option<Self> {
        let index_at = |at: usize| Index::new(cff.get(at..)?);
        let mut body = usize::from(*cff.get(2)?);
        let mut next_index = || {
            let index = index_at(body)?;
            body += index.bytes.len();
            Some((index, body))
        };
        let [(_, start), (top_dicts, _), (strings, _), (global_subrs, body)] =
            [next_index()?, next_index()?, next_index()?, next_index()?];
        let top = Dict::parse(top_dicts.get(0)?)?;

        let charstrings_at = top.offset(operator::CHARSTRINGS)?;
        let charstrings = index_at(charstrings_at)?;
        let mut pieces = Vec::from_iter(std::iter::once(charstrings_at..charstrings_at + charstrings.bytes.len()));
        let charset_at = top.offset(operator::CHARSET).unwrap_or(0);
        let charset = charset::read(charset_at, cff.get(charset_at..).unwrap_or_default(), charstrings.count());

        let (mut private, mut local_subrs) = (&[][..], Index::default());
        if let Some(&[Some(size @ 1..), Some(at)]) = top.entry(operator::PRIVATE).map(|entry| &entry.operands[..]) {
            private = cff.get(at..at + size)?;
            let mut end = at + size;
            let dict = Dict::parse(private)?;
            if let Some(entry) = dict.entry(operator::SUBRS).filter(|entry| entry.last_operand() != Some(0)) {
                let subrs_at = at + entry.last_operand()?;
                local_subrs = index_at(subrs_at)?;
                end = end.max(subrs_at + local_subrs.bytes.len());
            }
            pieces.push(at..end);
        }

        let (mut encoding, mut supplements) = (&[][..], 0..0);
        if let Some(at @ 2..) = top.offset(operator::ENCODING) {
            let [format, count] = *cff.get(at..)?.first_chunk()?;
            encoding = cff.get(at..at + 2 + usize::from(count) * if format & 0x7F == 0 { 1 } else { 2 })?;
            let mut end = at + encoding.len();
            if format & 0x80 != 0 {
                supplements = end + 1..end + 1 + 3 * usize::from(*cff.get(end)?);
                end = cff.get(..supplements.end)?.len();
            }
            pieces.push(at..end);
        }
        let (start, font_count) = (&cff[..start], top_dicts.count());
        Some(Self {
            start,
            font_count,
            top,
            strings,
            global_subrs,
            body,
            charstrings,
            charset,
            private,
            local_subrs,
            encoding,
            supplements,
            pieces,
        })
    }
}
