//! `fix`: rename only what the rules fault, until they fault nothing that a name can cure.

use super::context::Context;
use super::engine::{self, Found};
use super::rule::Cure;
use super::{RuleId, Settings, Severity};
use crate::font::{Error, Face, Result};
use crate::meaning::Glyphs;
use crate::rename::{self, Group, Hold, MAX_PASSES, Plan, Role};

pub(super) struct Fix {
    pub plan: Plan,
    /// For each face of the group, the errors and warnings left on the glyphs that had any or were renamed.
    pub remaining: Vec<Vec<Found>>,
}

/// One face and its findings.
pub(super) type Audited<'a> = (Context<'a>, Vec<Found>);

pub(super) fn audited<'a>(glyphs: Glyphs<'a>, settings: &'a Settings, least: Severity) -> Audited<'a> {
    let cx = Context::new(glyphs, settings);
    let found = engine::run(&cx, least, &cx.glyphs.ids().collect::<Vec<_>>());
    (cx, found)
}

/// Audits a face again after a rename. A glyph that kept its name and had no finding can gain none that a rename
/// would cure, unless a rule judges names by what the planner would call them; so it is mostly not judged again.
fn reaudited<'a>((before, found): &Audited, renamed: &'a Face, settings: &'a Settings) -> Audited<'a> {
    let asks_planner =
        RuleId::all().any(|rule| rule.rule().level == Severity::Note && settings.level(rule) > Some(Severity::Note));
    let mut is_involved = vec![asks_planner || settings.scheme.is_some(); renamed.glyph_count()];
    let faulted = found.iter().filter(|found| found.severity > Severity::Note).filter_map(|found| found.hit.glyph);
    faulted
        .chain(before.face.names().differences(renamed.names()))
        .for_each(|glyph| is_involved[usize::from(glyph)] = true);
    let cx = Context::new(before.glyphs.renamed(renamed), settings);
    let involved: Vec<_> = cx.glyphs.ids().filter(|&glyph| is_involved[usize::from(glyph)]).collect();
    let found = engine::run(&cx, Severity::Warning, &involved);
    (cx, found)
}

/// One plan for each face, with the severities of the findings that the result will have.
pub fn fix_faces(faces: &[Face], settings: &Settings, least_reported: Severity) -> Result<Vec<(Plan, Vec<Severity>)>> {
    let mut fixed = Vec::with_capacity(faces.len());
    for group in rename::groups(faces, true) {
        let audits: Vec<_> =
            group.members.iter().map(|face| audited(Glyphs::new(face), settings, Severity::Warning)).collect();
        let plan = fix(&group, &audits, settings)?.plan;
        for (face, (cx, _)) in group.members.iter().zip(&audits) {
            if let (Some(reason), true) = (&face.read_only, plan.changes_font()) {
                return Err(Error::Refused(reason.clone()));
            }
            let result = if plan.changes_font() { face.renamed(plan.after.clone()) } else { Face::clone(face) };
            let (_, remaining) = audited(cx.glyphs.renamed(&result), settings, least_reported.min(Severity::Warning));
            fixed.push((plan.clone().for_face(face), remaining.iter().map(|found| found.severity).collect()));
        }
    }
    fixed.sort_by_key(|(plan, _)| plan.face);
    Ok(fixed)
}

