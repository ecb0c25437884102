//! Verifies and commits the new production names and code points of a run's sources. They go one after another, as some
//! share files.

use std::path::PathBuf;

use super::commit::SourceCommitter;
use super::destinations::Job;
use super::patch::Diff;
use crate::files::RealDisk;
use crate::font;
use crate::pipeline::{PlannedFace, SharedFiles};
use crate::source::Project;

pub(super) struct SourceSaver {
    shared: SharedFiles<'static>,
    committer: SourceCommitter,
    makes_diffs: bool,
}

/// The files of a source that changed, or would in a dry run.
#[derive(Default)]
pub struct SavedSource {
    pub files: Vec<PathBuf>,
    /// Empty unless it was asked for.
    pub diff: Diff,
}

impl SourceSaver {
    pub fn new(makes_diffs: bool) -> Self {
        Self { shared: SharedFiles::new(&RealDisk), committer: SourceCommitter::default(), makes_diffs }
    }

    pub fn save(&mut self, job: &Job, project: Project, planned: Vec<PlannedFace>) -> font::Result<SavedSource> {
        let project = self.shared.renewed(&project)?.unwrap_or(project);
        let change = self.shared.verify(&project, planned)?;
        let files = self.committer.commit(&change, &[job.destination(&project)], &self.shared.0)?.concat();
        self.shared.record(&project, &change);
        Ok(SavedSource { files, diff: if self.makes_diffs { Diff::of(change.changes()) } else { Diff::default() } })
    }
}
