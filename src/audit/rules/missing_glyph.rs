//! The rule for a source's references to glyphs that its build will not have.

use super::prelude::*;
use super::source::faults;
use crate::font::{Absence, FaultKind, MissingGlyph, Referrer};
use crate::text::{grouped, printable_briefly};

fn describe(it: &FindingContext) -> Message {
    match it.cx.face.fault(it.item).map(|fault| &fault.kind) {
        Some(FaultKind::MissingGlyph(missing)) => Message::new(problem(missing), advice(missing)),
        _ => Message::new("", ""),
    }
}

/// "feature code names a.smcp (3 times), which is missing, so the build stops".
fn problem(missing: &MissingGlyph) -> String {
    let (subject, outcome) = match (missing.referrer, missing.holder.as_deref().map(printable_briefly)) {
        (Referrer::FeatureCode, None) => ("feature code".into(), "the build stops"),
        (Referrer::FeatureCode, Some(holder)) => (format!("an anchor's context in {holder}"), "fontmake stops"),
        (Referrer::Rule, _) => ("a rule".into(), "the build of a variable font stops"),
        (Referrer::VariationSequence, _) => ("a variation sequence".into(), "it is lost, or the build stops"),
        (Referrer::Component, holder) => {
            (format!("a component of {}", holder.unwrap_or_default()), "that part is lost, or the build stops")
        }
        (Referrer::Group, _) => ("a group".into(), "the build passes over it"),
        (Referrer::Kerning, _) => ("kerning".into(), "the build passes over it"),
    };
    let times =
        if missing.count > 1 { format!(" (the first of {} places)", grouped(missing.count)) } else { "".into() };
    let absence = match missing.absence {
        Absence::NoSuchGlyph => "which is missing",
        Absence::NotExported => "which is not exported",
        Absence::OnlyInOtherMasters => "which the default master lacks",
        Absence::NoSuchGroup => "a group that no glyph is in",
    };
    format!("{subject} names {}, {absence}, so {outcome}{times}", printable_briefly(&missing.name))
}

fn advice(missing: &MissingGlyph) -> String {
    match (&missing.near_name, missing.absence) {
        (Some(near), _) => format!("if {} is meant, correct the name", printable_briefly(near)),
        (None, Absence::NoSuchGlyph | Absence::NoSuchGroup) => "correct the name, or remove it".into(),
        (None, Absence::NotExported) => "export the glyph, or remove the name".into(),
        (None, Absence::OnlyInOtherMasters) => "add the glyph to the default master, or remove the name".into(),
    }
}

pub static MISSING_GLYPH: Rule = Rule {
    id: "missing-glyph",
    level: Warning,
    summary: "A source names a glyph that its build will not have",
    finds: "Feature code, a component, a designspace rule or a variation sequence that names a glyph which is missing or \
        not exported. In a group or in kerning it is only a note, whatever the rule's level, and so is a kerning pair \
        with a group that no glyph is in. A name is reported once for each of these kinds of place, at its first line. \
        A component need not be exported. What no build reads is not checked: disabled features, backgrounds, backup \
        layers, and glyphs that are neither exported nor used. Nor are custom parameters.",
    why: "fontc, fontmake and makeotf stop at such feature code, and the first two at such a rule. Those two build a \
        glyph without its missing component, and makeotf stops. Groups and kerning are built without the name, so a \
        glyph that was renamed loses its kerning.",
    example: "`sub A by a.smcp;`, where the glyph is `a.sc`.",
    remedy: "Correct the name, remove it, or export the glyph. In Glyphs, update the features that are automatic. \
        `rename --working-names` renames a glyph together with its references.",
    category: RuleCategory::Source,
    fix: FixKind::ByHand,
    find: |cx, _| faults(cx, |fault| matches!(fault.kind, FaultKind::MissingGlyph(_))),
    describe,
};
