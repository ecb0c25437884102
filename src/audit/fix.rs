//! The goal of `fix`: rename only glyphs that have findings, until no finding is left that a rename can remove.

use super::engine::{self, Audited, RawFinding};
use super::rule::FixKind;
use super::{Fingerprint, Settings, Severity};
use crate::font::{Error, Face};
use crate::meaning::Evidence;
use crate::rename::{self, Action, Choices, FaceGroup, Goal, Plan, Result, Step};
use crate::source::Project;

/// The audits of the faces that share one table of names, and so get one plan.
pub(super) struct AuditedGroup<'a> {
    pub audits: Vec<Audited<'a>>,
    /// The face to plan for.
    joint: &'a Evidence<'a>,
    pub settings: &'a Settings,
}

/// A plan, and for each face of its group the findings that it leaves.
pub(super) struct Fixed {
    pub plan: Plan,
    pub left: Vec<Vec<RawFinding>>,
}

/// Which notes are fixed, besides the errors and warnings.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notes {
    Selected,
    All,
}

impl Notes {
    pub fn covers(self, found: &RawFinding, settings: &Settings) -> bool {
        found.severity > Severity::Note
            || self == Self::All
            || found.rules().any(|rule| settings.fixed_on_request.contains(&rule))
    }

    /// The least severity that an audit must look for.
    fn least(self, settings: &Settings) -> Severity {
        if self == Self::Selected && settings.fixed_on_request.is_empty() { Severity::Warning } else { Severity::Note }
    }
}

/// Audits a group for findings of at least this severity, and passes the audits to `work`.
pub(super) fn with_audits<R>(
    group: &FaceGroup,
    source: Option<&Project>,
    settings: &Settings,
    least: Severity,
    work: impl FnOnce(&AuditedGroup) -> R,
) -> R {
    let members: Vec<_> = group.members.iter().map(|face| Evidence::with_database(face, &settings.unicode)).collect();
    let joint = (members.len() > 1).then(|| Evidence::with_database(&group.joint, &settings.unicode));
    let audits = members.iter().map(|evidence| engine::audit(evidence, source, settings, least)).collect();
    work(&AuditedGroup { audits, joint: joint.as_ref().unwrap_or(&members[0]), settings })
}

impl AuditedGroup<'_> {
    pub fn fix(&self, choices: &Choices, notes: Notes) -> Result<Fixed> {
        self.fix_and_count(choices, notes, notes.least(self.settings))
    }

    /// `least` is the lowest severity of the remaining findings that are returned.
    fn fix_and_count(&self, choices: &Choices, notes: Notes, least: Severity) -> Result<Fixed> {
        let mut goal = Fix { group: self, notes, least, left: Vec::new() };
        let plan = rename::plan(self.joint, self.audits[0].cx.source, choices, &mut goal)?;
        Ok(Fixed { plan, left: goal.left })
    }
}

struct Fix<'a> {
    group: &'a AuditedGroup<'a>,
    notes: Notes,
    least: Severity,
    /// For each face, its findings under the latest names.
    left: Vec<Vec<RawFinding>>,
}

impl Fix<'_> {
    fn audit_again(&self, first: &Audited, joint: &Evidence) -> Vec<RawFinding> {
        let audit =
            |evidence: &Evidence| engine::audit(evidence, first.cx.source, self.group.settings, self.least).found;
        if self.group.audits.len() == 1 {
            return audit(joint);
        }
        audit(&first.cx.evidence.after_rename(&first.cx.face.renamed(joint.face.table.names.clone())))
    }
}

impl Goal for Fix<'_> {
    fn next_step(&mut self, now: &Evidence, is_start: bool, _: &Choices) -> Result<Option<Step<'_>>> {
        let findings = |first: &Audited| if is_start { first.found.clone() } else { self.audit_again(first, now) };
        self.left = self.group.audits.iter().map(findings).collect();
        let to_fix = || self.left.iter().flatten().filter(|found| self.notes.covers(found, self.group.settings));
        let repairs_table =
            now.face.table.is_repairable() && to_fix().any(|found| matches!(found.fix_kind(), FixKind::RewriteTable));
        let has_work = repairs_table || to_fix().any(|found| found.fix_kind().renames());
        Ok(has_work.then(|| Step { actions: actions_to_fix(now, to_fix(), self.group.settings), repairs_table }))
    }
}

/// The errors, warnings and notes that a plan leaves.
pub type FindingsLeft = [Vec<Fingerprint>; 3];

/// One plan for each face of a file or `source`, with the findings that it leaves. Notes are among those only if
/// `least_counted` asks for them.
pub fn fix_faces(
    faces: &[Face],
    source: Option<&Project>,
    settings: &Settings,
    least_counted: Severity,
) -> Result<Vec<(Plan, FindingsLeft)>> {
    let least = least_counted.min(Notes::Selected.least(settings));
    let mut fixed = Vec::with_capacity(faces.len());
    for group in rename::groups(faces, true) {
        let fix = |audited: &AuditedGroup| audited.fix_and_count(&settings.choices, Notes::Selected, least);
        let Fixed { plan, left } = with_audits(&group, source, settings, least, fix)?;
        for (face, left) in group.members.iter().zip(left) {
            if let Some(reason) = face.read_only.as_ref().filter(|_| plan.changes_font()) {
                return Err(Error::Refused(reason.clone()).into());
            }
            let left = Severity::WORST_FIRST.map(|severity| {
                let of_severity = left.iter().filter(|found| found.severity == severity);
                of_severity.map(|found| Fingerprint::of_finding(found, face, &plan.after)).collect()
            });
            fixed.push((plan.clone().for_face(face), left));
        }
    }
    fixed.sort_by_key(|(plan, _)| plan.face);
    Ok(fixed)
}

/// What to do with each glyph, by glyph id, to fix these findings.
fn actions_to_fix<'a>(
    evidence: &Evidence,
    findings: impl Iterator<Item = &'a RawFinding>,
    settings: &Settings,
) -> Vec<Action<'static>> {
    let repair = if settings.scheme.is_some() { Action::Respell } else { Action::Repair };
    let mut actions = vec![Action::Leave; evidence.count()];
    // If the table is rewritten, the glyphs whose names could not be read need new ones.
    actions[evidence.face.table.read_count..].fill(repair);
    for found in findings.filter(|found| found.fix_kind().renames()) {
        let Some(action) = found.violation.glyph.map(|glyph| &mut actions[glyph]) else { continue };
        if *action != Action::Respell {
            *action = if matches!(found.fix_kind(), FixKind::Respell) { Action::Respell } else { repair };
        }
    }
    // `duplicate-name` reports the later glyph, which may be the one that should keep the name: `uni0041 uni0041=0041`
    // become `uni0041.1 uni0041`.
    let is_claimed = |&glyph: &_| {
        evidence.reading(glyph).is_duplicate && actions[glyph] != Action::Leave && evidence.owns_its_name(glyph)
    };
    let contested: foldhash::HashSet<&[u8]> =
        evidence.ids().filter(is_claimed).map(|glyph| evidence.name(glyph)).collect();
    for (glyph, action) in evidence.ids().zip(&mut actions) {
        if *action == Action::Leave && evidence.reading(glyph).is_shared && contested.contains(evidence.name(glyph)) {
            *action = repair;
        }
    }
    actions
}
