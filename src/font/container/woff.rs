//! Reads and writes [WOFF 1.0](https://www.w3.org/TR/WOFF/). Each table is compressed by itself, so those that do not
//! change are copied without being unpacked.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use read_fonts::tables::compute_checksum;

use super::edited::OutputTable;
use super::{CHECKSUM_ADJUSTMENT, Container, Directory, EditedContainer, Storage, Table, WebBlocks, sfnt_write};
use crate::font::binary::{Append, ReadAt};
use crate::font::error::OrDamaged;
use crate::font::{Blob, Result, limits};

const HEADER_BYTES: usize = 44;
const RECORD_BYTES: usize = 20;
/// Where the header's last six fields start: the font's version, and the places of the two blocks.
const BLOCK_FIELDS: usize = 20;

pub(super) fn read(container: &mut Container) -> Result<()> {
    const CUT: &str = "the file ends inside its WOFF directory";
    let file = &container.file;
    let header = file.read(0, HEADER_BYTES)?;
    container.web = read_blocks(file, &header, BLOCK_FIELDS).or_damaged(CUT)?;
    let (sfnt_version, count) = header.array_at(4).zip(header.size16_at(12)).or_damaged(CUT)?;
    let records = file.read(HEADER_BYTES, count * RECORD_BYTES)?;
    let tables = (0..count).map(|index| {
        let field = |offset| records.size32_at(index * RECORD_BYTES + offset);
        let (offset, stored_length, length) = (field(4)?, field(8)?, field(12)?);
        let storage = if stored_length == length { Storage::Plain } else { Storage::Zlib };
        let (tag, checksum) = (records.array_at(index * RECORD_BYTES)?, field(16)? as u32);
        Some(Table { tag, checksum, length, storage, stored: file.slice(offset, stored_length), offset, stored_length })
    });
    container.tables = tables.collect::<Option<_>>().or_damaged(CUT)?;
    container.faces.push(Directory { sfnt_version, tables: (0..count).collect() });
    check_unpacked_size(container)
}

/// Returns an error if the tables claim to unpack to more than the limit.
pub(super) fn check_unpacked_size(container: &Container) -> Result<()> {
    let is_packed = |table: &&Table| container.packaging != super::Packaging::Woff || table.storage == Storage::Zlib;
    let packed = container.tables.iter().filter(is_packed);
    let total = packed.fold(0usize, |total, table| total.saturating_add(table.length.max(table.stored_length)));
    limits::check(total, limits::unpacked_bytes(container.file.size()), "bytes when unpacked")
}

/// The font version, the metadata and the private block. WOFF2 ends its header with the same fields.
pub(super) fn read_blocks(file: &Blob, header: &[u8], at: usize) -> Option<WebBlocks> {
    let field = |index: usize| header.size32_at(at + 4 * index);
    let block = |offset, length| (offset > 0 && length > 0).then(|| file.slice(offset, length));
    let metadata = block(field(1)?, field(2)?).zip(field(3));
    Some(WebBlocks { font_version: header.u32_at(at)?, metadata, private: block(field(4)?, field(5)?) })
}

/// Appends the blocks, and fills in their fields and the file's length.
pub(super) fn finish(web: &WebBlocks, at: usize, out: &mut Vec<u8>) -> Result<()> {
    out.set_u32(at, web.font_version as usize);
    let metadata = web.metadata.as_ref().map(|(block, _)| block);
    for (block, fields) in [(metadata, at + 4), (web.private.as_ref(), at + 16)] {
        let Some(block) = block.filter(|block| block.size() > 0) else { continue };
        out.pad_to_four();
        out.set_u32(fields, out.len());
        out.set_u32(fields + 4, block.size());
        out.extend_from_slice(&block.read_all()?);
    }
    out.set_u32(at + 12, web.metadata.as_ref().filter(|(block, _)| block.size() > 0).map_or(0, |&(_, length)| length));
    out.set_u32(8, out.len());
    Ok(())
}

/// A table is stored uncompressed unless compression makes it shorter (section 5).
fn deflate(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes)?;
    let packed = encoder.finish()?;
    Ok(if packed.len() < bytes.len() { packed } else { bytes.to_vec() })
}

pub(super) fn write(edited: &EditedContainer) -> Result<Vec<u8>> {
    let face = &edited.faces[0];
    let (mut sfnt_offsets, mut sfnt_size) = (vec![0; edited.tables.len()], sfnt_write::directory_bytes(face));
    for id in edited.layout() {
        sfnt_offsets[id] = sfnt_size;
        sfnt_size += edited.tables[id].length().next_multiple_of(4);
    }
    let directory_sum = compute_checksum(&sfnt_write::directory(edited, face, |id| sfnt_offsets[id]));
    let sum = face.tables.iter().fold(directory_sum, |sum, &id| sum.wrapping_add(edited.tables[id].checksum()));

    let mut out = vec![0; HEADER_BYTES + RECORD_BYTES * face.tables.len()];
    let head = sfnt_write::adjustable_head(edited);
    let places = edited.append_tables(&mut out, |id| match (&edited.tables[id], head == Some(id)) {
        (OutputTable::New { bytes, .. }, _) => deflate(bytes).map(Some),
        (OutputTable::Kept(table), true) => {
            let Ok(head) = table.open() else { return Ok(None) };
            let mut bytes = head.read_all()?.into_owned();
            bytes.set_u32(CHECKSUM_ADJUSTMENT.start, sfnt_write::FONT_CHECKSUM.wrapping_sub(sum) as usize);
            deflate(&bytes).map(Some)
        }
        _ => Ok(None),
    })?;

    let mut front = [*b"wOFF", face.sfnt_version, [0; 4]].concat();
    front.push_u16(face.tables.len());
    front.push_u16(0);
    front.push_u32(sfnt_size);
    front.resize(HEADER_BYTES, 0);
    for &id in &face.tables {
        let table = &edited.tables[id];
        front.extend(table.tag());
        for field in [places[id].0, places[id].1, table.length(), table.checksum() as usize] {
            front.push_u32(field);
        }
    }
    out[..front.len()].copy_from_slice(&front);
    finish(&edited.original.web, BLOCK_FIELDS, &mut out)?;
    Ok(out)
}
