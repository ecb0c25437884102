//! The masters of one design, which keep its entries and outlines.

use super::glif;
use super::master::Master;
use crate::font::Result;
use crate::source::outline::Outline;
use crate::source::{Disk, FileChange};

pub(in crate::source) struct Store {
    /// The default master first.
    pub(super) masters: Vec<Master>,
}

impl Store {
    /// Takes working names and their entries, for every master that has the glyph.
    pub fn pin(&self, pins: &[(&str, &str)]) -> Result<Vec<FileChange>> {
        let in_master = |master: &Master| master.lib.pin(pins.iter().copied().filter(|(name, _)| master.has(name)));
        self.masters.iter().map(in_master).collect()
    }

    pub fn outline(&self, name: &str, disk: &dyn Disk) -> Option<Outline> {
        glif::outline(&self.masters.first()?.glif_path(name)?, disk)
    }
}
