//! How a command ends.

use crate::files;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Fine = 0,
    Findings = 1,
    Failed = 2,
}

impl Status {
    pub fn of(has_findings: bool, has_failures: bool) -> Self {
        match (has_failures, has_findings) {
            (true, _) => Self::Failed,
            (_, true) => Self::Findings,
            _ => Self::Fine,
        }
    }
}

/// A reason to stop the whole command.
#[derive(Debug)]
pub struct Fatal(pub String);

impl From<files::Error> for Fatal {
    fn from(error: files::Error) -> Self {
        Self(error.to_string())
    }
}

/// An error of standard output. Errors of other files are `files::Error`, which has the path.
impl From<std::io::Error> for Fatal {
    fn from(error: std::io::Error) -> Self {
        Self(format!("cannot write the results: {}", files::cause(&error)))
    }
}

pub type Outcome<T = Status> = Result<T, Fatal>;
