//! The masters of one font, which hold its production names and outlines.

use super::master::Master;
use super::{glif, implied};
use crate::font::{Face, Result};
use crate::source::naming::Pins;
use crate::source::outline::Outline;
use crate::source::renames::Pin;
use crate::source::source_font::{FontFiles, SourceFont, WorkingRenames};
use crate::source::{Disk, FileChange};

pub(super) struct Masters {
    pub default: Master,
    pub others: Vec<Master>,
}

impl FontFiles for Masters {
    /// Into every master that has the glyph.
    fn write_production_names(&self, font: &SourceFont, _: &Face, pins: &Pins) -> Result<Vec<FileChange>> {
        let write = |master: &Master| master.lib.pin(font.by_working_name(pins).filter(|(name, _)| master.has(name)));
        [&self.default].into_iter().chain(&self.others).map(write).collect()
    }

    fn outline(&self, name: &str, disk: &dyn Disk) -> Option<Outline> {
        glif::outline(&self.default.glif_path(name)?, disk)
    }

    fn pin_implied(&self, renaming: &WorkingRenames, pins: &mut Vec<Pin>) -> Result<Vec<FileChange>> {
        implied::pin(&self.default, &self.others, renaming, pins)
    }
}
