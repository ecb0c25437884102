//! What every file of rules needs.

pub(super) use crate::audit::Severity::{Error, Note, Warning};
pub(super) use crate::audit::rule::{Docs, FixKind, Hit, Rule, Stage};
pub(super) use crate::audit::subject::{Subject, Wording};
pub(super) use crate::text::{abbreviated, count, show_name};
