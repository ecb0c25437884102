//! The rule for a source's references to glyphs that its build will not have.

use super::prelude::*;
use super::source::faults;
use crate::font::{Fault, FaultKind};
use crate::text::printable_briefly;

fn describe(it: &FindingContext) -> Message {
    let name = it.cx.face.fault(it.item).and_then(Fault::stray_name).map(printable_briefly).unwrap_or_default();
    Message::new(format!("there is no glyph {name}"), "correct the name, or remove it")
}

pub static MISSING_GLYPH: Rule = Rule {
    id: "missing-glyph",
    level: Warning,
    summary: "A source names a glyph that its build will not have",
    finds: "Feature code, a component, a group, kerning or a designspace rule that names a glyph which is missing or \
        not exported.",
    why: "The compiler stops, or leaves out what the line was for.",
    example: "`sub A by a.smcp;`, where the glyph is `a.sc`.",
    remedy: "Correct the name, or remove it.",
    category: RuleCategory::Source,
    fix: FixKind::ByHand,
    find: |cx, _| faults(cx, |fault| matches!(fault.kind, FaultKind::MissingGlyph(_))),
    describe,
};
