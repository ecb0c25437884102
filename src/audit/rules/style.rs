//! Names that have the right text, and a spelling that could be better.

use foldhash::HashMap;

use super::prelude::*;
use crate::agl::{self, Form};
use crate::rename::Proposal;

pub static LEGACY_NAME: Rule = Rule {
    id: "legacy-name",
    level: Note,
    summary: "A name is right, but not recommended for new fonts",
    finds: "A name, or a part of one, that is in the AGL but not in the AGLFN. Icons are exempt, and so are `apple` \
        and the names that PostScript needs, such as `fi` and `twosuperior`.",
    why: "Adobe keeps these names for reading old fonts, and some software knows only the shorter list.",
    example: "`afii10017` is now written `uni0410`.",
    remedy: "`rename --to` respells it.",
    category: RuleCategory::Style,
    fix: FixKind::Respell,
    // An Adobe name for private use gets here only if `private-use-name` knows no better one, as for `braceex`.
    find: |cx, glyphs| {
        Violation::each(glyphs, |glyph| {
            (cx.reading(glyph).has(Form::Legacy) || cx.reading(glyph).has(Form::Private))
                && agl::postscript::character(cx.name(glyph)).is_none()
                && !cx.evidence.is_icon(glyph)
        })
    },
    describe: |it| {
        let problem = format!("means {}, by a name that the AGLFN has dropped", it.text());
        match it.reading().has(Form::Private) {
            true => Message::new(problem, "there is no better name; nothing needs doing"),
            false => it.rename(problem, ""),
        }
    },
};

pub static U_PREFIX_IN_BMP: Rule = Rule {
    id: "u-prefix-in-bmp",
    level: Note,
    summary: "A name uses `u` where `uni` would do",
    finds: "A part that uses the prefix `u` for a character up to U+FFFF.",
    why: "Acrobat 4 and 5, and other software that follows the 1998 rules, read only `uni`.",
    example: "`u0416` should be `uni0416`.",
    remedy: "`rename --to` respells it.",
    category: RuleCategory::Style,
    fix: FixKind::Respell,
    find: |cx, glyphs| Violation::each(glyphs, |glyph| cx.reading(glyph).has_u_for_bmp),
    describe: |it| it.rename(format!("means {}, but old software reads only the prefix `uni`", it.text()), ""),
};

/// Splits `ampersand.alt10` into `ampersand.alt` and `10`.
fn split_number(name: &[u8]) -> Option<(&[u8], &[u8])> {
    let digits = name.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    (digits > 0 && !agl::split_suffix(name).1.is_empty()).then(|| name.split_at(name.len() - digits))
}

fn padded_name(cx: &Context, glyph: GlyphId, width: u32) -> Option<Proposal> {
    let (stem, digits) = split_number(cx.name(glyph))?;
    // A name may have thousands of digits, and any width past the limit gives an illegal name.
    let zeros = b"0".repeat((width as usize).min(agl::spelling::MAX_LENGTH).saturating_sub(digits.len()));
    Some(Proposal::Name([stem, &zeros, digits].concat().into()))
}

pub static UNPADDED_NUMBERS: Rule = Rule {
    id: "unpadded-numbers",
    level: Note,
    summary: "Numbered variants sort in the wrong order",
    finds: "Variants that differ only in a number at the end of the suffix, where this one has fewer digits than another.",
    why: "Sorted by name, `alt10` comes before `alt2`.",
    example: "`ampersand.alt1` beside `ampersand.alt10` should be `ampersand.alt01`.",
    remedy: "Pad the numbers with zeros in the source, or with `rename --set`.",
    category: RuleCategory::Style,
    fix: FixKind::Propose(padded_name),
    find: |cx, glyphs| {
        let numbered = |glyph| cx.reading(glyph).has_suffix.then(|| split_number(cx.name(glyph)))?;
        let mut widest: HashMap<&[u8], usize> = HashMap::default();
        for (stem, digits) in cx.evidence.ids().filter_map(numbered) {
            widest.entry(stem).and_modify(|width| *width = digits.len().max(*width)).or_insert(digits.len());
        }
        // The item is the width to pad to.
        let violation = |&glyph: &_| {
            let (stem, digits) = numbered(glyph)?;
            widest.get(stem).filter(|&&width| width > digits.len()).map(|&width| Violation::at(glyph, width as u32))
        };
        glyphs.iter().filter_map(violation).collect()
    },
    describe: |it| {
        let problem = format!("sorts out of order among variants numbered with {}", count(it.item as usize, "digit"));
        it.rename_or(problem, "", "number the variants anew")
    },
};

pub static OFF_SCHEME: Rule = Rule {
    id: "off-scheme",
    level: Warning,
    summary: "A name is not spelled in the chosen scheme",
    finds: "Only with `--scheme aglfn` or `--scheme uni`: a name that `rename --to` that scheme would change.",
    why: "A library that keeps to one scheme can share feature code, maps and scripts between its fonts.",
    example: "With `--scheme aglfn`, `uni0041` should be `A`.",
    remedy: "`rename --to` the scheme, or `fix` with the same `--scheme`.",
    category: RuleCategory::Style,
    fix: FixKind::Respell,
    find: |cx, glyphs| {
        cx.scheme_plan().map(|plan| Violation::each(glyphs, |glyph| plan.is_renamed(glyph))).unwrap_or_default()
    },
    describe: |it| {
        let by_rename = || it.cx.scheme_plan().map(|plan| show_name(plan.after.get(it.glyph)));
        let name = (it.planned_name)().or_else(by_rename).unwrap_or_default();
        let problem = format!("is not the {} scheme's name for it", it.cx.choices.scheme.id());
        Message::rename(it.with_cmap(problem), name, "")
    },
};
