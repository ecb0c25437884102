//! Why a font could not be read or written.

use super::Location;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    #[error("{0}")]
    Io(String),
    /// Not a font, or a kind of font that is not read.
    #[error("{0}")]
    Unsupported(String),
    #[error("damaged: {0}")]
    Damaged(String),
    #[error("past a limit: {0}")]
    Limit(String),
    /// The font was read, and cannot take the change.
    #[error("{0}")]
    Refused(String),
    /// A fault in one of a source's files. The message names the file, unless it is the one that was asked for.
    #[error("{message}")]
    InSource { message: String, at: Location },
    #[error("not written, because the result did not read back as planned: {0}")]
    Unverified(String),
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::Io(error.to_string())
    }
}

/// Turns a failed read into an error that says where it failed.
pub(super) trait OrDamaged<T> {
    fn or_damaged(self, problem: &str) -> Result<T>;
}

impl<T> OrDamaged<T> for Option<T> {
    fn or_damaged(self, problem: &str) -> Result<T> {
        self.ok_or_else(|| Error::Damaged(problem.into()))
    }
}
