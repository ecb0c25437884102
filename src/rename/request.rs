//! What `rename` asks of the planner: a scheme, a map, or both.

use super::map::{Assigned, MapFor, MapOutcome};
use super::pass::Pass;
use super::{Action, Choices, Goal, Plan, Reason, Result, Step, groups, plan};
use crate::agl::Scheme;
use crate::font::{self, Face, NameSource, Names};
use crate::meaning::Evidence;
use crate::source::Project;

#[derive(Default)]
pub struct RenameRequest {
    pub choices: Choices,
    /// Spell every name that the map leaves in the scheme of `choices`.
    pub respell: bool,
    pub add_names: bool,
    pub strip_names: bool,
}

impl RenameRequest {
    /// Respells every name if it is given a scheme.
    pub fn new(choices: &Choices, scheme: Option<Scheme>) -> Self {
        let choices = choices.for_scheme(scheme.unwrap_or(choices.scheme));
        Self { choices, respell: scheme.is_some(), ..Self::default() }
    }
}

/// The map's names, and the scheme's for all other glyphs if `respells`.
struct Rename<'a> {
    map: Option<MapFor<'a>>,
    respells: bool,
    assigned: Assigned,
}

impl Goal for Rename<'_> {
    fn next_step(&mut self, now: &Evidence, is_start: bool, choices: &Choices) -> Result<Option<Step<'_>>> {
        // A map goes by the old names, so it is read against those alone.
        if let Some(map) = self.map.filter(|_| is_start) {
            self.assigned = map.assign(now, choices, self.respells)?;
        }
        let mut actions = vec![if self.respells { Action::Respell } else { Action::Leave }; now.count()];
        for (glyph, name) in &self.assigned.names {
            actions[*glyph] = Action::Assign(name);
        }
        let table = &now.face.table;
        let is_table_faulty = table.damage.is_some() || table.post_differences().next().is_some();
        Ok(Some(Step { actions, repairs_table: is_start && self.respells && is_table_faulty }))
    }
}

/// What `rename --to` does with one face.
pub fn to_scheme(evidence: &Evidence, source: Option<&Project>, choices: &Choices) -> Result<Plan> {
    plan(evidence, source, choices, &mut Rename { map: None, respells: true, assigned: Assigned::default() })
}

/// One plan for each face of a file or `source`, and how the map matched it.
pub fn plan_faces(
    faces: &[Face],
    source: Option<&Project>,
    request: &RenameRequest,
    map: Option<MapFor>,
) -> Result<Vec<(Plan, MapOutcome)>> {
    let mut planned = Vec::with_capacity(faces.len());
    let is_saved_plan = map.is_some_and(|it| it.map.by_name().is_none());
    let any_can_change = faces.iter().any(|face| refusal(face, request, is_saved_plan).is_none());
    // A saved plan has an entry for each face; anything else treats faces with the same names alike.
    for group in groups(faces, !is_saved_plan) {
        let (plan, outcome) = match refusal(&group.joint, request, is_saved_plan) {
            None => plan_face(&group.joint, source, request, map)?,
            Some(reason) if !any_can_change => return Err(font::Error::Refused(reason.into()).into()),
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
fn refusal<'a>(face: &'a Face, request: &RenameRequest, is_saved_plan: bool) -> Option<&'a str> {
    let (strips, may_gain_names) = (request.strip_names, request.add_names || is_saved_plan);
    match (&face.read_only, face.table.source) {
        (_, NameSource::None) if strips => None,
        (Some(reason), _) => Some(reason),
        (_, NameSource::Cff) if strips => Some("a CFF font needs its glyph names, so they cannot be stripped"),
        (_, NameSource::Source) if strips => {
            Some("a source needs its glyph names; strip them from the fonts that it builds")
        }
        (_, NameSource::None) if !may_gain_names => {
            Some("the font stores no glyph names; use --add-names to give it some")
        }
        _ => None,
    }
}

fn plan_face(
    face: &Face,
    source: Option<&Project>,
    request: &RenameRequest,
    map: Option<MapFor>,
) -> Result<(Plan, MapOutcome)> {
    if request.strip_names {
        return Ok((without_names(face), MapOutcome::default()));
    }
    let respells = request.respell || request.add_names && !face.has_names();
    let mut goal = Rename { map, respells, assigned: Assigned::default() };
    let mut plan = plan(&Evidence::new(face), source, &request.choices, &mut goal)?;
    let Assigned { kept, warnings, post_names, encoding, outcome, .. } = goal.assigned;
    plan.encoding = encoding.map(Into::into);
    plan.kept.extend(kept);
    plan.warnings.extend(warnings);
    if let Some(in_post) = &face.table.post_names {
        plan.repairs_table |= post_names.iter().any(|(glyph, name)| in_post.get(*glyph) != name);
    }
    plan.post_overrides = post_names;
    Ok((plan, outcome))
}

fn without_names(face: &Face) -> Plan {
    let names = Names::blank(face.glyph_count());
    let moves = names.differences(face.names()).map(|glyph| (glyph, Reason::Stripped)).collect();
    let mut plan = Plan::unchanged(face);
    plan.absorb(Pass { names: names.into(), moves, kept: Vec::new() });
    plan.repairs_table = face.has_names();
    plan
}
