//! The file formats that hold OpenType tables: sfnt, collection, WOFF and WOFF2.
//!
//! `identify` tells the format from the first bytes. `sfnt`, `woff` and `woff2` read its table directories into a
//! [`Container`]. An [`EditedContainer`] replaces some tables, and is written in the format that it came in.
//!
//! The writers are our own, because everything but the edited tables must stay as it was. The `FontBuilder` of
//! write-fonts reorders tables, turns the sfnt version `true` into 1.0 and silently drops a truncated table. It writes
//! no collections, WOFF or WOFF2.

mod directory;
mod edited;
mod identify;
mod sfnt;
mod sfnt_write;
mod table;
mod woff;
mod woff2;
mod woff2_write;

use std::borrow::Cow;

use super::error::OrDamaged;
use super::{Blob, Packing, Result};
pub use directory::{Container, Directory, Packaging, WebBlocks};
pub use edited::EditedContainer;
pub use identify::{SIGNATURE_BYTES, identify, looks_like_font, looks_like_glyphs, looks_like_source};
pub use table::{CHECKSUM_ADJUSTMENT, EMPTY_SIGNATURE, Storage, Table, Tag, tag};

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
}

impl Packaging {
    /// The whole file as a plain font or collection, which is what skrifa and harfrust take.
    pub fn unpack(self, file: &Blob) -> Result<Cow<'_, [u8]>> {
        let bytes = file.read_all()?;
        let unpacked = match self {
            Self::Sfnt => return Ok(bytes),
            Self::Woff => wuff::decompress_woff1(&bytes),
            Self::Woff2 => wuff::decompress_woff2(&bytes),
        };
        unpacked.ok().map(Cow::Owned).or_damaged("the web font cannot be unpacked")
    }
}

impl EditedContainer<'_> {
    pub fn write(&self, packing: Packing) -> Result<Vec<u8>> {
        match self.original.packaging {
            Packaging::Sfnt => sfnt_write::write(self),
            Packaging::Woff => woff::write(self),
            Packaging::Woff2 => woff2_write::write(self, packing),
        }
    }
}
