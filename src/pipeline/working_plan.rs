//! The plan of `rename --working-names` for sources that share files, and so get one set of names.

use std::path::PathBuf;

use crate::font::Location;
use crate::rename;
use crate::rename::working::{self, ChosenNames, WorkingRequest};
use crate::source::working::{IndexedSource, Pinning, WorkingEdits};

pub struct WorkingTask<'a> {
    pub request: WorkingRequest<'a>,
    pub pinning: Pinning,
}

pub struct WorkingPlan {
    pub sources: Vec<IndexedSource>,
    pub chosen: ChosenNames,
    /// One for each source.
    pub edits: Vec<WorkingEdits>,
}

#[derive(Debug, thiserror::Error)]
pub enum WorkingError {
    /// A map's error begins with the map's own file and line.
    #[error("{} (in {})", .1, .0.display())]
    InMap(PathBuf, rename::Error),
    #[error("{}: {}", .0.display(), .1)]
    InSource(PathBuf, rename::Error),
    /// Each place that depends on names in a way that no edit can follow, with the reason.
    #[error("names cannot be followed in {}", crate::text::count(.0.len(), "place"))]
    Risks(Vec<(Location, String)>),
}

impl WorkingError {
    /// Names the first source, if the error concerns several.
    pub(super) fn of<'a>(
        sources: impl IntoIterator<Item = &'a IndexedSource>,
        cause: impl Into<rename::Error>,
    ) -> Self {
        let path = sources.into_iter().next().map(|source| source.project.root.clone()).unwrap_or_default();
        match cause.into() {
            cause @ rename::Error::Font(_) => Self::InSource(path, cause),
            cause => Self::InMap(path, cause),
        }
    }
}

impl WorkingPlan {
    /// `paths` are absolute and in NFC, for comparing with a map's `only in file`.
    pub fn new(sources: Vec<IndexedSource>, paths: &[PathBuf], task: &WorkingTask) -> Result<Self, WorkingError> {
        let with_paths: Vec<_> = sources.iter().zip(paths).map(|(source, path)| (source, path.as_path())).collect();
        let chosen = working::choose(&with_paths, &task.request).map_err(|error| WorkingError::of(&sources, error))?;
        let edits = |source: &IndexedSource| {
            source.edits(&chosen.renames, task.pinning).map_err(|error| WorkingError::of([source], error))
        };
        let edits = sources.iter().map(edits).collect::<Result<_, _>>()?;
        Ok(Self { sources, chosen, edits })
    }

    /// With `--force`, the risks are only warnings.
    pub(super) fn require_no_risks(&self, task: &WorkingTask) -> Result<(), WorkingError> {
        let risks = self.edits.iter().flat_map(|edits| &edits.risks).filter(|_| !task.request.is_forced);
        let risks: Vec<_> = risks.map(|(at, risk)| (at.clone(), risk.to_string())).collect();
        if risks.is_empty() { Ok(()) } else { Err(WorkingError::Risks(risks)) }
    }
}
