//! Reads [WOFF2](https://www.w3.org/TR/WOFF2/) and unpacks its Brotli stream. Transformed tables, such as `glyf`, stay
//! transformed: they hold no glyph names.

use std::io::Read;

use super::{Container, Directory, Storage, Table, Tag, tag, woff};
use crate::font::binary::ReadAt;
use crate::font::error::OrDamaged;
use crate::font::{Blob, Error, Result, limits};

pub(super) const HEADER_BYTES: usize = 48;
pub(super) const BLOCK_FIELDS: usize = 24;
/// In place of an index of [`KNOWN_TAGS`]: the tag itself follows.
pub(super) const ARBITRARY_TAG: u8 = 63;

/// Section 4.1.
pub(super) const KNOWN_TAGS: &[Tag] = b"cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkern\
LTSHPCLTVDMXvheavmtxBASEGDEFGPOSGSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhsty\
justlcarmortmorxopbdproptrakZapfSilfGlatGlocFeatSill"
    .as_chunks()
    .0;

/// The transform version that means "none".
pub(super) fn null_transform(tag: Tag) -> u8 {
    if tag == tag::GLYF || tag == tag::LOCA { 3 } else { 0 }
}

struct Cursor<'a>(&'a [u8]);

impl Cursor<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (taken, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(*taken)
    }

    fn byte(&mut self) -> Option<usize> {
        self.take().map(|[byte]| byte.into())
    }

    /// UIntBase128 (section 3.1).
    fn base128(&mut self) -> Option<usize> {
        let mut value = 0u32;
        for _ in 0..5 {
            let byte = self.byte()? as u32;
            value = value.checked_mul(128)? | byte & 0x7F;
            if byte < 0x80 {
                return Some(value as usize);
            }
        }
        None
    }

    /// 255UInt16 (section 3.1).
    fn short(&mut self) -> Option<usize> {
        match self.byte()? {
            253 => self.take().map(|word| u16::from_be_bytes(word).into()),
            254 => Some(self.byte()? + 2 * 253),
            255 => Some(self.byte()? + 253),
            value => Some(value),
        }
    }

    fn table(&mut self, offset: usize, nothing: &Blob) -> Option<Table> {
        let [flags] = self.take()?;
        let tag = if flags & 63 == ARBITRARY_TAG { self.take()? } else { *KNOWN_TAGS.get(usize::from(flags & 63))? };
        let length = self.base128()?;
        let (storage, stored_length) = match flags >> 6 {
            version if version == null_transform(tag) => (Storage::Plain, length),
            version => (Storage::Transformed(version), self.base128()?),
        };
        Some(Table { tag, checksum: 0, length, storage, stored: nothing.clone(), offset, stored_length })
    }
}

const CUT: &str = "its WOFF2 directory is cut short or malformed";

pub(super) fn read(container: &mut Container) -> Result<()> {
    let file = container.file.clone();
    let header = file.read(0, HEADER_BYTES)?;
    container.web = woff::read_blocks(&file, &header, BLOCK_FIELDS).or_damaged(CUT)?;
    let (flavor, count) = header.array_at(4).zip(header.size16_at(12)).or_damaged(CUT)?;
    let body = file.read(HEADER_BYTES, usize::MAX)?;
    let (mut cursor, mut stream_length, nothing) = (Cursor(&body), 0usize, file.slice(0, 0));
    for _ in 0..count {
        let table = cursor.table(stream_length, &nothing).or_damaged(CUT)?;
        stream_length = stream_length.saturating_add(table.stored_length);
        container.tables.push(table);
    }
    woff::check_unpacked_size(container)?;
    if flavor == *b"ttcf" {
        read_collection(&mut cursor, container)?;
    } else {
        container.faces.push(Directory { sfnt_version: flavor, tables: (0..count).collect() });
    }
    let packed = cursor.0.available(0, header.size32_at(20).or_damaged(CUT)?);
    let stream = Blob::new(decompress(packed, stream_length)?);
    for table in &mut container.tables {
        table.stored = stream.slice(table.offset, table.stored_length);
    }
    Ok(())
}

/// Section 4.2.
fn read_collection(cursor: &mut Cursor, container: &mut Container) -> Result<()> {
    container.collection_version = Some(u32::from_be_bytes(cursor.take().or_damaged(CUT)?));
    let faces = cursor.short().filter(|&faces| faces > 0).or_damaged(CUT)?;
    limits::check(faces, limits::FACES, "faces")?;
    let mut entries = 0;
    for _ in 0..faces {
        let (count, sfnt_version) = cursor.short().zip(cursor.take()).or_damaged(CUT)?;
        entries += count;
        limits::check(entries, limits::TABLES, "table directory entries")?;
        let tables = (0..count).map(|_| cursor.short().filter(|&id| id < container.tables.len()));
        let tables = tables.collect::<Option<_>>().or_damaged(CUT)?;
        container.faces.push(Directory { sfnt_version, tables });
    }
    Ok(())
}

fn decompress(packed: &[u8], length: usize) -> Result<Vec<u8>> {
    // A first byte of 0x11 asks for a window of up to a gigabyte, an extension that RFC 7932 forbids.
    const LARGE_WINDOW: u8 = 0x11;
    let mut stream = Vec::new();
    let mut reader = brotli::Decompressor::new(packed, 1 << 16).take(length as u64 + 1);
    if packed.first() == Some(&LARGE_WINDOW) || !reader.read_to_end(&mut stream).is_ok_and(|read| read == length) {
        return Err(Error::damaged("its Brotli stream does not unpack to the size that the WOFF2 directory gives"));
    }
    Ok(stream)
}
