//! `fix`: rename only what the rules fault, until they fault nothing that a name can cure.

use super::engine::{self, Audited, Found};
use super::rule::Cure;
use super::{Settings, Severity, roles};
use crate::font::{Error, Face, Result};
use crate::meaning::Glyphs;
use crate::rename::{self, Group, MAX_PASSES, Plan};

/// One plan for each face, with the severities of the findings that the result will have.
pub fn fix_faces(faces: &[Face], settings: &Settings, least_reported: Severity) -> Result<Vec<(Plan, Vec<Severity>)>> {
    let mut fixed = Vec::with_capacity(faces.len());
    let least_cured = if settings.cured_on_request.is_empty() { Severity::Warning } else { Severity::Note };
    for group in rename::groups(faces, true) {
        let (plan, remaining) = fix(&group, settings, least_reported.min(least_cured))?;
        for (face, found) in group.members.iter().zip(remaining) {
            if let (Some(reason), true) = (&face.read_only, plan.changes_font()) {
                return Err(Error::Refused(reason.clone()));
            }
            fixed.push((plan.clone().for_face(face), found.iter().map(|found| found.severity).collect()));
        }
    }
    fixed.sort_by_key(|(plan, _)| plan.face);
    Ok(fixed)
}

/// Returns the plan, and for each face of the group the findings that are left.
fn fix(group: &Group, settings: &Settings, least: Severity) -> Result<(Plan, Vec<Vec<Found>>)> {
    let mut plan = Plan::unchanged(&group.joint);
    let (mut joint, mut faces) = (group.joint.clone(), group.members.iter().copied().cloned().collect::<Vec<_>>());
    let mut passes = 0;
    loop {
        let audits: Vec<_> = faces.iter().map(|face| engine::audit(face, settings, least)).collect();
        if passes == MAX_PASSES || !step(&mut plan, &joint, &audits, settings)? {
            return Ok((plan, audits.into_iter().map(|audit| audit.found).collect()));
        }
        drop(audits);
        passes += 1;
        joint = joint.renamed(plan.after.clone());
        faces = faces.iter().map(|face| face.renamed(plan.after.clone())).collect();
    }
}

/// Cures what it can of the faults. Returns whether the font changed.
fn step(plan: &mut Plan, joint: &Face, audits: &[Audited], settings: &Settings) -> Result<bool> {
    let faults = || audits.iter().flat_map(|audit| audit.to_cure(&settings.cured_on_request));
    let repairs_table = joint.table.is_repairable() && faults().any(|found| found.cure() == Cure::RewriteTable);
    if !repairs_table && !faults().any(|found| found.cure().renames()) {
        return Ok(false);
    }
    let shared = (audits.len() > 1).then(|| Glyphs::new(joint));
    let glyphs = shared.as_ref().unwrap_or(&audits[0].cx.glyphs);
    let pass = rename::pass(glyphs, &roles::to_cure(glyphs, faults(), settings), &settings.choices)?;
    let changed = repairs_table || !pass.moves.is_empty();
    plan.repairs_table |= repairs_table;
    plan.absorb(pass);
    Ok(changed)
}
