//! A face and settings to findings, and the smallest change that cures them.
//!
//! A **rule** gives **hits**, and `engine` gives each its severity. `advice` asks the planner for names, which tell
//! whether a finding is fixable, and `outcome` puts into words those that will be shown. `fix` audits and renames in
//! turn.

mod advice;
pub mod baseline;
mod context;
pub mod diff;
mod engine;
mod finding;
mod fix;
#[cfg(test)]
mod fix_tests;
#[cfg(test)]
mod naming_tests;
mod outcome;
pub mod proof;
mod roles;
mod rule;
mod rule_id;
mod rules;
mod settings;
mod severity;
mod subject;

pub use finding::Finding;
pub use fix::fix_faces;
pub use outcome::{Detail, FaceAudit, RuleCount, audit_faces};
pub use rule::Rule;
pub use rule_id::RuleId;
pub use settings::{Exemption, Settings};
pub use severity::Severity;
