//! What the readers and writers of all map formats return.

use super::scope::Scope;
use crate::text::{Problem, parse_name};

/// One entry as a reader found it, with `\xNN` escapes still in its names.
#[derive(Debug)]
pub(in crate::rename) struct Row {
    pub old: String,
    /// `None` to leave the glyph as it is.
    pub new: Option<String>,
    pub line: usize,
    /// Only a table can have these two.
    pub scope: Option<Box<Scope>>,
    pub decision: Option<Box<DecisionCells>>,
}

/// The cells under `new code points` and `accept`.
#[derive(Debug, Default)]
pub(in crate::rename) struct DecisionCells {
    pub code_points: Option<String>,
    pub accept: Option<String>,
}

/// All the cells of a table, with its titles, comments and notes.
#[derive(Clone, Debug, Default, serde::Serialize)]
pub struct Sheet {
    pub rows: Vec<Vec<String>>,
    /// The index of the header among the rows.
    pub header: usize,
    /// Where the columns `old`, `new`, `only at`, `only in family`, `only in file`, `new code points` and `accept` are.
    pub columns: [Option<usize>; 7],
}

impl Row {
    pub fn new(old: impl Into<String>, new: impl Into<String>, line: usize) -> Self {
        Self { old: old.into(), new: Some(new.into()), line, scope: None, decision: None }
    }

    /// False for a row that only accepts findings or gives code points.
    pub fn belongs_in_a_map(&self) -> bool {
        self.new.is_some() || self.decision.is_none()
    }

    /// The old name and the new one, unescaped. A row without a new name repeats the old one.
    pub fn names(&self) -> [Vec<u8>; 2] {
        [&self.old, self.new.as_ref().unwrap_or(&self.old)].map(|name| parse_name(name))
    }
}

impl Sheet {
    /// For a map that is no table, or has no header.
    pub(super) fn of_names(rows: &[Row]) -> Self {
        let cells = rows.iter().map(|row| vec![row.old.clone(), row.new.clone().unwrap_or_default()]);
        let rows = [vec!["old".into(), "new".into()]].into_iter().chain(cells).collect();
        Self { rows, header: 0, columns: [Some(0), Some(1), None, None, None, None, None] }
    }
}

/// A map's new content.
pub struct MapContent {
    pub bytes: Vec<u8>,
    /// Such as "3 lines changed, 0 added".
    pub summary: String,
    pub warnings: Vec<Problem>,
}
