//! The first step: a compiled font or a source, as faces.

use crate::font::{self, Face, FontFile};
use crate::source::Project;

/// A compiled font or a source, opened.
pub enum Opened {
    Font(FontFile),
    Source(Project),
}

impl Opened {
    pub fn source(&self) -> Option<&Project> {
        if let Self::Source(project) = self { Some(project) } else { None }
    }

    pub fn face_count(&self) -> usize {
        match self {
            Self::Font(file) => file.face_count(),
            Self::Source(project) => project.faces.len(),
        }
    }

    /// Every face, or only the one asked for.
    pub fn faces(&self, only: Option<u32>) -> font::Result<Vec<Face>> {
        match self {
            Self::Font(file) => file.faces(only),
            Self::Source(project) => {
                font::require_face(only, project.faces.len())?;
                Ok(project.faces.iter().filter(|face| only.is_none_or(|only| only == face.index)).cloned().collect())
            }
        }
    }
}
