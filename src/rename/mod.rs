//! A face and the user's choices to a plan; name maps in and out; applying a plan.
//!
//! Each glyph has a **role** in a **pass**: to be left, repaired or respelled, or to take a name from a map. `guards`
//! narrows those roles, and puts a **hold** on a glyph that may not get its name. Each of the others makes a
//! **candidate** from its meaning and **claims** that name; `clashes` numbers the losers. Passes are repeated until
//! nothing moves, and add up to a **plan**. `working` chooses the working names of sources instead.

mod apply;
mod candidate;
mod cautions;
mod choices;
mod clashes;
pub mod encode;
mod error;
mod guards;
pub mod map;
mod packed;
mod pass;
mod plan;
mod planner;
mod reasons;
mod role;
mod shared;
#[cfg(test)]
mod tests;
pub mod working;

pub use apply::Change;
pub use choices::{Choices, Trust};
pub use error::{Error, Result};
pub use packed::Packed;
pub use pass::{Pass, pass};
pub use plan::Plan;
pub use planner::{MAX_PASSES, Request, plan_faces, to_scheme};
pub use reasons::{Hold, Reason};
pub use role::Role;
pub use shared::{Group, groups};
