//! What is found at one place in feature code.

use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::source::file::TextFile;

/// How the code has written a name, which a new name follows.
#[derive(Clone, PartialEq, Eq)]
pub enum Spelling {
    Name {
        /// It has a backslash, and not only because it is a keyword.
        is_escaped: bool,
    },
    Range {
        /// All of it, if it has no spaces.
        word: Option<String>,
    },
}

#[derive(PartialEq, Eq)]
pub enum OccurrenceKind {
    /// Within a `$` token a name has no spelling of its own.
    Names(SmallVec<[String; 1]>, Option<Spelling>),
    /// The names of a range with a comment or an include in it, which spelling it out would lose.
    BrokenRange(SmallVec<[String; 1]>),
    Predicate,
    MissingInclude,
    Comment,
    NotUnderstood,
}

pub struct Occurrence {
    /// `None` for a string of a property list.
    pub file: Option<Arc<TextFile>>,
    /// In that file or string.
    pub range: Range<usize>,
    pub kind: OccurrenceKind,
}
