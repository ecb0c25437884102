//! The files that keep a design's entries and outlines, whatever the kind of source.

use super::outline::Outline;
use super::{Disk, FileChange, glyphs, ufo};
use crate::font::Result;

pub(super) enum Store {
    Glyphs(glyphs::Store),
    Ufos(ufo::Store),
}

impl Store {
    /// Takes working names and their entries.
    pub fn pin(&self, pins: &[(&str, &str)]) -> Result<Vec<FileChange>> {
        match self {
            Self::Glyphs(store) => store.pin(pins),
            Self::Ufos(store) => store.pin(pins),
        }
    }

    /// From the default master.
    pub fn outline(&self, name: &str, disk: &dyn Disk) -> Option<Outline> {
        match self {
            Self::Glyphs(store) => store.outline(name),
            Self::Ufos(store) => store.outline(name, disk),
        }
    }
}
