//! Lays out one OpenType table with the tables that its 16-bit offsets lead to.

use foldhash::HashMap;

use crate::font::binary::Append;
use crate::font::{Error, GlyphId, Result};

pub(super) fn too_large() -> Error {
    Error::Limit("more lookups or contextual rules than fit into one GSUB table".into())
}

/// Fields are added in the specification's order.
#[derive(Default)]
pub(super) struct Table {
    fields: Vec<u8>,
    /// Where an offset stands among the fields, and what it leads to.
    children: Vec<(usize, Table)>,
    has_overflowed: bool,
}

impl Table {
    pub fn of_format(format: usize) -> Self {
        Self::default().number(format)
    }

    pub fn number(mut self, value: usize) -> Self {
        self.has_overflowed |= value > u16::MAX.into();
        self.fields.push_u16(value);
        self
    }

    pub fn tag(mut self, tag: [u8; 4]) -> Self {
        self.fields.extend(tag);
        self
    }

    pub fn numbers(self, values: &[u16]) -> Self {
        values.iter().fold(self, |table, &value| table.number(value.into()))
    }

    /// A count, and so many numbers.
    pub fn list(self, values: &[u16]) -> Self {
        self.number(values.len()).numbers(values)
    }

    pub fn offset(mut self, child: Self) -> Self {
        self.children.push((self.fields.len(), child));
        self.number(0)
    }

    /// A count, and so many offsets.
    pub fn offsets(self, children: Vec<Self>) -> Self {
        let counted = self.number(children.len());
        children.into_iter().fold(counted, Self::offset)
    }

    /// Equal children stand once, and the largest last, as only its start must be within reach.
    pub fn into_bytes(self) -> Result<Vec<u8>> {
        let (mut bytes, mut starts) = (self.fields, HashMap::default());
        let children = self.children.into_iter().map(|(field, child)| Ok((field, child.into_bytes()?)));
        let mut children = children.collect::<Result<Vec<_>>>()?;
        children.sort_by_key(|(_, child)| child.len());
        for (field, child) in &children {
            let start = *starts.entry(child).or_insert(bytes.len());
            if start == bytes.len() {
                bytes.extend_from_slice(child);
            }
            bytes[*field..][..2].copy_from_slice(&u16::try_from(start).map_err(|_| too_large())?.to_be_bytes());
        }
        if self.has_overflowed { Err(too_large()) } else { Ok(bytes) }
    }
}

/// Takes sorted glyphs. It is a list of them or of their ranges, whichever is smaller.
pub(super) fn coverage(glyphs: &[GlyphId]) -> Table {
    let ranges: Vec<_> = glyphs.chunk_by(|&one, &next| one + 1 == next).collect();
    if glyphs.len() <= 3 * ranges.len() {
        return Table::of_format(1).list(glyphs);
    }
    let (mut table, mut index) = (Table::of_format(2).number(ranges.len()), 0);
    for range in ranges {
        table = table.numbers(&[range[0], range[range.len() - 1]]).number(index);
        index += range.len();
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_children_stand_once_and_the_largest_last() {
        let table = Table::default().offsets(vec![coverage(&[4, 5, 6, 7]), coverage(&[9]), coverage(&[9])]);
        let expected = Table::default().numbers(&[3, 14, 8, 8]).numbers(&[1, 1, 9]).numbers(&[2, 1, 4, 7, 0]);
        assert_eq!(table.into_bytes().unwrap(), expected.into_bytes().unwrap());
    }

    #[test]
    fn what_is_out_of_reach_is_refused() {
        let large = |value| Table::default().list(&vec![value; 40_000]);
        assert!(Table::default().offsets(vec![large(1), coverage(&[1]), large(1)]).into_bytes().is_ok());
        assert!(Table::default().offsets(vec![large(1), large(2)]).into_bytes().is_err());
        assert!(Table::default().offset(Table::default().number(0x10000)).into_bytes().is_err());
    }
}
