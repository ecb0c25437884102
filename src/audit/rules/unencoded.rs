//! Plain names for characters that the cmap does not give to their glyph.

use super::prelude::*;
use crate::meaning::{Agreement, Basis};
use crate::rename::Proposal;

fn add_a_suffix(it: &FindingContext) -> &'static str {
    if it.is_in_source() { "add a suffix to its production name" } else { "give the name a suffix" }
}

/// `uni0627.fina` for a `uniFE8E` that `fina` makes from U+0627.
fn name_as_a_form(cx: &Context, glyph: GlyphId, _: u32) -> Option<Proposal> {
    cx.evidence.by_gsub_if_equivalent(glyph).cloned().map(Proposal::Meaning)
}

pub static MISSING_FROM_CMAP: Rule = Rule {
    id: "missing-from-cmap",
    level: Warning,
    summary: "A glyph is named for a character that the cmap lacks",
    finds: "A name such as `Euro`, of one part and no suffix, for a standard character that the cmap lacks. If the \
        glyph has other code points, only `uni` and `u` names count, as an icon may be called `asterisk`. Also \
        a name for the normalised (NFC) form of the glyph's code point, which is the form that people type. \
        Unless you set the rule's level, it is only a note if GSUB makes the glyph from equivalent text, as `fina` \
        makes `uniFE8E` from U+0627.",
    why: "Text that has the character does not get this glyph, but one from another font, or `.notdef`.",
    example: "`Euro` without a cmap entry; `epsilontonos` at U+1F73 alone.",
    remedy: "`glyphlint encode` adds the entry, to a font or a source. \
        If the glyph is only an alternate or a component, give its name a suffix, as in `uni0627.fina`.",
    category: RuleCategory::Meaning,
    fix: FixKind::Propose(name_as_a_form),
    find: |cx, glyphs| {
        let is_missing = |glyph| matches!(cx.reading(glyph).agreement, Agreement::Missing | Agreement::Composed);
        Violation::minor_if(Violation::each(glyphs, is_missing), |glyph| name_as_a_form(cx, glyph, 0).is_some())
    },
    describe: |it| {
        if let Some(made) = it.cx.evidence.by_gsub_if_equivalent(it.glyph)
            && let Basis::Substitution(feature) = made.basis
        {
            let (named, typed) = (it.text(), it.describe(&made.text));
            let problem = format!("means {named}, which the cmap lacks, but `{feature}` makes it from {typed}");
            return it.rename_or(problem, "", add_a_suffix(it));
        }
        let problem = it.with_cmap(format_args!("means {}, but the cmap has no entry for that character", it.text()));
        let encode = "add it with `glyphlint encode`";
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
