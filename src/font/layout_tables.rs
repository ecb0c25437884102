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

    pub fn in_memory(gsub: Vec<u8>, gdef: Option<Vec<u8>>) -> Self {
        let gdef = gdef.map(|bytes| Table::in_memory(tag::GDEF, bytes));
        Self([Table::in_memory(tag::GSUB, gsub)].into_iter().chain(gdef).collect())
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
