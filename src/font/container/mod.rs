//! The packagings of OpenType tables: sfnt, collection, WOFF and WOFF2.

mod draft;
mod identify;
mod sfnt;
mod sfnt_write;
mod woff;
mod woff2;
mod woff2_write;

use super::binary::ReadAt;
use super::{Blob, Result};
pub use draft::Draft;
pub use identify::{SIGNATURE_BYTES, Signature, identify, looks_like_font, looks_like_glyphs, looks_like_source};

pub type Tag = [u8; 4];

pub mod tag {
    use super::Tag;

    pub const CFF: Tag = *b"CFF ";
    pub const CFF2: Tag = *b"CFF2";
    pub const CMAP: Tag = *b"cmap";
    pub const DSIG: Tag = *b"DSIG";
    pub const GDEF: Tag = *b"GDEF";
    pub const GLYF: Tag = *b"glyf";
    pub const GSUB: Tag = *b"GSUB";
    pub const HEAD: Tag = *b"head";
    pub const HHEA: Tag = *b"hhea";
    pub const HMTX: Tag = *b"hmtx";
    pub const LOCA: Tag = *b"loca";
    pub const MATH: Tag = *b"MATH";
    pub const MAXP: Tag = *b"maxp";
    pub const MORX: Tag = *b"morx";
    pub const NAME: Tag = *b"name";
    pub const OS2: Tag = *b"OS/2";
    pub const POST: Tag = *b"post";
}

/// Version 1, no signatures, no flags.
pub const EMPTY_SIGNATURE: [u8; 8] = [0, 0, 0, 1, 0, 0, 0, 0];
/// Where `head` keeps `checksumAdjustment`.
pub const CHECKSUM_ADJUSTMENT: std::ops::Range<usize> = 8..12;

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
    header_signature: Option<Blob>,
    pub web: WebBlocks,
    file: Blob,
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

#[derive(Clone)]
pub struct Table {
    pub tag: Tag,
    pub checksum: u32,
    /// The unpacked length, as declared.
    pub length: usize,
    pub storage: Storage,
    /// What there is of the stored form.
    pub stored: Blob,
    offset: usize,
    stored_length: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Plain,
    Zlib,
    /// By a WOFF2 transform of this version.
    Transformed(u8),
}

impl Table {
    pub fn in_memory(tag: Tag, bytes: Vec<u8>) -> Self {
        let (length, stored) = (bytes.len(), Blob::new(bytes));
        Self { tag, checksum: 0, length, storage: Storage::Plain, stored, offset: 0, stored_length: length }
    }

    pub fn open(&self) -> Result<Blob> {
        match self.storage {
            Storage::Plain => Ok(self.stored.clone()),
            Storage::Zlib => woff::inflate(self).map(Blob::new),
            Storage::Transformed(_) => Err(super::Error::Damaged("a table has an unknown WOFF2 transform".into())),
        }
    }

    pub fn is_cut_short(&self) -> bool {
        self.stored.size() < self.stored_length
    }

    /// For `DSIG`, which most fonts carry empty.
    pub fn holds_signature(&self) -> bool {
        self.open().is_ok_and(|table| counts_signatures(&table))
    }
}

fn counts_signatures(dsig: &Blob) -> bool {
    dsig.read(0, 8).is_ok_and(|header| header.u16_at(4).is_some_and(|signatures| signatures > 0))
}

impl Container {
    pub fn open(packaging: Packaging, file: &Blob) -> Result<Self> {
        let mut container = Self {
            packaging,
            tables: Vec::new(),
            faces: Vec::new(),
            collection_version: None,
            header_signature: None,
            web: WebBlocks::default(),
            file: file.clone(),
        };
        match packaging {
            Packaging::Sfnt => sfnt::read(&mut container),
            Packaging::Woff => woff::read(&mut container),
            Packaging::Woff2 => woff2::read(&mut container),
        }?;
        Ok(container)
    }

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
