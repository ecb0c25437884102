//! The rules, the findings that they give for a face, and the goal of `fix`.
//!
//! | Step | File |
//! |---|---|
//! | Each rule finds its violations | `rules/`, run by `engine.rs` |
//! | The findings tell the planner what to do with each glyph | `fix.rs` |
//! | Its plans give each finding a suggestion, and say whether it is fixable | `suggestions.rs` |
//! | The findings are counted, and those that will be shown are put into words | `outcome.rs`, with `characters.rs`, `commands.rs` and `corrections.rs` |
//! | Many findings are traced to one cause: a build with working names | `working_names.rs` |
//!
//! `baseline.rs` passes over accepted findings, and `fingerprint.rs` tells equal ones in different fonts. `diff.rs` and
//! `proof/` do the work of the commands of those names.

pub mod baseline;
mod characters;
mod commands;
mod context;
mod corrections;
pub mod diff;
mod engine;
mod finding;
mod fingerprint;
mod fix;
#[cfg(test)]
mod fix_tests;
mod message;
#[cfg(test)]
mod naming_tests;
mod outcome;
pub mod proof;
mod rule;
mod rule_id;
mod rules;
mod settings;
mod severity;
mod suggestions;
mod working_names;

pub use finding::Finding;
pub use fingerprint::Fingerprint;
pub use fix::{FindingsLeft, fix_faces};
pub use outcome::{Detail, FaceAudit, RuleCount, audit_faces};
pub use rule::Rule;
pub use rule_id::RuleId;
pub use settings::{Exemption, Settings};
pub use severity::Severity;
