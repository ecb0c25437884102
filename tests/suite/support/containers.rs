//! Collections and web fonts, and a reader for them that shares no code with glyphlint.

use std::io::Write;

use read_fonts::FileRef;

use super::font::{longs, words};
use super::sfnt::{Table, append, checksum, directory, sfnt, version};

pub const METADATA: &[u8] = b"packed metadata";
pub const PRIVATE: &[u8] = b"private block";
pub const SIGNATURE: &[u8] = b"\0\0\0\x01\0\x01\0\0a signature.";

/// Equal tables are stored once. Version 2 is signed.
pub fn collection(version: u32, faces: &[Vec<Table>]) -> Vec<u8> {
    let header = 12 + 4 * faces.len() + if version == 2 { 12 } else { 0 };
    let starts: Vec<usize> =
        faces.iter().scan(header, |at, tables| Some(std::mem::replace(at, *at + 12 + 16 * tables.len()))).collect();
    let mut out = vec![0; header + faces.iter().map(|tables| 12 + 16 * tables.len()).sum::<usize>()];
    let mut stored = std::collections::HashMap::new();
    for (tables, &start) in faces.iter().zip(&starts) {
        let offsets: Vec<usize> =
            tables.iter().map(|table| *stored.entry(table).or_insert_with(|| append(&mut out, &table.1))).collect();
        out[start..start + 12 + 16 * tables.len()].copy_from_slice(&directory(tables, &offsets));
    }
    let mut fields = [
        vec![u32::from_be_bytes(*b"ttcf"), version << 16, faces.len() as u32],
        starts.iter().map(|&start| start as u32).collect(),
    ]
    .concat();
    if version == 2 {
        fields.extend([u32::from_be_bytes(*b"DSIG"), SIGNATURE.len() as u32, append(&mut out, SIGNATURE) as u32]);
    }
    out[..header].copy_from_slice(&longs(&fields));
    out
}

/// Appends the two blocks, and fills in the header fields from `at` and the length.
fn finish_web_font(mut out: Vec<u8>, at: usize) -> Vec<u8> {
    let (metadata, private) = (append(&mut out, METADATA), out.len());
    out.extend(PRIVATE);
    let (fields, length) =
        ([0x2_0003, metadata, METADATA.len(), 99, private, PRIVATE.len()].map(|field| field as u32), out.len() as u32);
    out[at..at + 24].copy_from_slice(&longs(&fields));
    out[8..12].copy_from_slice(&length.to_be_bytes());
    out
}

pub fn woff(tables: &[Table]) -> Vec<u8> {
    let mut front = [
        b"wOFF".into(),
        version(tables).into(),
        longs(&[0, (tables.len() as u32) << 16, sfnt(tables).len() as u32]),
        vec![0; 24],
    ]
    .concat();
    let mut out = vec![0; 44 + 20 * tables.len()];
    for (tag, bytes) in tables {
        let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(bytes).unwrap();
        let stored =
            Some(encoder.finish().unwrap()).filter(|packed| packed.len() < bytes.len()).unwrap_or(bytes.clone());
        front.extend(
            [
                tag.to_vec(),
                longs(&[append(&mut out, &stored) as u32, stored.len() as u32, bytes.len() as u32, checksum(bytes)]),
            ]
            .concat(),
        );
    }
    out[..front.len()].copy_from_slice(&front);
    finish_web_font(out, 20)
}

/// A collection if there are several faces. No table is transformed.
pub fn woff2(faces: &[Vec<Table>]) -> Vec<u8> {
    let mut tables: Vec<&Table> = faces.iter().flatten().collect();
    // In a collection, each `loca` must follow its `glyf`.
    tables.sort_by_key(|(tag, bytes)| (if tag == b"loca" { b"glyg" } else { tag }, bytes));
    tables.dedup();
    let (mut directory, mut packed) = (Vec::new(), Vec::new());
    for (tag, bytes) in &tables {
        directory.extend([&[if matches!(tag, b"glyf" | b"loca") { 0xFF } else { 0x3F }], &tag[..]].concat());
        let groups = (0..5).rev().filter(|group| *group == 0 || bytes.len() >> (7 * group) > 0);
        directory
            .extend(groups.map(|group| (bytes.len() >> (7 * group) & 0x7F) as u8 | if group > 0 { 0x80 } else { 0 }));
    }
    if faces.len() > 1 {
        directory.extend([0, 1, 0, 0, faces.len() as u8]);
        for face in faces {
            let indices = face.iter().map(|table| tables.iter().position(|known| *known == table).unwrap() as u8);
            directory.extend([face.len() as u8].into_iter().chain(version(face)).chain(indices));
        }
    }
    let stream: Vec<u8> = tables.iter().flat_map(|(_, bytes)| bytes).copied().collect();
    brotli::CompressorWriter::new(&mut packed, 4096, 2, 22).write_all(&stream).unwrap();
    let flavor = if faces.len() > 1 { *b"ttcf" } else { version(&faces[0]) };
    let header = [
        b"wOF2".into(),
        flavor.into(),
        vec![0; 4],
        words(&[tables.len() as u16, 0]),
        longs(&[2 * stream.len() as u32, packed.len() as u32]),
        vec![0; 24],
    ];
    let mut out = Vec::new();
    append(&mut out, &[header.concat(), directory, packed].concat());
    finish_web_font(out, 24)
}

/// A plain font or collection, from any container.
pub fn unpacked(file: &[u8]) -> Vec<u8> {
    match &file[..4] {
        b"wOFF" => wuff::decompress_woff1(file).unwrap(),
        b"wOF2" => wuff::decompress_woff2(file).unwrap(),
        _ => file.into(),
    }
}

/// Each face's tables, sorted by tag, with the checksum adjustment in `head` cleared.
pub fn tables(file: &[u8]) -> Vec<Vec<Table>> {
    let file = unpacked(file);
    let faces = FileRef::new(&file).unwrap().fonts().map(Result::unwrap).map(|font| {
        let records = font.table_directory().table_records().iter();
        let mut tables: Vec<Table> = records
            .map(|record| {
                (record.tag().to_be_bytes(), file[record.offset() as usize..][..record.length() as usize].into())
            })
            .collect();
        tables.iter_mut().filter(|(tag, _)| tag == b"head").for_each(|(_, head)| head[8..12].fill(0));
        tables.sort();
        tables
    });
    faces.collect()
}

/// The tags of the tables that differ in any face, or that only one file has.
pub fn changed_tables(before: &[u8], after: &[u8]) -> Vec<String> {
    let (before, after) = (tables(before), tables(after));
    assert_eq!(before.len(), after.len());
    let only_in = |a: &[Table], b: &[Table]| {
        a.iter()
            .filter(|table| !b.contains(table))
            .map(|(tag, _)| String::from_utf8_lossy(tag).into_owned())
            .collect::<Vec<_>>()
    };
    let changed = before.iter().zip(&after).flat_map(|(old, new)| [only_in(old, new), only_in(new, old)].concat());
    changed.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}
