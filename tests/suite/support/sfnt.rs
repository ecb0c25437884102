//! Packs tables into a plain font file. The fuzz targets use this too.

pub type Table = ([u8; 4], Vec<u8>);

pub fn checksum(bytes: &[u8]) -> u32 {
    let word = |chunk: &[u8]| chunk.iter().chain(&[0; 3]).take(4).fold(0, |word, &byte| word << 8 | u32::from(byte));
    bytes.chunks(4).map(word).fold(0, u32::wrapping_add)
}

pub fn version(tables: &[Table]) -> [u8; 4] {
    if tables.iter().any(|(tag, _)| tag == b"CFF ") { *b"OTTO" } else { [0, 1, 0, 0] }
}

pub fn directory(tables: &[Table], offsets: &[usize]) -> Vec<u8> {
    let count = tables.len() as u16;
    let selector = count.checked_ilog2().unwrap_or(0) as u16;
    let mut out = version(tables).to_vec();
    out.extend(
        [count, 16 << selector, selector, (16 * count).saturating_sub(16 << selector)]
            .map(u16::to_be_bytes)
            .as_flattened(),
    );
    for ((tag, bytes), &offset) in tables.iter().zip(offsets) {
        out.extend(tag);
        out.extend([checksum(bytes), offset as u32, bytes.len() as u32].map(u32::to_be_bytes).as_flattened());
    }
    out
}

/// Appends at a four-byte boundary, and returns the offset.
pub fn append(out: &mut Vec<u8>, bytes: &[u8]) -> usize {
    let offset = out.len();
    out.extend(bytes);
    out.resize(out.len().next_multiple_of(4), 0);
    offset
}

/// Takes tables sorted by tag.
pub fn sfnt(tables: &[Table]) -> Vec<u8> {
    let mut out = vec![0; 12 + 16 * tables.len()];
    let offsets: Vec<usize> = tables.iter().map(|(_, bytes)| append(&mut out, bytes)).collect();
    out[..12 + 16 * tables.len()].copy_from_slice(&directory(tables, &offsets));
    if let Some(head) = tables.iter().position(|(tag, _)| tag == b"head") {
        let adjustment = 0xB1B0_AFBA_u32.wrapping_sub(checksum(&out));
        out[offsets[head] + 8..][..4].copy_from_slice(&adjustment.to_be_bytes());
    }
    out
}
