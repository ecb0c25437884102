//! An error that names its file.

use std::fmt::Display;
use std::io;
use std::path::Path;

use super::Problem;

/// An error that stops the whole command. Its message names the file.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct FileError(String);

pub type FileResult<T> = Result<T, FileError>;

impl FileError {
    pub fn at(path: &Path, cause: impl Display) -> Self {
        Self(format!("{}: {cause}", path.display()))
    }

    pub fn in_text(path: &Path, problem: &Problem) -> Self {
        Self(problem.in_file(path.display()))
    }

    pub fn cannot_read(path: &Path, error: &io::Error) -> Self {
        Self::at(path, cause(error))
    }

    pub fn cannot_write(path: &Path, error: &io::Error) -> Self {
        Self::at(path, format_args!("cannot be written: {}", cause(error)))
    }

    pub fn cannot_remove(path: &Path, error: &io::Error) -> Self {
        Self::at(path, format_args!("cannot be removed: {}", cause(error)))
    }
}

impl<T: Into<String>> From<T> for FileError {
    fn from(message: T) -> Self {
        Self(message.into())
    }
}

/// The system's message without its error number.
pub fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().into()
}
