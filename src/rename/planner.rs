//! The one loop that makes every plan, for a scheme, a map, `fix`, and the suggestions of `check`.

use std::borrow::Cow;

use super::pass::pass;
use super::{Action, Choices, Plan, Result};
use crate::font;
use crate::meaning::Evidence;
use crate::source::Project;

/// Real fonts settle in three. Every pass gives unique, legal names, so it is safe to stop after any.
const MAX_PASSES: usize = 12;

/// How often a plan is begun again around renames that its source cannot take.
const MAX_ATTEMPTS: usize = 12;

/// What a plan is to achieve.
pub trait Goal {
    /// What to do next with the face as `now` has it; `None` if it is as wanted. `is_start` if no pass has been made.
    fn next_step(&mut self, now: &Evidence, is_start: bool, choices: &Choices) -> Result<Option<Step<'_>>>;
}

pub struct Step<'a> {
    /// By glyph id.
    pub actions: Vec<Action<'a>>,
    /// Write the table of names even if no name changes.
    pub repairs_table: bool,
}

/// Makes passes until nothing moves, as one new name can uncover the next: a second `.notdef` first becomes
/// `_.notdef`, and only as that is it named for the letter that `init` makes it from.
///
/// If the face's `source` cannot take one of the renames, that glyph keeps its name and the plan is begun again.
/// The goal always sees the names that the plan ends with.
pub fn plan(start: &Evidence, source: Option<&Project>, choices: &Choices, goal: &mut dyn Goal) -> Result<Plan> {
    let mut choices = Cow::Borrowed(choices);
    let (mut plan, mut passes, mut attempts) = (Plan::unchanged(start.face), 0, 1);
    loop {
        let renamed = (passes > 0).then(|| start.face.renamed(plan.after.clone()));
        let later = renamed.as_ref().map(|face| start.after_rename(face));
        let now = later.as_ref().unwrap_or(start);
        if let Some(step) = goal.next_step(now, passes == 0, &choices)?.filter(|_| passes < MAX_PASSES) {
            let made = pass(now, step.actions, &choices)?;
            let has_changed = step.repairs_table || !made.moves.is_empty();
            plan.repairs_table |= step.repairs_table;
            plan.absorb(made);
            if has_changed {
                passes += 1;
                continue;
            }
        }
        let obstacles = source.map(|source| source.obstacles(start.face, &plan.after)).unwrap_or_default();
        if obstacles.is_empty() {
            return Ok(plan);
        } else if attempts == MAX_ATTEMPTS {
            return Err(font::Error::Refused("each rename that the GOADB cannot take blocks another".into()).into());
        }
        choices.to_mut().obstacles.extend(obstacles);
        (plan, passes, attempts) = (Plan::unchanged(start.face), 0, attempts + 1);
    }
}
