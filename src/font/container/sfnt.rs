//! Reads the table directories of a plain font or a collection:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/otff>.

use foldhash::HashMap;

use super::{Container, Directory, Storage, Table, tag};
use crate::font::binary::ReadAt;
use crate::font::error::OrDamaged;
use crate::font::{Result, limits};

pub(super) const HEADER_BYTES: usize = 12;
pub(super) const RECORD_BYTES: usize = 16;

pub(super) fn read(container: &mut Container) -> Result<()> {
    const CUT: &str = "the file ends inside its table directory";
    let file = container.file.clone();
    let offsets = if *file.read(0, 4)? == *b"ttcf" { read_collection_header(container)? } else { vec![0] };
    let (mut ids, mut entries) = (HashMap::default(), 0);
    for offset in offsets {
        let header = file.read(offset, HEADER_BYTES)?;
        let (sfnt_version, count) = header.array_at(0).zip(header.size16_at(4)).or_damaged(CUT)?;
        entries += count;
        limits::check(entries, limits::TABLES, "table directory entries")?;
        let records = file.read(offset.saturating_add(HEADER_BYTES), count * RECORD_BYTES)?;
        let tables = (0..count).map(|index| {
            let at = index * RECORD_BYTES;
            let (tag, checksum) = (records.array_at(at)?, records.u32_at(at + 4)?);
            let (offset, length) = (records.size32_at(at + 8)?, records.size32_at(at + 12)?);
            Some(*ids.entry((tag, offset, length)).or_insert_with(|| {
                let (storage, stored) = (Storage::Plain, file.slice(offset, length));
                container.tables.push(Table { tag, checksum, length, storage, stored, offset, stored_length: length });
                container.tables.len() - 1
            }))
        });
        let tables = tables.collect::<Option<_>>().or_damaged(CUT)?;
        container.faces.push(Directory { sfnt_version, tables });
    }
    Ok(())
}

/// Returns the offset of each face's directory.
fn read_collection_header(container: &mut Container) -> Result<Vec<usize>> {
    const CUT: &str = "the file ends inside its collection header";
    let file = &container.file;
    let header = file.read(0, HEADER_BYTES)?;
    let (version, count) = header.u32_at(4).zip(header.size32_at(8)).or_damaged(CUT)?;
    limits::check(count, limits::FACES, "faces")?;
    (count > 0).then_some(()).or_damaged("the collection has no faces")?;
    let rest = file.read(HEADER_BYTES, 4 * count + 12)?;
    container.collection_version = Some(version);
    if version >> 16 == 2 && rest.array_at(4 * count) == Some(tag::DSIG) {
        let (length, offset) = rest.size32_at(4 * count + 4).zip(rest.size32_at(4 * count + 8)).or_damaged(CUT)?;
        container.header_signature = Some(file.slice(offset, length));
    }
    (0..count).map(|face| rest.size32_at(4 * face)).collect::<Option<_>>().or_damaged(CUT)
}
