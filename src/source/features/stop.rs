//! Why a statement is given up.

use crate::font::Error;

pub(super) enum Stop {
    /// What about it could not be followed.
    Unfollowed(String),
    /// It uses a class that was unfollowed, which has been said.
    FollowsFromEarlier,
    Failed(Error),
}

pub(super) type Followed<T> = std::result::Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) fn unfollowed<T>(what: impl Into<String>) -> Followed<T> {
    Err(Stop::Unfollowed(what.into()))
}
