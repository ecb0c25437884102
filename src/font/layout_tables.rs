//! GSUB, GDEF and `morx`, read when first needed. GPOS is left out, as it cannot change which glyphs text gets.

use std::sync::Arc;

use super::Result;
use super::container::{Container, Table, Tag, tag};
use super::deferred::{Deferred, defer};
use super::tables::gdef;

pub(super) type Bytes = Arc<Vec<u8>>;

#[derive(Clone, Default)]
pub(super) struct LayoutTables(Vec<LayoutTable>);

#[derive(Clone)]
struct LayoutTable {
    tag: Tag,
    length: usize,
    bytes: Deferred<Bytes>,
}

/// If this is equal for two faces, their tables turn any text into the same glyphs.
#[derive(PartialEq)]
pub(super) struct ShapingData([Option<Bytes>; 3]);

impl ShapingData {
    pub fn size(&self) -> usize {
        self.0.iter().flatten().map(|bytes| bytes.len()).sum()
    }
}

impl LayoutTables {
    pub fn of(container: &Container, face: usize) -> Self {
        Self::new([tag::GSUB, tag::GDEF, tag::MORX].iter().filter_map(|&tag| container.table(face, tag).cloned()))
    }

    pub fn in_memory(gsub: Vec<u8>, gdef: Option<Vec<u8>>) -> Self {
        let gdef = gdef.map(|bytes| Table::in_memory(tag::GDEF, bytes));
        Self::new([Table::in_memory(tag::GSUB, gsub)].into_iter().chain(gdef))
    }

    fn new(tables: impl Iterator<Item = Table>) -> Self {
        let unread = |table: Table| LayoutTable {
            tag: table.tag,
            length: table.length,
            bytes: defer(move || Ok(table.open()?.read_all()?.into_owned().into())),
        };
        Self(tables.map(unread).collect())
    }

    fn find(&self, tag: Tag) -> Option<&LayoutTable> {
        self.0.iter().find(|table| table.tag == tag)
    }

    pub fn size(&self, tag: Tag) -> usize {
        self.find(tag).map_or(0, |table| table.length)
    }

    pub fn read(&self, tag: Tag) -> Option<Result<Bytes>> {
        self.find(tag).map(|table| Result::clone(&table.bytes))
    }

    /// `None` if a table cannot be read, or is not as long as it says.
    pub fn shaping_data(&self) -> Option<ShapingData> {
        let whole = |tag| match self.read(tag) {
            None => Some(None),
            Some(bytes) => bytes.ok().filter(|bytes| bytes.len() == self.size(tag)).map(Some),
        };
        let (gsub, gdef, morx) = (whole(tag::GSUB)?, whole(tag::GDEF)?, whole(tag::MORX)?);
        let classes = gdef.map(|gdef| gdef::classes(&gdef).map_or(gdef, Bytes::new));
        Some(ShapingData([gsub, classes, morx]))
    }
}
