//! What the readers and writers of all map formats return.

use super::scope::Scope;
use crate::text::{Problem, parse_name};

/// One entry as a reader found it, with `\xNN` escapes still in its names.
#[derive(Debug)]
pub(super) struct Row {
    pub old: String,
    /// `None` to leave the glyph as it is.
    pub new: Option<String>,
    pub line: usize,
    /// Only a table can have one.
    pub scope: Option<Box<Scope>>,
}

impl Row {
    pub fn new(old: impl Into<String>, new: impl Into<String>, line: usize) -> Self {
        Self { old: old.into(), new: Some(new.into()), line, scope: None }
    }

    /// The old name and the new one, unescaped. A row without a new name repeats the old one.
    pub fn names(&self) -> [Vec<u8>; 2] {
        [&self.old, self.new.as_ref().unwrap_or(&self.old)].map(|name| parse_name(name))
    }
}

/// A map's new content.
pub struct MapContent {
    pub bytes: Vec<u8>,
    /// Such as "3 lines changed, 0 added".
    pub summary: String,
    pub warnings: Vec<Problem>,
}
