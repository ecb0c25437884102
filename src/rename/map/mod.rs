//! Name maps: old names to new, in the formats that font sources use.
//!
//! A reader turns a file into **rows**, and a [`NameMap`] gives their new names to the glyphs that have the old ones. A
//! **saved plan** goes by glyph id instead, with an **entry** for each face. An **export** takes plans the other way,
//! into a new map or into the one that is there.

mod by_name;
mod chains;
mod detect;
mod entry;
mod export;
#[cfg(test)]
mod export_tests;
mod goadb;
mod into_source;
mod object;
mod plist;
mod saved_plan;
mod scope;
mod table;
#[cfg(test)]
mod tests;
mod undo;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

pub use by_name::{MapOutcome, NameMap};
pub use detect::{MapFormat, is_saved_plan};
pub use entry::{FontEntry, RenameEntry};
pub use export::Export;
pub use into_source::Fit;
pub use saved_plan::{Candidates, SavedPlan};

use super::assigned::{Assigned, Licence};
use super::{Choices, Error, Result};
use crate::agl::spelling::MAX_LENGTH;
use crate::meaning::Glyphs;

/// Of a map that goes by name, which is read whole.
pub const MAX_BYTES: usize = 256 << 20;

/// Where an entry was written: "names.csv, line 12", or an argument.
#[derive(Clone, Debug)]
pub struct Origin {
    source: Arc<str>,
    line: Option<usize>,
}

impl Origin {
    pub fn new(source: impl fmt::Display) -> Self {
        Self { source: source.to_string().into(), line: None }
    }

    /// Takes the names as they are shown.
    pub(super) fn refusal(&self, old: &str, new: &str, problem: &str) -> Error {
        Error::Map(format!("{self}: cannot rename {old} to {new}: {problem}"))
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.source)?;
        self.line.map_or(Ok(()), |line| write!(f, ", line {line}"))
    }
}

/// One entry as a reader found it, with `\xNN` escapes still in its names.
#[derive(Debug)]
struct Row {
    old: String,
    /// `None` to leave the glyph as it is.
    new: Option<String>,
    line: usize,
    /// Only a table can have one.
    scope: Option<Box<scope::Scope>>,
}

/// How the user wants a map applied.
#[derive(Clone, Copy, Default)]
pub struct Manner {
    pub reverse: bool,
    /// The user's own limit, if they gave one: otherwise any legal name is theirs to choose.
    pub max_length: Option<usize>,
}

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
