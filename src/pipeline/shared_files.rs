//! Verifies the changes to a run's sources one after another, as some share files.

use foldhash::HashSet;

use super::VerifiedSource;
use crate::font::{self, Error, Face, Names};
use crate::source::{Disk, NewCodePoints, Overlay, Project, Wanted, are_same_code_points};

/// A face as it was planned, with the names and code points that it is to have.
pub type PlannedFace<'a> = (&'a Face, &'a Names, NewCodePoints);

/// The files that sources can share, as the run has left them or would.
pub struct SharedFiles<'a>(pub Overlay<'a>);

impl<'a> SharedFiles<'a> {
    pub fn new(disk: &'a dyn Disk) -> Self {
        Self(Overlay::new(disk))
    }

    /// The source read again, if an earlier one may have changed its files.
    pub fn renewed(&self, project: &Project) -> font::Result<Option<Project>> {
        let may_have_changed = project.format.facts().may_share_files && !self.0.is_empty();
        may_have_changed.then(|| project.read_again(&self.0)).transpose()
    }

    /// `project` has been [renewed](Self::renewed).
    pub fn verify(&self, project: &Project, planned: Vec<PlannedFace>) -> font::Result<VerifiedSource> {
        let wanted = planned.into_iter().map(|(face, names, code_points)| rebased(project, face, names, code_points));
        VerifiedSource::with_production_names(project, &wanted.collect::<font::Result<Vec<_>>>()?, &self.0)
    }

    /// Later sources see this change.
    pub fn record(&mut self, project: &Project, change: &VerifiedSource) {
        for change in change.changes().iter().filter(|_| project.format.facts().may_share_files) {
            self.0.put_for_any_spelling(change.path(), change.new_bytes());
        }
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
