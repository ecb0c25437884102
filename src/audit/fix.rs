//! The goal of `fix`: rename only glyphs that have findings, until no finding is left that a rename can remove.

use std::borrow::Cow;
use std::sync::Arc;

use super::engine::{self, Audited, RawFinding};
use super::rule::FixKind;
use super::{Fingerprint, Settings, Severity};
use crate::font::{Error, Face, GlyphId};
use crate::meaning::Evidence;
use crate::rename::decisions::{self, Decided};
use crate::rename::encode::EncodePlan;
use crate::rename::{self, Action, Choices, FaceGroup, Goal, Plan, Result, Step};
use crate::source::Project;

/// A decision can be for a name that `fix` itself gives, and the plan is then made again. Two plans are usual for that.
const MOST_PLANS: usize = 8;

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
    /// For each face, its new code points. Empty if none are decided.
    encodings: Vec<Option<Arc<EncodePlan>>>,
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
    let mut settings = Cow::Borrowed(settings);
    if let Some(decided) = settings.decisions.as_ref().map(|decisions| decisions.decide(&group.members)) {
        settings.to_mut().choices.decided = Some(decided.into());
    }
    with_audits_as_decided(group, source, &settings, least, work)
}

fn with_audits_as_decided<R>(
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

impl<'a> AuditedGroup<'a> {
    /// The audits for another severity. What has been learnt about the glyphs is used again.
    pub fn again(&self, least: Severity) -> Self {
        let audit = |first: &Audited<'a>| engine::audit(first.cx.evidence, first.cx.source, self.settings, least);
        Self { audits: self.audits.iter().map(audit).collect(), ..*self }
    }

    pub fn fix(&self, choices: &Choices, notes: Notes) -> Result<Fixed> {
        self.fix_and_count(choices, notes, notes.least(self.settings))
    }

    /// `least` is the lowest severity of the remaining findings that are returned.
    fn fix_and_count(&self, choices: &Choices, notes: Notes, least: Severity) -> Result<Fixed> {
        let Some((mut decided, decisions)) = choices.decided.clone().zip(self.settings.decisions.as_ref()) else {
            return self.rename(choices, notes, least);
        };
        let mut round = 0;
        loop {
            decided.refusal.clone().map_or(Ok(()), Err)?;
            let mut fixed = match round > 0 || decided.changes_code_points() {
                true => self.encode_and_rename(&decided, choices, notes, least)?,
                false => self.rename(choices, notes, least)?,
            };
            decisions::require_names_free(&decided, self.joint, &fixed.plan)?;
            let after = |(member, face)| fixed.plan_of(member).applied_to(face);
            let faces: Vec<Face> = self.faces().enumerate().map(after).collect();
            let afterwards = decisions.decide(&Vec::from_iter(&faces));
            if !afterwards.has_work_for(&faces[0]) {
                fixed.finish(&decided, &afterwards, &faces);
                return Ok(fixed);
            }
            round += 1;
            decided = decided.joined(afterwards, &faces[0], round == MOST_PLANS)?.into();
        }
    }

    fn faces(&self) -> impl Iterator<Item = &Face> {
        self.audits.iter().map(|audit| audit.cx.face)
    }

    fn rename(&self, choices: &Choices, notes: Notes, least: Severity) -> Result<Fixed> {
        let mut goal = Fix { group: self, notes, least, decided_names: Vec::new(), left: Vec::new() };
        let plan = rename::plan(self.joint, self.audits[0].cx.source, choices, &mut goal)?;
        Ok(Fixed { plan, left: goal.left, encodings: Vec::new() })
    }

    /// Names follow code points, so the faces are audited again with the new ones, and planned as that.
    fn encode_and_rename(&self, decided: &Decided, choices: &Choices, notes: Notes, least: Severity) -> Result<Fixed> {
        let source = self.audits[0].cx.source;
        let encode = |face| Ok(decisions::encode(decided, face, source)?.map(Arc::new));
        let encodings = self.faces().map(encode).collect::<Result<Vec<_>>>()?;
        let encoded = |(face, plan): (&Face, &Option<Arc<EncodePlan>>)| {
            plan.as_ref().map_or_else(|| face.clone(), |plan| plan.applied_to(face))
        };
        let faces: Vec<Face> = self.faces().zip(&encodings).map(encoded).collect();
        let [group] = &rename::groups(&faces, true)[..] else {
            let problem = "the decisions give a glyph different characters in faces that share their names";
            return Err(rename::Error::Map(problem.into()));
        };
        let mut settings = self.settings.clone();
        settings.choices = Choices { decided: Some(decided.without_code_points().into()), ..choices.clone() };
        let rename = |audited: &AuditedGroup| audited.rename(&settings.choices, notes, least);
        Ok(Fixed { encodings, ..with_audits_as_decided(group, source, &settings, least, rename)? })
    }
}

impl Fixed {
    /// `afterwards` is what the table says of the `faces` as the plan leaves them, and so what `check` will pass over.
    fn finish(&mut self, decided: &Decided, afterwards: &Decided, faces: &[Face]) {
        for (left, face) in self.left.iter_mut().zip(faces) {
            left.retain(|found| !found.is_decided(face, afterwards));
        }
        // A typed name is guarded in the later passes, but its glyph has not kept its own.
        let Plan { kept, before, warnings, .. } = &mut self.plan;
        kept.retain(|&glyph, _| !decided.has_name_for(glyph) || decided.keeps(glyph, before.get(glyph)));
        warnings.extend_from_slice(&decided.warnings);
    }

    /// The plan with the new code points of one face of the group.
    fn plan_of(&self, member: usize) -> Plan {
        let mut plan = self.plan.clone();
        plan.encoding = self.encodings.get(member).cloned().flatten();
        plan
    }
}

struct Fix<'a> {
    group: &'a AuditedGroup<'a>,
    notes: Notes,
    least: Severity,
    /// The new names that a person has typed. The first pass gives them.
    decided_names: Vec<(GlyphId, Vec<u8>)>,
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
    fn next_step(&mut self, now: &Evidence, is_start: bool, choices: &Choices) -> Result<Option<Step<'_>>> {
        self.decided_names = if is_start { decisions::assign_names(now, choices)? } else { Vec::new() };
        if let Some(decided) = choices.decided.as_ref().filter(|_| !is_start) {
            decisions::require_unique_names(decided, self.group.joint, now)?;
        }
        let findings = |first: &Audited| if is_start { first.found.clone() } else { self.audit_again(first, now) };
        self.left = self.group.audits.iter().map(findings).collect();
        let to_fix = || self.left.iter().flatten().filter(|found| self.notes.covers(found, self.group.settings));
        let repairs_table =
            now.face.table.is_repairable() && to_fix().any(|found| matches!(found.fix_kind(), FixKind::RewriteTable));
        if !repairs_table && self.decided_names.is_empty() && !to_fix().any(|found| found.fix_kind().renames()) {
            return Ok(None);
        }
        let mut actions = actions_to_fix(now, to_fix(), self.group.settings);
        for (glyph, name) in &self.decided_names {
            actions[*glyph] = Action::Assign(name);
        }
        Ok(Some(Step { actions, repairs_table }))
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
        let fix = |audited: &AuditedGroup| audited.fix_and_count(&audited.settings.choices, Notes::Selected, least);
        let of_group = with_audits(&group, source, settings, least, fix)?;
        for (member, (face, left)) in group.members.iter().zip(&of_group.left).enumerate() {
            let plan = of_group.plan_of(member);
            // A source that ships its working names can still take new code points.
            let is_written = plan.changes_names() || plan.changes_font() && source.is_none();
            if let Some(reason) = face.read_only.as_ref().filter(|_| is_written) {
                return Err(Error::Refused(reason.clone()).into());
            }
            let left = Severity::WORST_FIRST.map(|severity| {
                let of_severity = left.iter().filter(|found| found.severity == severity);
                of_severity.map(|found| Fingerprint::of_finding(found, face, &plan.after)).collect()
            });
            fixed.push((plan.for_face(face), left));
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
