//! The plan of `rename --working-names` for sources that share files, and so get one set of names.

use std::fmt;
use std::path::PathBuf;

use crate::font::Location;
use crate::rename;
use crate::rename::working::{self, Choice, Request};
use crate::source::working::{IndexedSource, Pinning, WorkingEdits};

pub struct WorkingTask<'a> {
    pub request: Request<'a>,
    pub pinning: Pinning,
}

pub struct WorkingPlan {
    pub sources: Vec<IndexedSource>,
    pub choice: Choice,
    /// One for each source.
    pub drafts: Vec<WorkingEdits>,
}

#[derive(Debug, thiserror::Error)]
pub enum WorkingError {
    Failed {
        source_path: PathBuf,
        cause: rename::Error,
    },
    /// Each place that depends on names in a way that no edit can follow, with the reason.
    Doubts(Vec<(Location, String)>),
}

impl WorkingError {
    pub(super) fn of(source: &IndexedSource, cause: impl Into<rename::Error>) -> Self {
        Self::Failed { source_path: source.project.root.clone(), cause: cause.into() }
    }

    /// The first source stands for them all.
    pub(super) fn of_all(sources: &[IndexedSource], cause: impl Into<rename::Error>) -> Self {
        let source_path = sources.first().map(|source| source.project.root.clone()).unwrap_or_default();
        Self::Failed { source_path, cause: cause.into() }
    }
}

impl fmt::Display for WorkingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // A map's error begins with the map's own file and line.
            Self::Failed { source_path, cause: cause @ rename::Error::Map(_) } => {
                write!(f, "{cause} (in {})", source_path.display())
            }
            Self::Failed { source_path, cause } => write!(f, "{}: {cause}", source_path.display()),
            Self::Doubts(doubts) => {
                write!(f, "names cannot be followed in {}", crate::text::count(doubts.len(), "place"))
            }
        }
    }
}

impl WorkingPlan {
    /// `paths` are those by which a map's `only in file` knows the sources: absolute, and in NFC.
    pub fn new(sources: Vec<IndexedSource>, paths: &[PathBuf], task: &WorkingTask) -> Result<Self, WorkingError> {
        let with_paths: Vec<_> = sources.iter().zip(paths).map(|(source, path)| (source, path.as_path())).collect();
        let choice =
            working::choose(&with_paths, &task.request).map_err(|error| WorkingError::of_all(&sources, error))?;
        let draft = |source: &IndexedSource| {
            source.draft(&choice.renames, task.pinning).map_err(|error| WorkingError::of(source, error))
        };
        let drafts = sources.iter().map(draft).collect::<Result<_, _>>()?;
        Ok(Self { sources, choice, drafts })
    }

    /// A forced task leaves those places to the user.
    pub(super) fn require_no_doubts(&self, task: &WorkingTask) -> Result<(), WorkingError> {
        let doubts = self.drafts.iter().flat_map(|draft| &draft.doubts).filter(|_| !task.request.is_forced);
        let doubts: Vec<_> = doubts.map(|(at, doubt)| (at.clone(), doubt.to_string())).collect();
        if doubts.is_empty() { Ok(()) } else { Err(WorkingError::Doubts(doubts)) }
    }
}
