//! A file that a command could not read or write.

use crate::font::Location;

#[derive(Clone, Debug, serde::Serialize)]
pub struct Failure {
    pub path: String,
    pub message: String,
    #[serde(skip)]
    pub project_path: String,
    /// Where in a source the error is. `project_path` is then the path of that file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<Location>,
}

impl Failure {
    pub(super) fn file_and_line(&self) -> (&str, Option<usize>) {
        (&self.project_path, self.location.as_ref().map(|at| at.line))
    }
}
