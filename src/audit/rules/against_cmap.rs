//! Names whose text differs from the code points of their glyph.

use super::prelude::*;
use crate::meaning::{Agreement, Side};

fn both_readings(it: &FindingContext) -> String {
    let is_referred = |named: char| {
        let mut mapped = it.cx.evidence.code_points(it.glyph).iter().take(16);
        it.cx.unicode.list().is_some_and(|list| mapped.any(|&mapped| list.cross_references(named, mapped)))
    };
    let remark =
        if it.reading().character().is_some_and(is_referred) { " (the two are commonly confused)" } else { "" };
    format!("means {}, but is mapped from {}{remark}", it.text(), it.code_points())
}

/// The problem, with the font's verdict on which side is wrong. `if_undecided` follows the advice to rename.
fn with_verdict(it: &FindingContext, problem: String, if_undecided: &str) -> Message {
    let evidence = it.cx.evidence;
    let Some(verdict) = evidence.verdict(it.glyph) else {
        let also = match (evidence.is_cmap_in_doubt(it.glyph), it.reading().contradicts_cmap()) {
            (false, true) => "; the two are drawn alike",
            (true, false) => ", or correct the cmap, as one drawing cannot be all of these",
            _ => if_undecided,
        };
        return it.rename(problem, also);
    };
    let reason = it.reason(verdict);
    let message = match verdict.wrong_side {
        Side::Name => it.rename(problem, &format!("; the name is wrong: {reason}")),
        Side::Cmap => it.rename(problem, ", or correct the cmap"),
    };
    Message { verdict: Some((verdict.wrong_side, reason)), ..message }
}

pub static OPAQUE_NAME: Rule = Rule {
    id: "opaque-name",
    level: Warning,
    summary: "An encoded glyph's name means nothing",
    finds: "A glyph with a standard code point, one that is assigned and neither private use nor a control, \
        whose name maps to no text.",
    why: "Where a PDF has only the names to go by, the character is lost from copied text and from searches.",
    example: "`interrobang` at U+203D should be `uni203D`.",
    remedy: "`fix` names it for its code point, and renames its variants and ligatures with it. It leaves \
           the name where the font shows that the cmap is wrong, as in a symbol font that maps its byte codes. A glyph \
           at unrelated code points is named for the one that it is drawn like, and is left if that is unclear.",
    category: RuleCategory::Meaning,
    fix: FixKind::Rename,
    find: |cx, glyphs| Violation::agreeing(cx, glyphs, Agreement::Opaque),
    describe: |it| {
        with_verdict(it, format!("means nothing to PDF readers, but is mapped from {}", it.code_points()), "")
    },
};

pub static DOUBLE_MAPPING: Rule = Rule {
    id: "double-mapping",
    level: Warning,
    summary: "A name means a look-alike of the mapped character",
    finds: "A name to which the 1998 glyph list gave two characters, on a glyph that has only the one that today's \
        list dropped: `Delta` at U+0394, `Omega` at U+03A9, `mu` at U+03BC, `Tcommaaccent` at U+021A, \
        `tcommaaccent` at U+021B, `fraction` at U+2215, `hyphen` at U+00AD, `macron` at U+02C9, \
        `periodcentered` at U+2219 or `space` at U+00A0.",
    why: "Copied text gets the look-alike: a Greek word comes out with a mathematical sign in it.",
    example: "`Delta` at U+0394 is read as U+2206 INCREMENT, and should be `uni0394`.",
    remedy: "`fix` renames it. The cmap is right as it is.",
    category: RuleCategory::Meaning,
    fix: FixKind::Rename,
    find: |cx, glyphs| Violation::agreeing(cx, glyphs, Agreement::DroppedValue),
    describe: |it| {
        let problem = format!("is read as {}, but is mapped from {}", it.text(), it.code_points());
        it.rename(problem, "; only the name needs changing")
    },
};

