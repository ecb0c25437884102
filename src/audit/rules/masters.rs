//! The rule for masters that differ from the default one.

use std::sync::Arc;

use super::prelude::*;
use super::source::faults;
use crate::font::{Difference, Disagreement, FaultKind, ManyGlyphs};
use crate::text::{printable_briefly, some_of};

const MAKE_MASTERS_AGREE: &str = "make the masters agree; a build of the designspace follows the default one";
const ADD_TO_DEFAULT: &str = "add what the default master lacks, or the build leaves it out";

fn first_three(names: &[Arc<str>]) -> String {
    some_of(&Vec::from_iter(names.iter().map(|name| printable_briefly(name))), 3)
}

fn describe(it: &FindingContext) -> Message {
    let Some(FaultKind::MastersDisagree(disagreement)) = it.cx.face.fault(it.item).map(|fault| &fault.kind) else {
        return Message::new("", "");
    };
    let Disagreement { stray_name, difference, masters, .. } = disagreement;
    let masters = first_three(masters);
    let code_points = |all: &[char]| if all.is_empty() { "no code point".into() } else { it.characters(all) };
    let (problem, advice) = match difference {
        Difference::ProductionName { ours, theirs } => {
            let (ours, theirs) = (printable_briefly(ours), theirs.as_deref().map(printable_briefly));
            let theirs = theirs.map_or("no production name".into(), |name| format!("the production name {name}"));
            (format!("has {theirs} in {masters}, but is {ours} in the default master"), MAKE_MASTERS_AGREE)
        }
        Difference::CodePoints(theirs) => {
            let (theirs, ours) = (code_points(theirs), code_points(it.cx.evidence.code_points(it.glyph)));
            (format!("has {theirs} in {masters}, but {ours} in the default master"), MAKE_MASTERS_AGREE)
        }
        Difference::TakenCodePoint { character, owner } => {
            let (character, owner) = (it.describe(&[*character]), printable_briefly(owner));
            (format!("has {character} in {masters}, but that is {owner} in the default master"), MAKE_MASTERS_AGREE)
        }
        Difference::SharedCodePoint { character, owner } => {
            let (character, owner) = (it.describe(&[*character]), printable_briefly(owner));
            (format!("has {character} in {masters}, which {owner} has too"), "take the code point from one of the two")
        }
        Difference::ExtraGlyph(theirs) => {
            (format!("has {} in {masters}, but is not in the default master", code_points(theirs)), ADD_TO_DEFAULT)
        }
        Difference::Many(kind, names) => {
            let (what, advice) = match kind {
                ManyGlyphs::Unencoded => ("have code points in the default master, but none in", MAKE_MASTERS_AGREE),
                ManyGlyphs::Encoded => ("have no code point in the default master, but do in", MAKE_MASTERS_AGREE),
                ManyGlyphs::Renamed => ("have other names in the default master than in", MAKE_MASTERS_AGREE),
                ManyGlyphs::Extra => ("are not in the default master, but are encoded in", ADD_TO_DEFAULT),
            };
            (format!("{} ({}) {what} {masters}", count(names.len(), "glyph"), first_three(names)), advice)
        }
    };
    let subject = stray_name.as_deref().map(|name| printable_briefly(name) + " ");
    Message::new(subject.unwrap_or_default() + &problem, advice)
}

pub static MASTERS_DISAGREE: Rule = Rule {
    id: "masters-disagree",
    level: Warning,
    summary: "The masters of a designspace name or encode a glyph differently",
    finds: "A master that gives a glyph another production name or other code points than the default master does, \
        has another glyph for a code point, gives one to two glyphs, or has an encoded glyph that the default master \
        lacks. A missing production name counts only if the master has more than half as many as the default one, and \
        a missing code point only if it has at least 90% as many glyphs. Layers are not compared. Masters that differ \
        in the same way get one finding, and so do more than 10 glyphs that a master adds, renames or leaves unencoded.",
    why: "A variable font and its instances follow the default master, so a change to another is lost. A master that \
        is built by itself comes out differently.",
    example: "U+20AC is `Euro` in the default master, and `euro` in the bold one.",
    remedy: "Make the masters agree. `fix` and `rename` write each new production name into all of them.",
    category: RuleCategory::Source,
    fix: FixKind::ByHand,
    find: |cx, _| faults(cx, |fault| matches!(fault.kind, FaultKind::MastersDisagree(_))),
    describe,
};
