//! Writes a plain font or a collection: <https://learn.microsoft.com/en-us/typography/opentype/spec/otff>.

use foldhash::HashMap;
use read_fonts::tables::compute_checksum;

use super::edited::OutputTable;
use super::sfnt::{HEADER_BYTES, RECORD_BYTES};
use super::{CHECKSUM_ADJUSTMENT, Directory, EMPTY_SIGNATURE, EditedContainer, tag};
use crate::font::Result;
use crate::font::binary::{Append, ReadAt};

/// What the words of a whole font must add up to.
pub(super) const FONT_CHECKSUM: u32 = 0xB1B0_AFBA;

pub(super) fn directory_bytes(directory: &Directory) -> usize {
    HEADER_BYTES + RECORD_BYTES * directory.tables.len()
}

pub(super) fn write(edited: &EditedContainer) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    if let Some(version) = edited.original.collection_version {
        out.extend(b"ttcf");
        out.push_u32(version as usize);
        out.push_u32(edited.faces.len());
        let signature_fields = if version >> 16 == 2 { 12 } else { 0 };
        out.resize(out.len() + 4 * edited.faces.len() + signature_fields, 0);
    }
    let mut directories = HashMap::default();
    for face in &edited.faces {
        directories.entry(face).or_insert_with(|| {
            let at = out.len();
            out.resize(at + directory_bytes(face), 0);
            at
        });
    }
    let places = edited.append_tables(&mut out, |_| Ok(None))?;
    for (face, &at) in &directories {
        out[at..at + directory_bytes(face)].copy_from_slice(&directory(edited, face, |id| places[id].0));
    }
    if edited.original.collection_version.is_none() {
        adjust_checksum(edited, &places, &mut out);
        return Ok(out);
    }
    // A collection leaves `checksumAdjustment` alone: the specification says to ignore it there.
    for (index, face) in edited.faces.iter().enumerate() {
        out.set_u32(HEADER_BYTES + 4 * index, directories[face]);
    }
    let ends_in_damage =
        edited.tables.iter().any(|table| matches!(table, OutputTable::Kept(table) if table.is_cut_short()));
    if edited.original.header_signature.is_some() && !ends_in_damage {
        let fields = HEADER_BYTES + 4 * edited.faces.len();
        out[fields..fields + 4].copy_from_slice(&tag::DSIG);
        out.set_u32(fields + 4, EMPTY_SIGNATURE.len());
        out.set_u32(fields + 8, out.len());
        out.extend(EMPTY_SIGNATURE);
    }
    Ok(out)
}

pub(super) fn directory(edited: &EditedContainer, face: &Directory, offset: impl Fn(usize) -> usize) -> Vec<u8> {
    let count = face.tables.len();
    let entry_selector = count.checked_ilog2().unwrap_or(0) as usize;
    let search_range = RECORD_BYTES << entry_selector;
    let mut out = face.sfnt_version.to_vec();
    for field in [count, search_range, entry_selector, (RECORD_BYTES * count).saturating_sub(search_range)] {
        out.push_u16(field);
    }
    for &id in &face.tables {
        let table = &edited.tables[id];
        out.extend(table.tag());
        for field in [table.checksum() as usize, offset(id), table.length()] {
            out.push_u32(field);
        }
    }
    out
}

/// The index of `head` in a file of one face, unless that table is truncated.
pub(super) fn adjustable_head(edited: &EditedContainer) -> Option<usize> {
    let id = edited.original.table_id(0, tag::HEAD)?;
    let head = &edited.original.tables[id];
    (head.length >= CHECKSUM_ADJUSTMENT.end && !head.is_cut_short()).then_some(id)
}

fn adjust_checksum(edited: &EditedContainer, places: &[(usize, usize)], out: &mut Vec<u8>) {
    if let Some(id) = adjustable_head(edited) {
        let at = places[id].0 + CHECKSUM_ADJUSTMENT.start;
        let sum_without = compute_checksum(out).wrapping_sub(out.u32_at(at).unwrap_or(0));
        out.set_u32(at, FONT_CHECKSUM.wrapping_sub(sum_without) as usize);
    }
}
