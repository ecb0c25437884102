//! Rules for sources. The source's reader finds the faults, and each violation's item is a fault's index.

use super::prelude::*;
use crate::font::{Fault, FaultKind, SkippedLine};
use crate::text::printable_briefly;

pub(super) fn faults(cx: &Context, is_wanted: impl Fn(&Fault) -> bool) -> Vec<Violation> {
    let all = (0..).zip(cx.face.faults());
    let still_there = all.filter(|(_, fault)| is_wanted(fault) && !fault.is_fixed_in(cx.face.names()));
    still_there.map(|(item, fault)| Violation::new(fault.glyph, item)).collect()
}

fn describe(it: &FindingContext) -> Message {
    let Some(fault) = it.cx.face.fault(it.item) else { return Message::new("", "") };
    let in_source = |glyph| it.cx.face.working_name(glyph).map(printable_briefly).unwrap_or_default();
    let (problem, advice) = match &fault.kind {
        FaultKind::HiddenClash { wanted, other } => {
            let (wanted, other) = (printable_briefly(wanted), in_source(*other));
            let problem = format!("was to be named {wanted}, as {other} is, so the build numbers it");
            return it.rename_or(problem, "", "give one of the two another production name");
        }
        FaultKind::StrayKey { key } => {
            let key = printable_briefly(key);
            let problem =
                format!("`public.postscriptNames` has a production name for {key}, and there is no such glyph");
            (problem, "correct the key if its glyph was renamed, or remove it")
        }
        FaultKind::SharedCodePoint { character, other } => {
            let problem = format!("has {}, which {} has too", it.describe(&[*character]), in_source(*other));
            (problem, "take the code point from one of the two")
        }
        FaultKind::NamesOff { illegal, switch } => {
            let names = count(illegal.len(), "illegal name");
            let example = illegal.first().map(|name| printable_briefly(name)).unwrap_or_default();
            let problem = format!("production names are off, so the build has {names}, such as {example}");
            return Message::new(
                problem,
                format!("delete {switch}, or add --production-names if the build overrides it"),
            );
        }
        FaultKind::SkippedLine(SkippedLine { working_name, cause }) => {
            let line = working_name.as_deref().map(|name| format!("the line for {}", printable_briefly(name)));
            (cause.problem(line.as_deref().unwrap_or("this line")), cause.advice())
        }
        // Those rules have their own.
        FaultKind::MastersDisagree(_) | FaultKind::MissingGlyph(_) => return Message::new("", ""),
    };
    Message::new(problem, advice)
}

pub static HIDDEN_NAME_CLASH: Rule = Rule {
    id: "hidden-name-clash",
    level: Warning,
    summary: "A source gives two glyphs one production name",
    finds: "In a source, a glyph whose production name an earlier glyph has, so that the build adds `.1` or `.2`.",
    why: "The build does not complain. Often one of the two has the wrong name, and then copies as the other's text.",
    example: "`public.postscriptNames` maps both `Ef-cy.loclBGR` and `ef-cy.loclBGR` to `uni0424.loclBGR`.",
    remedy: "Give one of them another production name. `fix` does that only if another rule reports the name too.",
    category: RuleCategory::Source,
    fix: FixKind::ByHand,
    find: |cx, _| faults(cx, |fault| matches!(fault.kind, FaultKind::HiddenClash { .. })),
    describe,
};

pub static MAP_KEY_WITHOUT_GLYPH: Rule = Rule {
    id: "map-key-without-glyph",
    level: Warning,
    summary: "A UFO has a production name for a glyph that it lacks",
    finds: "A key of `public.postscriptNames` that is not a glyph of the UFO, or of a designspace's default master.",
    why: "The production name is never used. If its glyph was renamed, that glyph now ships under its working \
        name.",
    example: "The key `be-cyr`, where the glyph is `be-cy`.",
    remedy: "Correct the key, or remove it. If several fonts share one list of production names, ignore the rule.",
    category: RuleCategory::Source,
    fix: FixKind::ByHand,
    find: |cx, _| faults(cx, |fault| matches!(fault.kind, FaultKind::StrayKey { .. })),
    describe,
};

pub static SHARED_CODE_POINT: Rule = Rule {
    id: "shared-code-point",
    level: Error,
    summary: "A source gives one code point to two glyphs",
    finds: "In a source, an exported glyph with a code point that an earlier glyph has too. The other rules assume \
        that the earlier glyph gets it.",
    why: "A cmap can have only one of them. fontmake stops with an error.",
    example: "`A.alt` was copied from `A`, and kept U+0041.",
    remedy: "Take the code point from one of the two.",
    category: RuleCategory::Source,
    fix: FixKind::ByHand,
    find: |cx, _| faults(cx, |fault| matches!(fault.kind, FaultKind::SharedCodePoint { .. })),
    describe,
};

pub static PRODUCTION_NAMES_OFF: Rule = Rule {
    id: "production-names-off",
    level: Error,
    summary: "A source turns production names off, and needs them",
    finds: "A source that tells the build to keep its working names, of which more than 20 are illegal. The glyphs \
        that would have been renamed get no other finding. An ignore, a selection or a level for \
        `invalid-character` covers this rule too.",
    why: "The fonts ship with illegal names, unless a later step renames the glyphs.",
    example: "A source with `Don't use Production Names`, and names such as `alef-ar`.",
    remedy: "Delete the setting. If the build overrides it, say so with `--production-names`. If a later step renames \
        the glyphs, ignore the rule and check the finished fonts. `--no-production-names` lists every working \
        name that is wrong.",
    category: RuleCategory::Source,
    fix: FixKind::ByHand,
    find: |cx, _| faults(cx, |fault| matches!(fault.kind, FaultKind::NamesOff { .. })),
    describe,
};

pub static SKIPPED_GOADB_LINE: Rule = Rule {
    id: "skipped-goadb-line",
    level: Warning,
    summary: "makeotf skips a line of the GOADB",
    finds: "With `--goadb`, a line that makeotf cannot parse, or whose working name an earlier line has. Common causes \
        are a `#` with no space before it, a byte-order mark, CR line ends, a space in the third column and a \
        hyphen in the first. Also a code point in the third column that makeotf passes over.",
    why: "makeotf builds the font all the same. The glyph then ships under its working name, at the end of the glyph \
        order, and often with no code point. The other rules judge that font.",
    example: "`uni0431 be-cy# Cyrillic`.",
    remedy: "Correct the line. Until then, `fix` and `rename` give its glyph no new production name.",
    category: RuleCategory::Source,
    fix: FixKind::ByHand,
    find: |cx, _| faults(cx, |fault| matches!(fault.kind, FaultKind::SkippedLine(_))),
    describe,
};
