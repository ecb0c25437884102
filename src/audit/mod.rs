//! A face and settings to findings, and the smallest change that cures them.

pub mod baseline;
mod context;
pub mod diff;
mod engine;
mod finding;
mod fix;
#[cfg(test)]
mod fix_tests;
mod outcome;
mod rule;
mod rules;
mod settings;

pub use finding::{Finding, Severity};
pub use fix::fix_faces;
pub use outcome::{Detail, FaceAudit, RuleCount, audit_faces};
pub use rule::{Rule, RuleId};
pub use settings::{Exemption, Settings};
