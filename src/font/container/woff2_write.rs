//! Writes [WOFF2](https://www.w3.org/TR/WOFF2/). Transformed tables go into the new Brotli stream as they are.

use super::edited::OutputTable;
use super::woff2::{ARBITRARY_TAG, BLOCK_FIELDS, HEADER_BYTES, KNOWN_TAGS, null_transform};
use super::{EditedContainer, Storage, Table, sfnt_write, woff};
use crate::font::binary::Append;
use crate::font::{Packing, Result, limits};

fn push_base128(out: &mut Vec<u8>, value: usize) {
    let groups = (usize::BITS - value.leading_zeros()).div_ceil(7).max(1);
    out.extend((0..groups).rev().map(|group| (value >> (7 * group) & 0x7F) as u8 | if group > 0 { 0x80 } else { 0 }));
}

fn push_short(out: &mut Vec<u8>, value: usize) {
    if value < 253 {
        out.push(value as u8);
    } else {
        out.push(253);
        out.push_u16(value);
    }
}

fn push_entry(out: &mut Vec<u8>, table: &OutputTable) {
    let transformed = match table {
        OutputTable::Kept(Table { storage: Storage::Transformed(version), stored_length, .. }) => {
            Some((*version, *stored_length))
        }
        _ => None,
    };
    let known = KNOWN_TAGS.iter().position(|&tag| tag == table.tag());
    let version = transformed.map_or(null_transform(table.tag()), |(version, _)| version);
    out.push(version << 6 | known.map_or(ARBITRARY_TAG, |index| index as u8));
    if known.is_none() {
        out.extend(table.tag());
    }
    push_base128(out, table.length());
    if let Some((_, length)) = transformed {
        push_base128(out, length);
    }
}

pub(super) fn write(edited: &EditedContainer, packing: Packing) -> Result<Vec<u8>> {
    let order =
        if edited.original.collection_version.is_some() { edited.layout() } else { edited.faces[0].tables.clone() };
    limits::check(order.len(), u16::MAX.into(), "tables")?;
    let (mut out, mut stream, mut positions) = (vec![0; HEADER_BYTES], Vec::new(), vec![0; edited.tables.len()]);
    let mut sfnt_size: usize = edited.faces.iter().map(sfnt_write::directory_bytes).sum();
    for (position, &id) in order.iter().enumerate() {
        let table = &edited.tables[id];
        push_entry(&mut out, table);
        match table {
            OutputTable::Kept(table) => stream.extend_from_slice(&table.stored.read_all()?),
            OutputTable::New { bytes, .. } => stream.extend_from_slice(bytes),
        }
        positions[id] = position;
        sfnt_size += table.length().next_multiple_of(4);
    }
    let mut flavor = edited.faces[0].sfnt_version;
    if let Some(version) = edited.original.collection_version {
        flavor = *b"ttcf";
        sfnt_size += 12 + 4 * edited.faces.len() + if version >> 16 == 2 { 12 } else { 0 };
        out.push_u32(version as usize);
        push_short(&mut out, edited.faces.len());
        for face in &edited.faces {
            push_short(&mut out, face.tables.len());
            out.extend(face.sfnt_version);
            face.tables.iter().for_each(|&id| push_short(&mut out, positions[id]));
        }
    }
    let packed_size = packing.append(&stream, &mut out)?;
    out.pad_to_four();
    out[..8].copy_from_slice([*b"wOF2", flavor].as_flattened());
    out[12..14].copy_from_slice(&(order.len() as u16).to_be_bytes());
    out.set_u32(16, sfnt_size);
    out.set_u32(20, packed_size);
    woff::finish(&edited.original.web, BLOCK_FIELDS, &mut out)?;
    Ok(out)
}
