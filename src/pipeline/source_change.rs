//! Turns the plans for sources into changes to their files, and verifies those.

use std::path::{Path, PathBuf};

use foldhash::HashSet;

use super::{WorkingError, WorkingPlan, WorkingTask};
use crate::font::{Error, Result};
use crate::source::{Disk, FileChange, Overlay, Project, Wanted, one_for_each_file};

/// Changes to the files of one source, or of several that share files. Each source has been read again with the
/// changes, and builds as planned.
pub struct VerifiedSource {
    /// One for each file.
    changes: Vec<FileChange>,
    /// For each source, the files that change, as that source spells their paths.
    paths_by_source: Vec<HashSet<PathBuf>>,
}

fn paths_of(changes: &[FileChange]) -> HashSet<PathBuf> {
    changes.iter().map(|change| change.path().into()).collect()
}

impl VerifiedSource {
    /// With the code points too, if any are wanted.
    pub fn with_production_names(project: &Project, wanted: &[Wanted], disk: &dyn Disk) -> Result<Self> {
        let changes = project.changes(wanted, disk)?;
        if !changes.is_empty() {
            project.verify(wanted, &Overlay::with_changes(disk, &changes))?;
        }
        Ok(Self { paths_by_source: vec![paths_of(&changes)], changes })
    }

    /// Moves the file changes out of the plan. `identity` resolves a path as the disk does, and may use a cache.
    pub fn with_working_names(
        plan: &mut WorkingPlan,
        task: &WorkingTask,
        disk: &dyn Disk,
        identity: impl FnMut(&Path) -> PathBuf,
    ) -> std::result::Result<Self, WorkingError> {
        plan.require_no_risks(task)?;
        let paths_by_source = plan.edits.iter().map(|edits| paths_of(&edits.changes)).collect();
        let changes = plan.edits.iter_mut().flat_map(|edits| edits.changes.drain(..)).collect();
        let changes = one_for_each_file(changes, identity).map_err(|error| WorkingError::of(&plan.sources, error))?;
        let edited = Overlay::with_changes(disk, &changes);
        for source in plan.sources.iter().filter(|_| !changes.is_empty()) {
            let verified = source.verify(&plan.chosen.renames, task.pinning, task.request.is_forced, &edited);
            let cause = |error| match error {
                Error::Unverified(cause) => Error::Refused(format!("with the new names, {cause}")),
                error => error,
            };
            verified.map_err(|error| WorkingError::of([source], cause(error)))?;
        }
        Ok(Self { changes, paths_by_source })
    }

    pub fn changes(&self) -> &[FileChange] {
        &self.changes
    }

    /// `source` counts the sources in the order in which they were planned.
    pub fn changes_of(&self, source: usize) -> Vec<&FileChange> {
        let is_its = |change: &&FileChange| change.spellings().any(|path| self.paths_by_source[source].contains(path));
        self.changes.iter().filter(is_its).collect()
    }
}
