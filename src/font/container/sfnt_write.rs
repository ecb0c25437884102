//! Writes a plain font or a collection. write-fonts' builder would reorder tables and drop damaged ones.

use foldhash::HashMap;
use read_fonts::tables::compute_checksum;

use super::draft::Slot;
use super::sfnt::{HEADER_BYTES, RECORD_BYTES};
use super::{CHECKSUM_ADJUSTMENT, Directory, Draft, EMPTY_SIGNATURE, tag};
use crate::font::Result;
use crate::font::binary::{Append, ReadAt};

/// What the words of a whole font must add up to.
pub(super) const FONT_CHECKSUM: u32 = 0xB1B0_AFBA;

pub(super) fn directory_bytes(directory: &Directory) -> usize {
    HEADER_BYTES + RECORD_BYTES * directory.tables.len()
}

pub(super) fn write(draft: &Draft) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    if let Some(version) = draft.original.collection_version {
        out.extend(b"ttcf");
        out.push_u32(version as usize);
        out.push_u32(draft.faces.len());
        let signature_fields = if version >> 16 == 2 { 12 } else { 0 };
        out.resize(out.len() + 4 * draft.faces.len() + signature_fields, 0);
    }
    let mut directories = HashMap::default();
    for face in &draft.faces {
        directories.entry(face).or_insert_with(|| {
            let at = out.len();
            out.resize(at + directory_bytes(face), 0);
            at
        });
    }
    let places = draft.append_tables(&mut out, |_| Ok(None))?;
    for (face, &at) in &directories {
        out[at..at + directory_bytes(face)].copy_from_slice(&directory(draft, face, |id| places[id].0));
    }
    if draft.original.collection_version.is_none() {
        adjust_checksum(draft, &places, &mut out);
        return Ok(out);
    }
    // A collection leaves `checksumAdjustment` alone: the specification says to ignore it there.
    for (index, face) in draft.faces.iter().enumerate() {
        out.set_u32(HEADER_BYTES + 4 * index, directories[face]);
    }
    let ends_in_damage = draft.slots.iter().any(|slot| matches!(slot, Slot::Kept(table) if table.is_cut_short()));
    if draft.original.header_signature.is_some() && !ends_in_damage {
        let fields = HEADER_BYTES + 4 * draft.faces.len();
        out[fields..fields + 4].copy_from_slice(&tag::DSIG);
        out.set_u32(fields + 4, EMPTY_SIGNATURE.len());
        out.set_u32(fields + 8, out.len());
        out.extend(EMPTY_SIGNATURE);
    }
    Ok(out)
}

pub(super) fn directory(draft: &Draft, face: &Directory, offset: impl Fn(usize) -> usize) -> Vec<u8> {
    let count = face.tables.len();
    let entry_selector = count.checked_ilog2().unwrap_or(0) as usize;
    let search_range = RECORD_BYTES << entry_selector;
    let mut out = face.sfnt_version.to_vec();
    for field in [count, search_range, entry_selector, (RECORD_BYTES * count).saturating_sub(search_range)] {
        out.push_u16(field);
    }
    for &id in &face.tables {
        let slot = &draft.slots[id];
        out.extend(slot.tag());
        for field in [slot.checksum() as usize, offset(id), slot.length()] {
            out.push_u32(field);
        }
    }
    out
}

/// The slot of a `head` that is whole, in a file of one face.
pub(super) fn adjustable_head(draft: &Draft) -> Option<usize> {
    let id = draft.original.table_id(0, tag::HEAD)?;
    let head = &draft.original.tables[id];
    (head.length >= CHECKSUM_ADJUSTMENT.end && !head.is_cut_short()).then_some(id)
}

fn adjust_checksum(draft: &Draft, places: &[(usize, usize)], out: &mut Vec<u8>) {
    if let Some(id) = adjustable_head(draft) {
        let at = places[id].0 + CHECKSUM_ADJUSTMENT.start;
        let sum_without = compute_checksum(out).wrapping_sub(out.u32_at(at).unwrap_or(0));
        out.set_u32(at, FONT_CHECKSUM.wrapping_sub(sum_without) as usize);
    }
}
