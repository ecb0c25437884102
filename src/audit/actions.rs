//! What findings ask of the planner.

use super::Settings;
use super::engine::RawFinding;
use super::rule::FixKind;
use crate::meaning::Evidence;
use crate::rename::Action;

/// What to do with each glyph, by glyph id, to fix these findings.
pub(super) fn actions_to_fix<'a>(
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
