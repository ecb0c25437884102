//! What the finder reports of one place in feature code.

use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::source::file::TextFile;

/// How the code has written a name, which a new name follows.
#[derive(Clone, PartialEq, Eq)]
pub enum Spelling {
    Name {
        /// Whether it has a backslash by habit, and not only because it is a keyword, as in `\by`.
        is_escaped: bool,
    },
    Range {
        /// The whole range, if it is one word such as `a-z`.
        word: Option<String>,
    },
}

#[derive(PartialEq, Eq)]
pub enum OccurrenceKind {
    /// One name, or those of a range. The spelling is `None` within Glyphs' `${name:property}`, where no backslash may
    /// go.
    Names(SmallVec<[String; 1]>, Option<Spelling>),
    /// The names of a range with a comment or an include in it, which writing it out would lose.
    BrokenRange(SmallVec<[String; 1]>),
    Predicate,
    MissingInclude,
    Comment,
    NotUnderstood,
}

pub struct Occurrence {
    /// `None` for code in a string of a property list.
    pub file: Option<Arc<TextFile>>,
    /// In that file or string.
    pub range: Range<usize>,
    pub kind: OccurrenceKind,
}
