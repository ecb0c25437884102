//! Hands decided names and code points to the planner, and refuses the rows that it cannot obey.

use super::decided::{Decided, DecidedCodePoints};
use crate::font::{self, Face, GlyphId};
use crate::meaning::Evidence;
use crate::rename::encode::{Conflict, EncodePlan};
use crate::rename::map::{Assigner, MapRename, Origin};
use crate::rename::{Choices, Error, Plan, Result};
use crate::source::Project;
use crate::text::show_name;
use crate::unicode::CodePoint;

/// The new names, once they have passed the checks of a map. A glyph that has one of them now may still move away.
pub fn assign_names(evidence: &Evidence, choices: &Choices) -> Result<Vec<(GlyphId, Vec<u8>)>> {
    let Some(decided) = &choices.decided else { return Ok(Vec::new()) };
    let renames = decided.renames(evidence.face);
    let renames = renames.map(|(glyph, decided)| MapRename { glyph, name: &decided.name, origin: &decided.origin });
    let max_length = choices.lengths.most;
    let assigner =
        Assigner { evidence, choices, illegal_names: false, duplicates: false, max_length, others_move: true };
    let assigned = assigner.assign(renames.collect())?;
    match assigned.kept.first() {
        Some(&(glyph, reason)) => Err(decided.refusal_of(evidence.name(glyph), glyph, &reason.to_string())),
        None => Ok(assigned.names),
    }
}

/// To be called after each pass, before the next could number a glyph that nobody meant to rename.
pub fn require_unique_names(decided: &Decided, start: &Evidence, now: &Evidence) -> Result<()> {
    require_holders_moved(decided, start, |holder, name| now.name(holder) != name)
}

/// Fails if a decided name is taken from a glyph that the plan lists as kept. Such a glyph, whose name is in doubt,
/// would make way only by taking a number or the same text in hex.
pub fn require_names_free(decided: &Decided, start: &Evidence, plan: &Plan) -> Result<()> {
    let has_moved = |holder, name: &[u8]| {
        plan.after.get(holder) != name && (decided.has_name_for(holder) || !plan.kept.contains_key(&holder))
    };
    require_holders_moved(decided, start, has_moved)
}

fn require_holders_moved(
    decided: &Decided,
    start: &Evidence,
    has_moved: impl Fn(GlyphId, &[u8]) -> bool,
) -> Result<()> {
    for (glyph, new) in decided.renames(start.face) {
        if let Some(holder) = start.owner(&new.name).filter(|&holder| !has_moved(holder, &new.name)) {
            let problem = format!("it would be a duplicate: glyph #{holder} has that name; rename that one too");
            return Err(decided.refusal_of(start.name(glyph), glyph, &problem));
        }
    }
    Ok(())
}

impl Decided {
    fn refusal_of(&self, old: &[u8], glyph: GlyphId, problem: &str) -> Error {
        let new = &self.names[&glyph];
        new.origin.refusal(&show_name(old), &show_name(&new.name), problem)
    }
}

/// The change to the face's cmap; `None` if it has the decided code points.
pub fn encode(decided: &Decided, face: &Face, source: Option<&Project>) -> Result<Option<EncodePlan>> {
    let Some(wanted) = decided.code_points.get(&face.index) else { return Ok(None) };
    let by_glyph = wanted.iter().map(|(&glyph, (code_points, _))| (glyph, code_points.clone()));
    let mut plan = EncodePlan::assigning(face, by_glyph.collect()).map_err(|it| refusal(face, wanted, &it))?;
    if let Some(source) = source {
        plan.in_source = source.preview_as_read(face, &plan.code_points).map_err(|error| match error {
            // Such a message begins with the glyph that is at fault, if one is.
            font::Error::Refused(problem) => {
                let is_named = |glyph| face.working_name(glyph) == problem.split(' ').next();
                blamed(wanted, |glyph, _| is_named(glyph)).error(problem)
            }
            error => error.into(),
        })?;
    }
    Ok(Some(plan))
}

/// The last row that is at fault, or else the first of all. `wanted` is not empty.
fn blamed(wanted: &DecidedCodePoints, is_at_fault: impl Fn(GlyphId, &[char]) -> bool) -> Origin {
    let at_fault = wanted.iter().filter(|(glyph, (code_points, _))| is_at_fault(**glyph, code_points));
    let row = at_fault.map(|(_, row)| row).max_by_key(|(_, origin)| origin.line).or(wanted.values().next());
    row.map_or_else(|| Origin::new("the decisions"), |(_, origin)| origin.clone())
}

fn refusal(face: &Face, wanted: &DecidedCodePoints, conflict: &Conflict) -> Error {
    let label = |glyph| face.label(glyph);
    let asking_for = |c: char| blamed(wanted, |_, code_points| code_points.contains(&c));
    match conflict {
        Conflict::EncodedNotdef => blamed(wanted, |glyph, _| glyph.is_notdef())
            .error("glyph 0 stands for missing characters, and can have no code point"),
        &Conflict::GivenTwice(c, [one, other]) => {
            asking_for(c).error(format!("{} is given to both {} and {}", CodePoint::from(c), label(one), label(other)))
        }
        Conflict::Taken(holders) => {
            let (holder, c) = (label(holders[0].glyph), holders[0].would_lose[0]);
            asking_for(c).error(format!("{holder} has {}; give it new code points too", CodePoint::from(c)))
        }
    }
}
