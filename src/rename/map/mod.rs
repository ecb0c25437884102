//! Name maps: old names to new, in the formats that font sources use.
//!
//! A reader turns a file into **rows**, and a [`NameMap`] gives their new names to the glyphs that have the old ones. A
//! **saved plan** goes by glyph id instead, with an **entry** for each face. An **export** takes plans the other way,
//! into a new map or into the one that is there.

mod assigned;
mod by_name;
mod chains;
mod detect;
mod entry;
mod export;
#[cfg(test)]
mod export_tests;
mod filling;
mod goadb;
mod into_source;
mod object;
mod origin;
mod outcome;
mod plist;
mod row;
mod saved_plan;
mod scope;
mod table;
#[cfg(test)]
mod tests;
mod undo;

use std::path::Path;

pub(super) use assigned::Assigned;
use assigned::Licence;
pub use assigned::Manner;
pub use by_name::NameMap;
pub use detect::{MapFormat, is_saved_plan, looks_like_map};
pub use entry::{FontEntry, RenameEntry};
pub use export::Export;
pub use into_source::Fit;
pub use origin::Origin;
pub use outcome::MapOutcome;
pub use saved_plan::{Candidates, SavedPlan};

use super::{Choices, Result};
use crate::agl::spelling::MAX_LENGTH;
use crate::meaning::Glyphs;

/// Of a map that goes by name, which is read whole.
pub const MAX_BYTES: usize = 256 << 20;

/// What renames the glyphs of one file.
#[derive(Clone, Copy)]
pub enum Map<'a> {
    /// With the file's path, which is absolute and in NFC.
    ByName(&'a NameMap, &'a Path),
    Saved(&'a SavedPlan),
}

impl Map<'_> {
    pub(super) fn assign(self, glyphs: &Glyphs, choices: &Choices, others_move: bool) -> Result<Assigned> {
        let licence = |Manner { reverse, max_length }, by_glyph_id| Licence {
            illegal_names: reverse,
            duplicates: reverse && by_glyph_id,
            max_length: max_length.unwrap_or(MAX_LENGTH),
            others_move,
        };
        match self {
            Self::ByName(map, path) => map.assign(path, glyphs, choices, licence(map.manner, false)),
            Self::Saved(plan) => plan.assign(glyphs, choices, licence(plan.manner, true)),
        }
    }
}
