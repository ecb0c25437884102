//! Why a statement is given up.

use crate::font::Error;

pub(super) enum Skip {
    /// What about it could not be followed.
    NotUnderstood(String),
    /// It uses a class that was unfollowed, which has been said.
    AlreadyReported,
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
