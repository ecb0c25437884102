//! Plain names for characters that the cmap does not give to their glyph.

use super::prelude::*;
use crate::meaning::Agreement;

fn add_a_suffix(it: &FindingContext) -> &'static str {
    if it.is_in_source() { "add a suffix to its production name" } else { "give the name a suffix" }
}

pub static MISSING_FROM_CMAP: Rule = Rule {
    id: "missing-from-cmap",
    level: Warning,
    summary: "A glyph is named for a character that the cmap lacks",
    finds: "A name such as `Euro`, of one part and no suffix, for a standard character that the cmap lacks. If the \
        glyph has other code points, only `uni` and `u` names count, as an icon may be called `asterisk`. Also \
        a name for the normalised (NFC) form of the glyph's code point, which is the form that people type.",
    why: "Nobody can type the character, although the font has a glyph for it.",
    example: "`Euro` without a cmap entry; `epsilontonos` at U+1F73 alone.",
    remedy: "`glyphlint encode` adds the entry to a font; in a source, give the glyph the code point. \
        If the glyph is only an alternate or a component, give its name a suffix.",
    category: RuleCategory::Meaning,
    fix: FixKind::ByHand,
    find: |cx, glyphs| {
        Violation::each(glyphs, |glyph| matches!(cx.reading(glyph).agreement, Agreement::Missing | Agreement::Composed))
    },
    describe: |it| {
        let problem = it.with_cmap(format_args!("means {}, which the cmap lacks, so nobody can type it", it.text()));
        let encode =
            if it.is_in_source() { "give the glyph that code point" } else { "add it with `glyphlint encode`" };
        match it.reading().agreement {
            Agreement::Missing => Message::new(problem, format!("{encode}, or {}", add_a_suffix(it))),
            _ => Message::new(problem, encode),
        }
    },
};

pub static SHADOWED_NAME: Rule = Rule {
    id: "shadowed-name",
    level: Note,
    summary: "A glyph is named for a character that the cmap gives to another",
    finds: "A name of one part and no suffix, for a character that the cmap maps to a different glyph.",
    why: "Software that goes by names and software that goes by the cmap show different glyphs.",
    example: "An unencoded `Gcedilla` beside `Gcommaaccent` at U+0122.",
    remedy: "Give the name a suffix, or remove the glyph if it is a leftover.",
    category: RuleCategory::Meaning,
    fix: FixKind::ByHand,
    find: |cx, glyphs| Violation::agreeing(cx, glyphs, Agreement::Shadowed),
    describe: |it| {
        let other = it.reading().character().and_then(|c| it.cx.face.cmap.glyph(c)).unwrap_or_default();
        Message::new(
            format!("means {}, which the cmap gives to {}", it.text(), it.glyph_label(other)),
            format!("{}, or remove the glyph", add_a_suffix(it)),
        )
    },
};
