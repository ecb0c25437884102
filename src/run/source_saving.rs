//! Verifies and commits the new production names and code points of a run's sources, one after another, as some share files.

use std::path::PathBuf;

use foldhash::HashSet;

use super::commit::SourceCommitter;
use super::destinations::Job;
use super::patch::Diff;
use crate::files::RealDisk;
use crate::font::{self, Error, Face, Names};
use crate::pipeline::VerifiedSource;
use crate::source::{NewCodePoints, Overlay, Project, Wanted, are_same_code_points};

pub(super) struct SourceSaver {
    /// The files that sources can share, as this run has left them or would.
    shared: Overlay<'static>,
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
        Self { shared: Overlay::new(&RealDisk), committer: SourceCommitter::default(), makes_diffs }
    }

    /// Takes each face as it was planned, with the names and code points that it is to have.
    pub fn save(
        &mut self,
        job: &Job,
        mut project: Project,
        planned: Vec<(&Face, &Names, NewCodePoints)>,
    ) -> font::Result<SavedSource> {
        let may_share = project.format.facts().may_share_files;
        if may_share && !self.shared.is_empty() {
            project = project.read_again(&self.shared)?;
        }
        let wanted = planned.into_iter().map(|(face, names, code_points)| rebased(&project, face, names, code_points));
        let wanted = wanted.collect::<font::Result<Vec<_>>>()?;
        let change = VerifiedSource::with_production_names(&project, &wanted, &self.shared)?;
        let files = self.committer.commit(&change, &[job.destination(&project)], &self.shared)?.concat();
        for change in change.changes().iter().filter(|_| may_share) {
            self.shared.put_for_any_spelling(change.path(), change.new_bytes());
        }
        Ok(SavedSource { files, diff: if self.makes_diffs { Diff::of(change.changes()) } else { Diff::default() } })
    }
}

/// The plan's changes on top of what the source has now, after others that share its files were saved.
fn rebased(project: &Project, planned: &Face, wanted: &Names, code_points: NewCodePoints) -> font::Result<Wanted> {
    let conflict = || {
        Error::Refused(
            "it shares a file with an earlier source, whose changes do not go with its own; run it again".into(),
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
        names[glyph] = wanted.get(glyph);
    }
    let names: Names = names.into_iter().collect();
    let distinct = |names: &Names| names.iter().collect::<HashSet<_>>().len();
    let has_new_clash = names != *wanted && distinct(&names) < distinct(wanted);
    if has_new_clash || !project.obstacles(now, &names).is_empty() {
        return Err(conflict());
    }
    for (&glyph, new) in &code_points.by_glyph {
        let (was, is) = planned.source_glyph(glyph).zip(now.source_glyph(glyph)).ok_or_else(conflict)?;
        let is_as_planned = [&was.code_points[..], new].iter().any(|list| are_same_code_points(list, &is.code_points));
        if !is_as_planned || is.working_name != was.working_name {
            return Err(conflict());
        }
    }
    Ok(Wanted { face: now.index, names, renamed, code_points })
}
