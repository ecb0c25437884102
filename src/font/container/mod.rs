//! The packagings of OpenType tables: sfnt, collection, WOFF and WOFF2.
//!
//! `identify` tells the **packaging** from the first bytes. Its reader makes a **container**: each **table** once, and
//! for each face a **directory** of those that it uses. A **draft** has a **slot** for every table, kept or new, and is
//! written in the packaging that it came in.

mod directory;
mod draft;
mod identify;
mod sfnt;
mod sfnt_write;
mod table;
mod woff;
mod woff2;
mod woff2_write;

use super::{Blob, Packing, Result};
pub use directory::{Container, Directory, Packaging, WebBlocks};
pub use draft::Draft;
pub use identify::{SIGNATURE_BYTES, Signature, identify, looks_like_font, looks_like_glyphs, looks_like_source};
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

impl Draft<'_> {
    pub fn write(&self, packing: Packing) -> Result<Vec<u8>> {
        match self.original.packaging {
            Packaging::Sfnt => sfnt_write::write(self),
            Packaging::Woff => woff::write(self),
            Packaging::Woff2 => woff2_write::write(self, packing),
        }
    }
}
