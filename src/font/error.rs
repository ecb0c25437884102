//! Why a font could not be read or written.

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
