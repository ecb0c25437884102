//! The planner: from a face and a goal to a plan of new names.
//!
//! | Step | File |
//! |---|---|
//! | The loop, which asks a goal what to do with each glyph and makes a pass, until nothing moves | `planner.rs` |
//! | The goal of `rename`. That of `fix` needs the rules, and so is in `audit/fix.rs` | `request.rs` |
//! | One pass: which glyphs may be renamed, and the name that each wants | `pass.rs`, `guards.rs`, `candidate.rs` |
//! | Clashes between names | `allocator.rs` |
//!
//! `working.rs` plans the working names of sources with the same loop and allocator. `map/` reads and writes maps,
//! `decisions/` reads what a person has decided, and `encode/` plans cmap entries.

mod action;
mod allocator;
mod candidate;
mod choices;
mod compact_plan;
pub mod decisions;
pub mod encode;
mod error;
mod face_group;
mod guards;
pub mod map;
mod numbering;
mod pass;
mod plan;
mod planner;
mod proposal;
mod reasons;
mod request;
#[cfg(test)]
mod tests;
mod warnings;
pub mod working;

pub use action::Action;
pub use choices::{Choices, Trust};
pub use compact_plan::CompactPlan;
pub use error::{Error, Result};
pub use face_group::{FaceGroup, groups};
pub use plan::Plan;
pub use planner::{Goal, Step, plan};
pub use proposal::{Proposal, proposed_names};
pub use reasons::{KeepReason, Reason};
pub use request::{RenameRequest, plan_faces, to_scheme};
