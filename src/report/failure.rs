//! A file that could not be done.

use crate::font::Location;

#[derive(Clone, Debug, serde::Serialize)]
pub struct Failure {
    pub path: String,
    pub message: String,
    #[serde(skip)]
    pub project_path: String,
    /// In a source, where the fault is. The project path is then that file's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<Location>,
}

impl Failure {
    pub fn place(&self) -> (&str, Option<usize>) {
        (&self.project_path, self.location.as_ref().map(|at| at.line))
    }
}
