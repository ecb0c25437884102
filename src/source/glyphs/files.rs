//! Writes production names and pins into a Glyphs source, and reads its outlines.

use super::implied;
use super::ranges::{GlyphRanges, PRODUCTION};
use crate::font::{Face, Result};
use crate::source::naming::Pins;
use crate::source::outline::Outline;
use crate::source::renames::Pin;
use crate::source::source_font::{FontFiles, SourceFont, WorkingRenames};
use crate::source::{Disk, FileChange};

impl FontFiles for GlyphRanges {
    fn write_production_names(&self, font: &SourceFont, _: &Face, pins: &Pins) -> Result<Vec<FileChange>> {
        let mut changes = Vec::new();
        for (working_name, name) in font.by_working_name(pins) {
            // A `.notdef` that the build adds has no place in the source.
            let Some(range) = self.get(working_name) else { continue };
            let keys = range.keys(self.version)?;
            changes.push(FileChange::new(keys.file, vec![keys.set(PRODUCTION, name)]));
        }
        Ok(changes)
    }

    fn outline(&self, name: &str, _: &dyn Disk) -> Option<Outline> {
        super::outline::of_layer(self.get(name)?.layer()?, self.version)
    }

    fn pin_implied(&self, renaming: &WorkingRenames, pins: &mut Vec<Pin>) -> Result<Vec<FileChange>> {
        implied::pin(self, renaming, pins)
    }
}
