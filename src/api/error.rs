//! Why a call of the library failed.

use std::fmt;
use std::path::Path;

use crate::{font, rename};

/// Why a font or source could not be read or renamed, or an option was refused. Its text names the file, where there
/// is one. The text may change between releases; [`Error::kind`] is for programs.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    row: Option<(usize, String)>,
}

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written.
    Io,
    /// The bytes are not a font or source of a kind that glyphlint reads.
    Unsupported,
    /// The font or source is malformed.
    Damaged,
    /// The input is past one of the stated limits.
    Limit,
    /// The font or source was read, and cannot take the change.
    Refused,
    /// A map or a table of decisions is malformed, or asks for a name that is illegal or taken.
    Map,
    /// An option, or a file that the options name, was refused.
    Options,
    /// The result did not read back as planned, so it was thrown away.
    Unverified,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, cause: impl fmt::Display) -> Self {
        Self { kind, message: cause.to_string(), row: None }
    }

    pub(super) fn of_options(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Options, cause)
    }

    pub(super) fn of_input(error: impl Into<rename::Error>, path: Option<&Path>) -> Self {
        let error = error.into();
        let place = path.map(|path| format!("{}: ", path.display())).unwrap_or_default();
        let row =
            if let rename::Error::Row { line, problem, .. } = &error { Some((*line, problem.clone())) } else { None };
        Self { row, ..Self::new(ErrorKind::of(&error), format_args!("{place}{error}")) }
    }

    /// If one row of a table of decisions is at fault: its line, counted from 1, and the cause by itself.
    pub fn row(&self) -> Option<(usize, &str)> {
        self.row.as_ref().map(|(line, problem)| (*line, &**problem))
    }

    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl ErrorKind {
    pub(super) fn of(error: &rename::Error) -> Self {
        let rename::Error::Font(error) = error else { return Self::Map };
        match error {
            font::Error::Io(_) => Self::Io,
            font::Error::Unsupported(_) => Self::Unsupported,
            font::Error::Damaged(_) | font::Error::InSource { .. } => Self::Damaged,
            font::Error::Limit(_) => Self::Limit,
            font::Error::Refused(_) => Self::Refused,
            font::Error::Unverified(_) => Self::Unverified,
        }
    }
}
