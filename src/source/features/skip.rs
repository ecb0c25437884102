//! Why a statement is skipped.

use crate::font::Error;

pub(super) enum Skip {
    /// With what a remark says of it.
    NotUnderstood(String),
    /// It uses a class that was not understood, which has its own remark.
    AlreadyReported,
    /// A limit was passed, and the source cannot be read.
    Failed(Error),
}

pub(super) type Interpreted<T> = std::result::Result<T, Skip>;

impl From<Error> for Skip {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) fn not_understood<T>(what: impl Into<String>) -> Interpreted<T> {
    Err(Skip::NotUnderstood(what.into()))
}
