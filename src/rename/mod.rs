//! The planner: from a face and a goal to a plan of new names.
//!
//! | Step | File |
//! |---|---|
//! | The loop, which asks a goal what to do with each glyph and makes a pass, until nothing moves | `planner.rs` |
//! | The goal of `rename`. That of `fix` needs the rules, and so is in `audit/fix.rs` | `request.rs` |
//! | One pass: which glyphs may be renamed, and the name that each wants | `pass.rs`, `guards.rs`, `candidate.rs` |
//! | Clashes between names | `allocator.rs` |
//!
//! `working.rs` plans the working names of sources with the same loop and allocator. `map/` reads and writes maps, and
//! `encode.rs` plans cmap entries.

mod action;
mod allocator;
mod candidate;
mod cautions;
mod choices;
pub mod encode;
mod error;
mod guards;
pub mod map;
mod numbering;
mod packed;
mod pass;
mod plan;
mod planner;
mod proposal;
mod reasons;
mod request;
mod shared;
#[cfg(test)]
mod tests;
pub mod working;

pub use action::Action;
pub use choices::{Choices, Trust};
pub use error::{Error, Result};
pub use packed::Packed;
pub use plan::Plan;
pub use planner::{Goal, Step, plan};
pub use proposal::{Proposal, proposed_names};
pub use reasons::{Hold, Reason};
pub use request::{Request, plan_faces, to_scheme};
pub use shared::{Group, groups};
