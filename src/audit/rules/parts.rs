//! Names whose parts do not read as their author meant.

use super::prelude::*;
use crate::agl::{self, Form};
use crate::unicode::Text;

pub static MALFORMED_UNI: Rule = Rule {
    id: "malformed-uni",
    level: Error,
    summary: "A `uni` or `u` name is misspelled, and so means nothing",
    finds: "A part of a name that has no text, but looks like a code point: `uni`, `u` or `U+` in any case, and \
        then only hex digits. These must spell one of the glyph's code points, or be at least four with a \
        decimal digit among them.",
    why: "Readers accept only upper-case digits: groups of four after `uni`, four to six after `u`, and no surrogates.",
    example: "`uni04f6` should be `uni04F6`; `uni1F600` and `uniD83DDE00` should be `u1F600`. `uniface` is fine.",
    remedy: "`fix` gives the name that was meant.",
    category: RuleCategory::Meaning,
    fix: FixKind::Rename,
    find: |cx, glyphs| Violation::each(glyphs, |glyph| cx.evidence.near_miss(glyph).is_some()),
    describe: |it| {
        let (part, cause) =
            it.cx.evidence.near_miss(it.glyph).map(|(part, miss)| (part, miss.cause())).unwrap_or_default();
        let what = if it.reading().has_several_parts {
            format!("has the part {}, which means", abbreviated(&show_name(part)))
        } else {
            "means".into()
        };
        it.rename(it.with_cmap(format_args!("{what} nothing: {cause}")), "")
    },
};

pub static PARTIAL_LIGATURE: Rule = Rule {
    id: "partial-ligature",
    level: Warning,
    summary: "Only some parts of a name mean text",
    finds: "A name in which some parts between underscores map to text and others to nothing. An icon is \
            exempt: a glyph with only private-use code points, which GSUB does not make from text. Unless you set \
            the rule's level, it is only a note for a glyph that neither the cmap nor GSUB leads to, such as `_ring`. \
            A misspelling stays a warning: `u1F1E6_1F1E8` lacks its second `u`, if the font has U+1F1E8.",
    why: "An underscore makes a name a ligature, so copying the glyph gives a fragment, often in the wrong script.",
    example: "`medial_ha_u` is copied as the Latin letter u.",
    remedy: "`fix` spells out what the glyph stands for, if the font shows that. Otherwise the name stays.",
    category: RuleCategory::Meaning,
    fix: FixKind::RenameIfShown,
    find: |cx, glyphs| {
        let partial = Violation::each(glyphs, |glyph| cx.reading(glyph).is_partial() && !cx.evidence.is_icon(glyph));
        Violation::minor_if(partial, |glyph| cx.evidence.is_out_of_reach(glyph) && !cx.evidence.has_better_name(glyph))
    },
    describe: |it| {
        let is_unread = |part: &&[u8]| agl::read_part(part, it.cx.face.lists, &mut Text::new()) == Form::Unmapped;
        let base = agl::split_suffix(it.name()).0;
        let cause = match agl::parts(base).find(is_unread).unwrap_or_default() {
            [] if base.starts_with(b"_") => "PDF readers skip the underscore at its start".into(),
            [] if base.ends_with(b"_") => "no name follows its last underscore".into(),
            [] => "PDF readers take two underscores in a row as one".into(),
            part => format!("{} means nothing", abbreviated(&show_name(part))),
        };
        it.rename(it.with_cmap(format_args!("is read as just {}, because {cause}", it.text())), "")
    },
};

pub static PRIVATE_USE_NAME: Rule = Rule {
    id: "private-use-name",
    level: Warning,
    summary: "An old Adobe name means a private-use character",
    finds: "A name, or a part of one, that the AGL maps to a private-use code point. It is not reported if there is \
        no better name, as for `apple` and for pieces of large symbols such as `braceex`.",
    why: "Copied text gets the private-use character, which no search finds and no other font shows.",
    example: "`Asmall` should be `a.sc`, `zerooldstyle` should be `zero.oldstyle`, and `dotlessj` should be `uni0237`.",
    remedy: "`fix` uses the real character and a suffix.",
    category: RuleCategory::Meaning,
    fix: FixKind::Rename,
    // `partial-ligature` has already taken every partly readable name, except an icon's.
    find: |cx, glyphs| {
        let is_private = |glyph| cx.reading(glyph).has(Form::Private) && !cx.reading(glyph).is_partial();
        Violation::each(glyphs, |glyph| is_private(glyph) && cx.evidence.has_better_name(glyph))
    },
    describe: |it| {
        let problem = format!("is read as {}, which no search will find", it.text());
        let is_encoded = it.cx.evidence.standard_code_point(it.glyph).is_some();
        it.rename(if is_encoded { it.with_cmap(problem) } else { problem }, "")
    },
};

pub static SUFFIX_INSIDE_LIGATURE: Rule = Rule {
    id: "suffix-inside-ligature",
    level: Warning,
    summary: "A period in the middle of a ligature's name hides the rest",
    finds: "A glyph without a standard code point, whose name continues after its first period with further parts \
        of a ligature. It is not reported if an underscore follows the period directly, as in `f._i`. In a font \
        with GSUB, or if the glyph is encoded, it is reported only if a ligature lookup makes the glyph.",
    why: "Everything after the first period is ignored, so only the first letter is copied.",
    example: "`T.swash_h` should be `T_h.swash`.",
    remedy: "`fix` moves the suffixes to the end.",
    category: RuleCategory::Meaning,
    fix: FixKind::Rename,
    find: |cx, glyphs| {
        Violation::each(glyphs, |glyph| {
            cx.evidence.has_suffix_inside_ligature(glyph) && !cx.reading(glyph).is_partial()
        })
    },
    describe: |it| {
        it.rename(format!("is read as just {}, because all after the first period is ignored", it.text()), "")
    },
};