pub static RADICAL_NAME: Rule = Rule {
    id: "radical-name",
    level: Warning,
    summary: "An ideograph's glyph is named for a radical",
    finds: "A name for a CJK or Kangxi radical, a stroke or a kanbun mark, on a glyph that is also mapped from an \
        ideograph, or only from the ideograph that the radical is a form of. A baseline entry, an ignore, a selection \
        or a level for `cmap-equivalent` covers the second kind too.",
    why: "Copied text looks right, but has the radical, and a search for the word does not find it.",
    example: "`uni2F47` at U+2F47 and U+65E5 should be `uni65E5`.",
    remedy: "`fix` names it for the ideograph. The cmap is right as it is.",
    category: RuleCategory::Meaning,
    fix: FixKind::Rename,
    find: |cx, glyphs| Violation::agreeing(cx, glyphs, Agreement::Radical),
    describe: |it| {
        let typed = it.describe(it.cx.evidence.standard_code_point(it.glyph).as_slice());
        it.rename(format!("is read as {}, but people type {typed} for this glyph", it.text()), "")
    },
};

pub static CMAP_EQUIVALENT: Rule = Rule {
    id: "cmap-equivalent",
    level: Note,
    summary: "A name means a character that is only equivalent to the mapped one",
    finds: "A name whose character is not the glyph's code point, but equals it after compatibility normalisation \
        (NFKD), or adds a variation selector to it. A ligature name such as `f_i` at U+FB01 is right, and is \
        not reported.",
    why: "Copied text is readable, but it is not the character that was typed.",
    example: "`two.superior` at U+00B2 is copied as 2.",
    remedy: "`rename --to` names it for its code point.",
    category: RuleCategory::Meaning,
    fix: FixKind::Rename,
    find: |cx, glyphs| Violation::agreeing(cx, glyphs, Agreement::Equivalent),
    describe: |it| {
        it.rename(format!("means {}, but is mapped from the equivalent {}", it.text(), it.code_points()), "")
    },
};

pub static ENCODED_VARIANT: Rule = Rule {
    id: "encoded-variant",
    level: Warning,
    summary: "A glyph is named as a variant of one character, and mapped from another",
    finds: "A glyph with a standard code point, whose name has a suffix and means a different character.",
    why: "Copied text gets the wrong character. Often the glyph was duplicated and re-encoded, and kept its name.",
    example: "`Eacute.1` at U+00CD should be `Iacute`.",
    remedy: "As for `cmap-mismatch`.",
    category: RuleCategory::Meaning,
    fix: FixKind::TrustCmap,
    find: |cx, glyphs| Violation::agreeing(cx, glyphs, Agreement::Variant),
    describe: |it| with_verdict(it, both_readings(it), ", or correct the cmap"),
};

pub static CMAP_MISMATCH: Rule = Rule {
    id: "cmap-mismatch",
    level: Error,
    summary: "A name and the cmap give a glyph different characters",
    finds: "A glyph with a standard code point, whose name means a different character. Also a name such as \
        `uniE006` on a glyph that has only other private-use code points. The marks of an Arabic presentation form \
        are no mismatch, as in `uni0651064E` at U+FC60, nor are the letters that GSUB makes an Arabic ligature from.",
    why: "One side is wrong: either copied text gets the wrong character, or typing shows the wrong glyph.",
    example: "`gravecomb` at U+0301 COMBINING ACUTE ACCENT.",
    remedy: "If the glyph's drawing or the font's tables show which side is wrong, the finding says so. `fix` renames \
        a wrong name, and a name for a look-alike, such as `minus` at U+00AD. For a wrong cmap the finding gives the \
        `encode --set` that corrects it. Otherwise look at the glyph; the HTML report draws it. If the cmap is \
        right, `fix --trust-cmap` renames the glyph.",
    category: RuleCategory::Meaning,
    fix: FixKind::TrustCmap,
    find: |cx, glyphs| Violation::agreeing(cx, glyphs, Agreement::Mismatch),
    describe: |it| with_verdict(it, both_readings(it), ", or correct the cmap"),
};
