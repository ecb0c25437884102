//! A container with some tables replaced, ready to be written in its own format.

use foldhash::HashMap;

use super::{Container, Directory, Table, Tag};
use crate::font::binary::Append;
use crate::font::{Result, limits};

pub struct EditedContainer<'a> {
    pub(super) original: &'a Container,
    /// The original's tables under their own indices, then the new ones.
    pub(super) tables: Vec<OutputTable<'a>>,
    pub(super) faces: Vec<Directory>,
    /// The new tables for each old one, so that faces which shared a table can share its replacement.
    replacements: HashMap<(Option<usize>, Tag), Vec<usize>>,
}

pub(super) enum OutputTable<'a> {
    Kept(&'a Table),
    New { tag: Tag, bytes: Vec<u8>, replaces: Option<usize> },
}

impl OutputTable<'_> {
    pub(super) fn tag(&self) -> Tag {
        match self {
            Self::Kept(table) => table.tag,
            Self::New { tag, .. } => *tag,
        }
    }

    pub(super) fn length(&self) -> usize {
        match self {
            Self::Kept(table) => table.length,
            Self::New { bytes, .. } => bytes.len(),
        }
    }

    pub(super) fn checksum(&self) -> u32 {
        match self {
            Self::Kept(table) => table.checksum,
            Self::New { bytes, .. } => read_fonts::tables::compute_checksum(bytes),
        }
    }
}

impl<'a> EditedContainer<'a> {
    pub fn new(original: &'a Container) -> Self {
        let tables = original.tables.iter().map(OutputTable::Kept).collect();
        Self { original, tables, faces: original.faces.clone(), replacements: HashMap::default() }
    }

    /// Replaces or adds a table, once for each face and tag.
    pub fn set_table(&mut self, face: usize, tag: Tag, bytes: Vec<u8>) {
        let old = self.original.table_id(face, tag);
        let earlier = self.replacements.entry((old, tag)).or_default();
        let is_same =
            |&id: &usize| matches!(&self.tables[id], OutputTable::New { bytes: known, .. } if *known == bytes);
        let same = earlier.iter().copied().find(is_same);
        let table = same.unwrap_or_else(|| {
            self.tables.push(OutputTable::New { tag, bytes, replaces: old });
            earlier.push(self.tables.len() - 1);
            self.tables.len() - 1
        });
        let entries = &mut self.faces[face].tables;
        match entries.iter().position(|&id| Some(id) == old) {
            Some(at) => entries[at] = table,
            None => entries.insert(entries.iter().take_while(|&&id| self.tables[id].tag() < tag).count(), table),
        }
    }

    pub fn new_bytes(&self) -> usize {
        self.tables[self.original.tables.len()..].iter().map(OutputTable::length).sum()
    }

    /// The indices of the tables in use, in the original file's order: a new table takes the place of the old one.
    /// A table that the end of the file cuts short comes last, to stay cut at the same byte.
    pub(super) fn layout(&self) -> Vec<usize> {
        let mut order: Vec<usize> = self.faces.iter().flat_map(|face| face.tables.iter().copied()).collect();
        order.sort_unstable_by_key(|&id| {
            let (place, is_cut_short) = match self.tables[id] {
                OutputTable::Kept(table) => (Some(id), table.is_cut_short()),
                OutputTable::New { replaces, .. } => (replaces, false),
            };
            // WOFF2's transformed `loca` is empty, so its offset alone would not keep it after `glyf`.
            (is_cut_short, place.map_or((usize::MAX, 0), |place| (self.original.tables[place].offset, place)), id)
        });
        order.dedup();
        order
    }

    /// Appends the tables at four-byte boundaries, and returns the offset and stored length of each table.
    /// `stored_form` may give other bytes to store for a table.
    /// Truncated tables all run to the end of the file. That tail is copied once, so each keeps the bytes that it had.
    pub(super) fn append_tables(
        &self,
        out: &mut Vec<u8>,
        mut stored_form: impl FnMut(usize) -> Result<Option<Vec<u8>>>,
    ) -> Result<Vec<(usize, usize)>> {
        let file = &self.original.file;
        let layout = self.layout();
        let kept = |&id: &usize| if let OutputTable::Kept(table) = self.tables[id] { Some(table) } else { None };
        let whole_bytes =
            layout.iter().filter_map(kept).filter(|table| !table.is_cut_short()).map(|table| table.stored_length).sum();
        limits::check(whole_bytes, 2 * file.size() + (32 << 20), "bytes in tables that overlap")?;
        out.reserve(whole_bytes + self.new_bytes() + 4 * layout.len());
        let (mut places, mut tail) = (vec![(0, 0); self.tables.len()], None);
        for id in layout {
            if tail.is_none() {
                out.pad_to_four();
            }
            places[id] = match (&self.tables[id], stored_form(id)?) {
                (OutputTable::Kept(table), _) if table.is_cut_short() => {
                    let (old_start, new_start) = *tail.get_or_insert((table.offset, out.len()));
                    if out.len() == new_start {
                        out.extend_from_slice(&file.read(old_start, usize::MAX)?);
                    }
                    ((new_start + table.offset - old_start).min(out.len()), table.stored_length)
                }
                (_, Some(bytes)) => append(out, &bytes),
                (OutputTable::Kept(table), None) => append(out, &table.stored.read_all()?),
                (OutputTable::New { bytes, .. }, None) => append(out, bytes),
            };
        }
        if tail.is_none() {
            out.pad_to_four();
        }
        Ok(places)
    }
}

fn append(out: &mut Vec<u8>, bytes: &[u8]) -> (usize, usize) {
    out.extend_from_slice(bytes);
    (out.len() - bytes.len(), bytes.len())
}
