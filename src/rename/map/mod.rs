//! Maps from old names to new, in the formats that font sources use.
//!
//! | Step | Files |
//! |---|---|
//! | Read a file, a source or arguments | `detect` tells the format, and `loading` fills a [`NameMap`] with each `row` and its `origin` |
//! | Read and write one format | `table` (CSV and TSV), `object` (JSON), `plist`, `goadb/`, `plan_json` |
//! | Find each glyph's new name | `by_name`, with `scope`, and `patterns` for each `replacement`; `saved_plan` goes by glyph id instead |
//! | Check those names for one face | `assigned`; `outcome` counts the entries that matched |
//! | Write plans as a map | `export`; `chains` groups the renames that must be made together, and `undo` merges them with earlier ones |
//! | Write plans into a source | `into_source`, once `source_match` has found that the font was built from it |

mod assigned;
mod by_name;
mod chains;
mod detect;
mod export;
#[cfg(test)]
mod export_tests;
mod goadb;
mod into_source;
mod loading;
mod object;
mod origin;
mod outcome;
mod patterns;
mod plan_json;
mod plist;
mod replacement;
mod row;
mod saved_plan;
mod scope;
mod source_match;
mod table;
#[cfg(test)]
mod tests;
mod undo;

use std::path::Path;

pub use assigned::MapOptions;
pub(super) use assigned::{Assigned, Assigner, MapRename};
pub use by_name::{MappedName, NameMap};
pub use detect::{MapFormat, is_saved_plan, looks_like_map};
pub use export::MapExport;
pub(super) use loading::read_for_decisions;
pub use origin::Origin;
pub use outcome::MapOutcome;
pub use plan_json::{FontEntry, RenameEntry, write_saved_plan};
pub use row::Sheet;
pub(super) use row::{DecisionCells, Row};
pub use saved_plan::{Candidates, SavedEntries, SavedPlan};
pub(super) use scope::Scope;
pub use source_match::SourceMatch;

use super::{Choices, Result};
use crate::agl::spelling::MAX_LENGTH;
use crate::meaning::Evidence;

/// The size limit for a map that goes by name, which is read whole.
pub const MAX_BYTES: usize = 256 << 20;

pub enum Map {
    ByName(NameMap),
    Saved(SavedPlan),
}

impl Map {
    pub fn by_name(&self) -> Option<&NameMap> {
        if let Self::ByName(map) = self { Some(map) } else { None }
    }

    /// Whether it can give two equal faces different names, by the files that they are in.
    pub fn tells_files_apart(&self) -> bool {
        self.by_name().is_none_or(NameMap::has_scopes)
    }
}

/// A map, as it applies to one file.
#[derive(Clone, Copy)]
pub struct MapFor<'a> {
    pub map: &'a Map,
    /// As the user gave it. A saved plan finds the file's entries by this.
    pub path: &'a Path,
    /// Absolute and in NFC. A row's `only in file` is compared with its end.
    pub full_path: &'a Path,
}

impl MapFor<'_> {
    pub(super) fn assign(self, evidence: &Evidence, choices: &Choices, others_move: bool) -> Result<Assigned> {
        let assigner = |MapOptions { reverse, max_length }, by_glyph_id| Assigner {
            evidence,
            choices,
            illegal_names: reverse,
            duplicates: reverse && by_glyph_id,
            max_length: max_length.unwrap_or(MAX_LENGTH),
            others_move,
        };
        match self.map {
            Map::ByName(map) => map.assign(self.full_path, assigner(map.map_options, false)),
            Map::Saved(plan) => plan.assign(self.path, assigner(plan.map_options, true)),
        }
    }
}
