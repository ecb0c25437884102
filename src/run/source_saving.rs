//! The one way that new names get into a source on the disk.

use std::path::PathBuf;

use foldhash::HashSet;

use super::destinations::Job;
use super::patch::Diff;
use super::source_copy::Copier;
use crate::files::journal::{self, Replacement};
use crate::files::{RealDisk, paths};
use crate::font::{self, Error, Face, Names};
use crate::source::{FileChange, Overlay, Project, Wanted};

/// Gets the sources of a run in order, as some share files.
pub(super) struct SourceSaver {
    /// The files that sources can share, as this run has left them or would.
    shared: Overlay<'static>,
    copier: Copier,
    makes_diffs: bool,
}

/// What became of a source's files, or would.
#[derive(Default)]
pub struct Saved {
    pub files: Vec<PathBuf>,
    /// Empty unless it was asked for.
    pub diff: Diff,
}

impl SourceSaver {
    pub fn new(makes_diffs: bool) -> Self {
        Self { shared: Overlay::new(&RealDisk), copier: Copier::default(), makes_diffs }
    }

    /// Takes each face as it was planned, with the names that it is to have.
    pub fn save(&mut self, job: &Job, mut project: Project, planned: &[(&Face, &Names)]) -> font::Result<Saved> {
        let may_share = project.kind.may_share_files();
        if may_share && !self.shared.is_empty() {
            project = project.read_again(&self.shared)?;
        }
        let wanted = planned.iter().map(|&(face, names)| rebased(&project, face, names));
        let wanted = wanted.collect::<font::Result<Vec<_>>>()?;
        let changes = project.changes(&wanted, &self.shared)?;
        if !changes.is_empty() {
            project.verify(&wanted, &Overlay::with_changes(&self.shared, &changes))?;
        }
        let mut files: Vec<PathBuf> = changes.iter().map(|change| change.path().into()).collect();
        let written = match &job.output {
            None => Ok(()),
            Some(output) if paths::resolved(output) == paths::resolved(&project.root) => {
                journal::write_as_one(&[&project.root], &replacements(&changes))
            }
            Some(output) => self
                .copier
                .copy(&project, &Vec::from_iter(&changes), &self.shared, (output, job.folder))
                .map(|copies| files = copies),
        };
        written.map_err(|error| Error::Io(error.to_string()))?;
        for change in changes.iter().filter(|_| may_share) {
            self.shared.put(change.path(), change.new_bytes());
        }
        Ok(Saved { files, diff: if self.makes_diffs { Diff::of(&changes) } else { Diff::default() } })
    }
}

/// The plan's renames on top of the names that the source has now, after others that share its files were saved.
fn rebased(project: &Project, planned: &Face, wanted: &Names) -> font::Result<Wanted> {
    let conflict = || {
        Error::Refused(
            "it shares a file with an earlier source, whose new names do not go with its own; run it again".into(),
        )
    };
    let now = project.faces.get(planned.index as usize).ok_or_else(conflict)?;
    let mut names: Vec<&[u8]> = now.names().iter().collect();
    let renamed: Vec<_> = wanted.differences(planned.names()).collect();
    for &glyph in &renamed {
        let is_as_planned = [planned.names(), wanted].iter().any(|names| names.get(glyph) == now.names().get(glyph));
        if !is_as_planned || now.working_name(glyph) != planned.working_name(glyph) {
            return Err(conflict());
        }
        names[usize::from(glyph)] = wanted.get(glyph);
    }
    let names: Names = names.into_iter().collect();
    let distinct = |names: &Names| names.iter().collect::<HashSet<_>>().len();
    let has_new_clash = names != *wanted && distinct(&names) < distinct(wanted);
    if has_new_clash || !project.obstacles(now, &names).is_empty() {
        return Err(conflict());
    }
    Ok(Wanted { face: now.index, names, renamed })
}

pub(super) fn replacements(changes: &[FileChange]) -> Vec<Replacement> {
    let replacement = |change: &FileChange| Replacement {
        path: change.path().into(),
        old: change.old_bytes(),
        new: change.new_bytes(),
    };
    changes.iter().map(replacement).collect()
}
