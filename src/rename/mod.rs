//! A face and the user's choices to a plan; name maps in and out; applying a plan.

mod apply;
mod assigned;
mod candidate;
mod clashes;
pub mod encode;
pub mod map;
mod pass;
mod plan;
mod planner;
mod shared;
#[cfg(test)]
mod tests;

pub use apply::Change;
pub use pass::{Role, pass};
pub use plan::{Hold, Plan, Reason};
pub use planner::{Choices, MAX_PASSES, Request, plan_faces, to_scheme};
pub use shared::{Group, groups};
