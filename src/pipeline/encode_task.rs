//! What `encode` is to do, and the plans that come of it for one font file or source.

use crate::font::{self, Face};
use crate::rename::encode::{Assignments, EncodeChoices, EncodePlan};
use crate::rename::{Error, Result};
use crate::source::{Disk, Project};

#[derive(Clone, Copy)]
pub enum EncodeTask<'a> {
    FromNames(EncodeChoices),
    Assign(&'a Assignments),
}

impl EncodeTask<'_> {
    /// One plan for each face. `source` is what the faces were predicted from, with the disk that it was read from.
    pub fn plan(self, faces: &[Face], source: Option<(&Project, &dyn Disk)>) -> Result<Vec<EncodePlan>> {
        let plan = |face| {
            let mut plan = match self {
                Self::FromNames(choices) => EncodePlan::new(face, choices)?,
                Self::Assign(assignments) => assignments.plan(face)?,
            };
            if let Some((project, disk)) = source {
                plan.in_source = project.preview(face, &plan.code_points, disk).map_err(|error| self.blame(error))?;
            }
            Ok(plan)
        };
        faces.iter().map(plan).collect()
    }

    /// If a source cannot take an assignment, the assignment is at fault and not the source.
    fn blame(self, error: font::Error) -> Error {
        match (self, error) {
            (Self::Assign(_), font::Error::Refused(problem)) => Error::Map(problem),
            (_, error) => error.into(),
        }
    }
}
