//! Makes verified changes to sources, in place or in copies.

use std::path::{Path, PathBuf};

use super::copy::Copier;
use super::is_in_place;
use crate::files::Result;
use crate::files::journal::{self, Replacement};
use crate::pipeline::VerifiedSource;
use crate::source::{Disk, FileChange, Project};

/// Where one source is to go.
pub struct SourceDestination<'a> {
    pub project: &'a Project,
    /// `None` for a dry run.
    pub output: Option<&'a Path>,
    /// The folder that all of a copy must stay within, if one was given.
    pub folder: Option<&'a Path>,
}

impl SourceDestination<'_> {
    pub fn is_copied(&self) -> bool {
        self.output.is_some_and(|output| !is_in_place(&self.project.root, output))
    }
}

/// One for a whole run, as sources that share files also share the copies of those.
#[derive(Default)]
pub struct SourceCommitter {
    copier: Copier,
}

impl SourceCommitter {
    /// Takes a target for each source of the change, and the disk that they were read from. Returns the changed files of
    /// each, where they now are.
    pub fn commit(
        &mut self,
        change: &VerifiedSource,
        destinations: &[SourceDestination],
        disk: &dyn Disk,
    ) -> Result<Vec<Vec<PathBuf>>> {
        let makes_copies = destinations.iter().any(SourceDestination::is_copied);
        if !makes_copies && destinations.iter().all(|destination| destination.output.is_some()) {
            let roots: Vec<_> = destinations.iter().map(|destination| destination.project.root.as_path()).collect();
            journal::write_as_one(&roots, &change.changes().iter().map(replacement).collect::<Vec<_>>())?;
        }
        let changed_files = |(source, destination): (usize, &SourceDestination)| {
            let changes = change.changes_of(source);
            match destination.output.filter(|_| makes_copies) {
                Some(output) => self.copier.copy(destination.project, &changes, disk, (output, destination.folder)),
                None => Ok(changes.iter().map(|change| change.path().into()).collect()),
            }
        };
        destinations.iter().enumerate().map(changed_files).collect()
    }
}

fn replacement(change: &FileChange) -> Replacement {
    Replacement { path: change.path().into(), old: change.old_bytes(), new: change.new_bytes() }
}