pub(super) fn fix(group: &Group, audits: &[Audited], settings: &Settings) -> Result<Fix> {
    let serious =
        |found: &[Found]| found.iter().filter(|found| found.severity >= Severity::Warning).copied().collect::<Vec<_>>();
    let mut plan = Plan::unchanged(&group.joint);
    let mut remaining: Vec<_> = audits.iter().map(|(_, found)| serious(found)).collect();
    let mut changed = step(&mut plan, &group.joint, audits, &remaining, settings)?;
    let mut passes = 1;
    while changed {
        let faces: Vec<Face> = group.members.iter().map(|face| face.renamed(plan.after.clone())).collect();
        let audits: Vec<_> = faces.iter().zip(audits).map(|(face, before)| reaudited(before, face, settings)).collect();
        remaining = audits.iter().map(|(_, found)| found.clone()).collect();
        let joint = group.joint.renamed(plan.after.clone());
        changed = passes < MAX_PASSES && step(&mut plan, &joint, &audits, &remaining, settings)?;
        passes += 1;
    }
    let in_doubt =
        remaining.iter().flatten().filter(|found| found.rule.rule().cure == Cure::TrustCmap && !settings.trust_cmap);
    plan.kept.extend(in_doubt.filter_map(|found| Some((found.hit.glyph?, Hold::CmapInDoubt))));
    Ok(Fix { plan, remaining })
}

/// Cures what it can of these findings. Returns whether the font changed.
fn step(
    plan: &mut Plan,
    joint: &Face,
    audits: &[Audited],
    findings: &[Vec<Found>],
    settings: &Settings,
) -> Result<bool> {
    let cures = || findings.iter().flatten().map(|found| found.rule.rule().cure);
    let table = &joint.table;
    let is_repairable = table.damage.is_some() || table.unused_strings > 0 || table.post_differences().next().is_some();
    let repairs_table = is_repairable && cures().any(|cure| cure == Cure::RewriteTable);
    let renames = |cure| matches!(cure, Cure::Rename | Cure::Respell) || cure == Cure::TrustCmap && settings.trust_cmap;
    if !repairs_table && !cures().any(renames) {
        return Ok(false);
    }
    let shared = (audits.len() > 1).then(|| Glyphs::new(joint));
    let glyphs = shared.as_ref().unwrap_or(&audits[0].0.glyphs);
    let roles = roles(glyphs, findings.iter().flatten(), settings.trust_cmap, settings);
    let pass = rename::pass(glyphs, &roles, &settings.choices)?;
    let changed = repairs_table || !pass.moves.is_empty();
    plan.repairs_table |= repairs_table;
    plan.absorb(pass);
    Ok(changed)
}

/// The part that each glyph has in curing these findings.
pub(super) fn roles<'a>(
    glyphs: &Glyphs,
    findings: impl Iterator<Item = &'a Found>,
    trust_cmap: bool,
    settings: &Settings,
) -> Vec<Role<'static>> {
    let repair = if settings.scheme.is_some() { Role::Respell } else { Role::Repair };
    let mut roles = vec![Role::Leave; glyphs.count()];
    // Writing the table at all means giving a name to those that could not be read.
    roles[glyphs.face.table.read_count..].fill(repair);
    for found in findings {
        let (Some(glyph), cure) = (found.hit.glyph, found.rule.rule().cure) else { continue };
        let wanted = match cure {
            Cure::Rename => repair,
            Cure::TrustCmap if trust_cmap => repair,
            Cure::Respell => Role::Respell,
            _ => continue,
        };
        if roles[usize::from(glyph)] != Role::Respell {
            roles[usize::from(glyph)] = wanted;
        }
    }
    // The later glyph is the one faulted for a duplicate, but it may have the better claim to the name.
    let is_claimed = |&glyph: &_| {
        glyphs.reading(glyph).is_duplicate && roles[usize::from(glyph)] != Role::Leave && glyphs.owns_its_name(glyph)
    };
    let contested: foldhash::HashSet<&[u8]> = glyphs.ids().filter(is_claimed).map(|glyph| glyphs.name(glyph)).collect();
    for (glyph, role) in glyphs.ids().zip(&mut roles) {
        if *role == Role::Leave && glyphs.reading(glyph).is_shared && contested.contains(glyphs.name(glyph)) {
            *role = repair;
        }
        if *role != Role::Leave && !trust_cmap && glyphs.reading(glyph).contradicts_cmap() {
            *role = Role::RepairSpelling;
        }
    }
    roles
}
