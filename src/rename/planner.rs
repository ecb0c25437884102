//! Plans `rename`: by scheme, by map, or both.

use super::map::{Assigned, Map, MapOutcome};
use super::pass::Pass;
use super::{Choices, Plan, Reason, Result, Role, groups, pass};
use crate::font::{self, Face, GlyphId, NameSource, Names};
use crate::meaning::Glyphs;

/// Real fonts settle in three. Every pass gives unique, legal names, so stopping here is safe.
pub const MAX_PASSES: usize = 12;

#[derive(Default)]
pub struct Request {
    pub choices: Choices,
    /// Spell every name that the map leaves in the scheme of `choices`.
    pub respell: bool,
    pub add_names: bool,
    pub strip_names: bool,
}

/// Plans until nothing moves, as a new name can read differently from the old one.
pub fn to_scheme(glyphs: &Glyphs, choices: &Choices, assigned: &[(GlyphId, &[u8])]) -> font::Result<Plan> {
    let mut roles = vec![Role::Respell; glyphs.count()];
    for &(glyph, name) in assigned {
        roles[usize::from(glyph)] = Role::Assigned(name);
    }
    let mut plan = Plan::unchanged(glyphs.face);
    let mut latest = pass(glyphs, &roles, choices)?;
    for _ in 1..MAX_PASSES {
        if latest.moves.is_empty() {
            break;
        }
        let renamed = glyphs.face.renamed(latest.names.clone());
        plan.absorb(latest);
        latest = pass(&glyphs.after_rename(&renamed), &roles, choices)?;
    }
    plan.absorb(latest);
    let table = &glyphs.face.table;
    plan.repairs_table = table.damage.is_some() || table.post_differences().next().is_some();
    Ok(plan)
}

/// One plan for each face, and what the map found in it.
pub fn plan_faces(faces: &[Face], request: &Request, map: Option<Map>) -> Result<Vec<(Plan, MapOutcome)>> {
    let mut planned = Vec::with_capacity(faces.len());
    let is_saved_plan = matches!(map, Some(Map::Saved(_)));
    let any_can_change = faces.iter().any(|face| obstacle(face, request, is_saved_plan).is_none());
    // A saved plan has an entry for each face; anything else treats faces with the same names alike.
    for group in groups(faces, !is_saved_plan) {
        let (plan, outcome) = match obstacle(&group.joint, request, is_saved_plan) {
            None => plan_face(&group.joint, request, map)?,
            Some(reason) if !any_can_change => return Err(font::Error::Refused(reason).into()),
            Some(reason) => {
                let mut plan = Plan::unchanged(&group.joint);
                plan.warnings.push(format!("left as it is: {reason}"));
                (plan, MapOutcome::default())
            }
        };
        planned.extend(group.members.iter().map(|face| (plan.clone().for_face(face), outcome)));
    }
    planned.sort_by_key(|(plan, _)| plan.face);
    Ok(planned)
}

/// Why the request cannot apply to a face.
fn obstacle(face: &Face, request: &Request, is_saved_plan: bool) -> Option<String> {
    let may_gain_names = request.add_names || is_saved_plan;
    match (&face.read_only, face.table.source) {
        (_, NameSource::None) if request.strip_names => None,
        (Some(reason), _) => Some(reason.clone()),
        (_, NameSource::Cff) if request.strip_names => {
            Some("a CFF font needs its glyph names, so they cannot be stripped".into())
        }
        (_, NameSource::Source) if request.strip_names => {
            Some("a source needs its glyph names; strip them from the fonts that it builds".into())
        }
        (_, NameSource::None) if !may_gain_names => {
            Some("the font stores no glyph names; use --add-names to give it some".into())
        }
        _ => None,
    }
}

fn plan_face(face: &Face, request: &Request, map: Option<Map>) -> Result<(Plan, MapOutcome)> {
    if request.strip_names {
        let mut plan = with_names(face, Names::blank(face.glyph_count()), Reason::Stripped);
        plan.repairs_table = face.has_names();
        return Ok((plan, MapOutcome::default()));
    }
    let (glyphs, choices) = (Glyphs::new(face), &request.choices);
    let respell = request.respell || request.add_names && !face.has_names();
    let assigned = match map {
        Some(map) => map.assign(&glyphs, choices, respell)?,
        None => Assigned::default(),
    };
    let pairs: Vec<_> = assigned.names.iter().map(|(glyph, name)| (*glyph, &name[..])).collect();
    let mut plan = if respell { to_scheme(&glyphs, choices, &pairs)? } else { by_assignment(face, &pairs) };
    plan.kept.extend(assigned.kept);
    plan.warnings.extend(assigned.warnings);
    plan.repairs_table |= assigned
        .post_names
        .iter()
        .any(|(glyph, name)| face.table.post_names.as_ref().is_some_and(|post| post.get(*glyph) != name));
    plan.post_overrides = assigned.post_names;
    Ok((plan, assigned.outcome))
}

fn by_assignment(face: &Face, assigned: &[(GlyphId, &[u8])]) -> Plan {
    let mut names: Vec<&[u8]> = face.names().iter().collect();
    for &(glyph, name) in assigned {
        names[usize::from(glyph)] = name;
    }
    with_names(face, names.into_iter().collect(), Reason::Mapped)
}

fn with_names(face: &Face, names: Names, reason: Reason) -> Plan {
    let moves = names.differences(face.names()).map(|glyph| (glyph, reason)).collect();
    let mut plan = Plan::unchanged(face);
    plan.absorb(Pass { names: names.into(), moves, kept: Vec::new() });
    plan
}
