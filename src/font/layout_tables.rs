//! The tables that shaping needs, which stay unread until it does. Only which glyphs come out matters, so GPOS is
//! not among them.

use super::Result;
use super::container::{Container, Table, Tag, tag};

#[derive(Clone, Default)]
pub(super) struct LayoutTables(Vec<Table>);

impl LayoutTables {
    pub fn of(container: &Container, face: usize) -> Self {
        Self([tag::GSUB, tag::GDEF, tag::MORX].iter().filter_map(|&tag| container.table(face, tag).cloned()).collect())
    }

    #[cfg(test)]
    pub fn with_gsub(bytes: Vec<u8>) -> Self {
        Self(vec![Table::in_memory(tag::GSUB, bytes)])
    }

    fn find(&self, tag: Tag) -> Option<&Table> {
        self.0.iter().find(|table| table.tag == tag)
    }

    pub fn size(&self, tag: Tag) -> usize {
        self.find(tag).map_or(0, |table| table.length)
    }

    pub fn read(&self, tag: Tag) -> Option<Result<Vec<u8>>> {
        self.find(tag).map(|table| Ok(table.open()?.read_all()?.into_owned()))
    }
}
