//! Where an entry of a map was written.

use std::fmt;
use std::sync::Arc;

use crate::rename::Error;

/// "names.csv, line 12", or an argument.
#[derive(Clone, Debug)]
pub struct Origin {
    source: Arc<str>,
    pub(in crate::rename) line: Option<usize>,
}

impl Origin {
    pub fn new(source: impl fmt::Display) -> Self {
        Self { source: source.to_string().into(), line: None }
    }

    pub(in crate::rename) fn at_line(&self, line: usize) -> Self {
        Self { source: self.source.clone(), line: Some(line) }
    }

    /// Takes the names as they are shown.
    pub(in crate::rename) fn refusal(&self, old: &str, new: &str, problem: &str) -> Error {
        self.error(format!("cannot rename {old} to {new}: {problem}"))
    }

    pub(in crate::rename) fn error(&self, problem: impl Into<String>) -> Error {
        match self.line {
            Some(line) => Error::Row { file: self.source.clone(), line, problem: problem.into() },
            None => Error::Map(format!("{self}: {}", problem.into())),
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.source)?;
        self.line.map_or(Ok(()), |line| write!(f, ", line {line}"))
    }
}
