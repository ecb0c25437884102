//! A finding's `suggestion` and `fixable`. Both are read off real plans, so `check` cannot disagree with `fix`.

use std::cell::OnceCell;

use foldhash::HashMap;

use super::engine::RawFinding;
use super::fix::{AuditedGroup, Fixed, Notes};
use super::rule::FixKind;
use super::{Settings, Severity};
use crate::agl::Name;
use crate::font::GlyphId;
use crate::rename::{self, Choices, KeepReason};

/// Each plan is made when a finding first needs it, and is `None` if the planner refuses the font.
pub(super) struct Suggestions<'a> {
    group: &'a AuditedGroup<'a>,
    /// The plan of `fix`.
    by_fix: OnceCell<rename::Result<Fixed>>,
    /// Its plan if no name were protected, and the cmap were followed unless it is shown to be wrong.
    if_allowed: OnceCell<Option<Fixed>>,
    /// The same, if it were asked to fix the notes too.
    with_notes: OnceCell<Option<Fixed>>,
    /// For each face, the names that its rules propose to a person.
    proposed: Vec<OnceCell<HashMap<GlyphId, Name>>>,
}

impl<'a> Suggestions<'a> {
    pub fn new(group: &'a AuditedGroup<'a>) -> Self {
        let (by_fix, if_allowed, with_notes) = Default::default();
        Self { group, by_fix, if_allowed, with_notes, proposed: vec![OnceCell::new(); group.audits.len()] }
    }

    /// Whether the finding will be gone after `fix`. `member` is its face's place in the group.
    pub fn is_fixable(&self, member: usize, found: &RawFinding) -> bool {
        self.group.audits[member].cx.face.read_only.is_none() && self.is_gone_after_fix(member, found)
    }

    /// The name that `fix` gives, if that ends the finding. Else the name that the planner would give on request.
    pub fn name(&self, member: usize, found: &RawFinding) -> Option<&[u8]> {
        let glyph = found.violation.glyph?;
        if matches!(found.fix_kind(), FixKind::Propose(_)) && !self.is_gone_after_fix(member, found) {
            return self.proposed(member).get(&glyph).map(|name| &name[..]);
        }
        let Fixed { plan, left, .. } = self.plan_for(member, found)?;
        (plan.is_renamed(glyph) && !found.is_among(&left[member])).then(|| plan.after.get(glyph))
    }

    /// Why the planner keeps the glyph's name even on request.
    pub fn keep_reason(&self, member: usize, found: &RawFinding) -> Option<KeepReason> {
        self.plan_for(member, found)?.plan.kept.get(&found.violation.glyph?).copied()
    }

    fn plan_for(&self, member: usize, found: &RawFinding) -> Option<&Fixed> {
        let on_request = |notes| self.group.fix(&unrestricted(self.group.settings), notes).ok();
        if self.is_gone_after_fix(member, found) {
            self.by_fix()
        } else if found.severity == Severity::Note {
            self.with_notes.get_or_init(|| on_request(Notes::All)).as_ref()
        } else if self.by_fix()?.plan.kept.contains_key(&found.violation.glyph?) {
            self.if_allowed.get_or_init(|| on_request(Notes::Selected)).as_ref()
        } else {
            None
        }
    }

    fn by_fix(&self) -> Option<&Fixed> {
        self.outcome_of_fix().as_ref().ok()
    }

    fn outcome_of_fix(&self) -> &rename::Result<Fixed> {
        self.by_fix.get_or_init(|| self.group.fix(&self.group.settings.choices, Notes::Selected))
    }

    /// Says so if `fix` has decisions to carry out that it would refuse.
    pub fn remark_on_decisions(&self, member: usize) -> Option<String> {
        let decided = self.group.settings.choices.decided.as_ref()?;
        let outcome = decided.has_work_for(self.group.audits[member].cx.face).then(|| self.outcome_of_fix())?;
        outcome.as_ref().err().map(|refusal| format!("`fix` would refuse the decisions: {refusal}"))
    }

    /// A note that was not selected is never fixable, even if the rename for another finding happens to remove it.
    fn is_gone_after_fix(&self, member: usize, found: &RawFinding) -> bool {
        Notes::Selected.covers(found, self.group.settings)
            && self.by_fix().is_some_and(|fixed| !found.is_among(&fixed.left[member]))
    }

    fn proposed(&self, member: usize) -> &HashMap<GlyphId, Name> {
        let audit = &self.group.audits[member];
        let proposal = |found: &RawFinding| match (found.violation.glyph, found.fix_kind()) {
            (Some(glyph), FixKind::Propose(propose)) => Some((glyph, propose(&audit.cx, glyph, found.violation.item)?)),
            _ => None,
        };
        self.proposed[member].get_or_init(|| {
            let proposals = audit.found.iter().filter_map(proposal);
            rename::proposed_names(audit.cx.evidence, proposals, audit.cx.choices).unwrap_or_default()
        })
    }
}

fn unrestricted(settings: &Settings) -> Choices {
    Choices { keep: Default::default(), ..settings.choices.for_scheme(settings.choices.scheme) }
}
