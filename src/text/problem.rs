//! An error in a text file, with its line.

use std::fmt::Display;

#[derive(Debug)]
pub struct Problem {
    /// Counted from 1.
    pub line: Option<usize>,
    pub cause: String,
}

impl Problem {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into() }
    }

    pub fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into() }
    }

    /// The same line, with another message.
    pub fn reworded(self, reword: impl FnOnce(&str) -> String) -> Self {
        Self { cause: reword(&self.cause), ..self }
    }

    /// "names.csv, line 12: ..."
    pub fn in_file(&self, file: impl Display) -> String {
        match self.line {
            Some(line) => format!("{file}, line {line}: {}", self.cause),
            None => format!("{file}: {}", self.cause),
        }
    }
}
