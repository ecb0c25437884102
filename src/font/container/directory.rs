//! Which tables a file has, and which of them each face uses.

use super::table::{Table, Tag, counts_signatures};
use crate::font::Blob;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packaging {
    Sfnt,
    Woff,
    Woff2,
}

pub struct Container {
    pub packaging: Packaging,
    /// Each table once, however many faces use it.
    pub tables: Vec<Table>,
    pub faces: Vec<Directory>,
    /// The header version, for a collection.
    pub collection_version: Option<u32>,
    /// The signature that a version 2 collection header points at.
    pub(super) header_signature: Option<Blob>,
    pub web: WebBlocks,
    pub file: Blob,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Directory {
    pub sfnt_version: Tag,
    /// Indices of tables, in the directory's order.
    pub tables: Vec<usize>,
}

/// What WOFF and WOFF2 carry besides tables.
#[derive(Default)]
pub struct WebBlocks {
    pub font_version: u32,
    /// Still compressed, with its unpacked length.
    pub metadata: Option<(Blob, usize)>,
    pub private: Option<Blob>,
}

impl Container {
    pub fn table_id(&self, face: usize, tag: Tag) -> Option<usize> {
        self.faces.get(face)?.tables.iter().copied().find(|&id| self.tables[id].tag == tag)
    }

    pub fn table(&self, face: usize, tag: Tag) -> Option<&Table> {
        self.table_id(face, tag).map(|id| &self.tables[id])
    }

    pub fn tables_of(&self, face: usize) -> impl Iterator<Item = &Table> {
        self.faces[face].tables.iter().map(|&id| &self.tables[id])
    }

    pub fn header_is_signed(&self) -> bool {
        self.header_signature.as_ref().is_some_and(counts_signatures)
    }
}
