//! What every file of rules needs.

pub(super) use crate::audit::Severity::{Error, Note, Warning};
pub(super) use crate::audit::context::Context;
pub(super) use crate::audit::message::{FindingContext, Message};
pub(super) use crate::audit::rule::{FixKind, Rule, RuleCategory, Violation};
pub(super) use crate::font::GlyphId;
pub(super) use crate::text::{abbreviated, count, show_name};
