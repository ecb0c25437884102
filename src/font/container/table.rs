//! One table, as a container stores it.

use std::io::Read;

use flate2::read::ZlibDecoder;

use crate::font::binary::ReadAt;
use crate::font::{Blob, Damage, Error, Result};

pub type Tag = [u8; 4];

pub mod tag {
    use super::Tag;

    pub const CFF: Tag = *b"CFF ";
    pub const CFF2: Tag = *b"CFF2";
    pub const CMAP: Tag = *b"cmap";
    pub const DSIG: Tag = *b"DSIG";
    pub const GDEF: Tag = *b"GDEF";
    pub const GLYF: Tag = *b"glyf";
    pub const GSUB: Tag = *b"GSUB";
    pub const HEAD: Tag = *b"head";
    pub const HHEA: Tag = *b"hhea";
    pub const HMTX: Tag = *b"hmtx";
    pub const LOCA: Tag = *b"loca";
    pub const MATH: Tag = *b"MATH";
    pub const MAXP: Tag = *b"maxp";
    pub const MORX: Tag = *b"morx";
    pub const NAME: Tag = *b"name";
    pub const OS2: Tag = *b"OS/2";
    pub const POST: Tag = *b"post";
}

/// Version 1, no signatures, no flags: <https://learn.microsoft.com/en-us/typography/opentype/spec/dsig>.
pub const EMPTY_SIGNATURE: [u8; 8] = [0, 0, 0, 1, 0, 0, 0, 0];

/// Where `head` keeps `checksumAdjustment`.
pub const CHECKSUM_ADJUSTMENT: std::ops::Range<usize> = 8..12;

#[derive(Clone)]
pub struct Table {
    pub tag: Tag,
    pub checksum: u32,
    /// The unpacked length, as declared.
    pub length: usize,
    pub storage: Storage,
    /// The bytes in the file, which are too few if it is truncated.
    pub stored: Blob,
    pub(super) offset: usize,
    pub(super) stored_length: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Plain,
    Zlib,
    /// With the version of the WOFF2 transform.
    Transformed(u8),
}

impl Table {
    pub fn in_memory(tag: Tag, bytes: Vec<u8>) -> Self {
        let (length, stored) = (bytes.len(), Blob::new(bytes));
        Self { tag, checksum: 0, length, storage: Storage::Plain, stored, offset: 0, stored_length: length }
    }

    pub fn open(&self) -> Result<Blob> {
        match self.storage {
            Storage::Plain => Ok(self.stored.clone()),
            Storage::Zlib => inflate(self).map(Blob::new),
            Storage::Transformed(_) => Err(Error::damaged("a table has an unknown WOFF2 transform")),
        }
    }

    pub fn is_cut_short(&self) -> bool {
        self.stored.size() < self.stored_length
    }

    /// Whether this `DSIG` table has any signature; most are empty placeholders.
    pub fn holds_signature(&self) -> bool {
        self.open().is_ok_and(|table| counts_signatures(&table))
    }
}

pub(super) fn counts_signatures(dsig: &Blob) -> bool {
    dsig.read(0, 8).is_ok_and(|header| header.u16_at(4).is_some_and(|signatures| signatures > 0))
}

fn inflate(table: &Table) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let unpacked = ZlibDecoder::new(&*table.stored.read_all()?).take(table.length as u64 + 1).read_to_end(&mut bytes);
    match unpacked {
        Ok(length) if length == table.length => Ok(bytes),
        _ => Err(Error::Damaged(Damage::Compression(table.tag))),
    }
}
