//! What the reader of any format gives, and what its writer does.

use super::scope::Scope;
use crate::text::Problem;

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

/// A map's new content.
pub struct Written {
    pub bytes: Vec<u8>,
    /// Such as "3 lines changed, 0 added".
    pub summary: String,
    pub warnings: Vec<Problem>,
}
