//! Names that no font may have.

use super::prelude::*;
use crate::agl::spelling::{NOTDEF, has_illegal_start, is_legal_byte};
use crate::font::NameSource;

pub static MISSING_NAME: Rule = Rule {
    id: "missing-name",
    level: Error,
    summary: "A glyph's name is empty",
    finds: "A name that is empty, or whose index points at no string. No other rule judges that name.",
    why: "PostScript and PDF find glyphs by name, so the glyph may not print, and its text cannot be copied.",
    example: "A glyph at U+0041 whose `post` index is past the last string.",
    remedy: "`fix` names it from the cmap or GSUB, or else `glyph00123` by its id.",
    category: RuleCategory::Font,
    fix: FixKind::Rename,
    find: |cx, glyphs| {
        Violation::each(glyphs, |glyph| cx.reading(glyph).is_empty && usize::from(glyph) < cx.face.table.read_count)
    },
    describe: |it| it.rename(it.with_cmap("is empty, or points at no string"), ""),
};

pub static INVALID_CHARACTER: Rule = Rule {
    id: "invalid-character",
    level: Error,
    summary: "A name has a character that is not allowed",
    finds: "A name with any character other than `A-Z`, `a-z`, `0-9`, period and underscore.",
    why: "Such characters can break PostScript printing and PDF export. They are usually an editor's working names \
          that were not converted on export.",
    example: "`be-cy` at U+0431 should be `uni0431`.",
    remedy: "`fix` names the glyph for what it stands for, or else deletes the characters.",
    category: RuleCategory::Spelling,
    fix: FixKind::Rename,
    find: |cx, glyphs| Violation::each(glyphs, |glyph| cx.reading(glyph).has_illegal_byte),
    describe: |it| {
        let first = it.name().iter().copied().find(|&byte| !is_legal_byte(byte));
        it.rename(it.with_cmap(format_args!("has the illegal character '{}'", show_name(first.as_slice()))), "")
    },
};

pub static INVALID_START: Rule = Rule {
    id: "invalid-start",
    level: Error,
    summary: "A name starts with a digit or a period",
    finds: "A name that starts with a digit or a period, other than `.notdef` with or without a suffix, `.null` and `.ttfautohint`.",
    why: "The AGL Specification forbids it, and feature files cannot refer to such a glyph.",
    example: "`2cents` should be `_2cents`.",
    remedy: "`fix` names the glyph for what it stands for, or else puts an underscore in front.",
    category: RuleCategory::Spelling,
    fix: FixKind::Rename,
    find: |cx, glyphs| Violation::each(glyphs, |glyph| has_illegal_start(cx.name(glyph))),
    describe: |it| {
        let start = if it.name().starts_with(b".") { "a period" } else { "a digit" };
        it.rename(it.with_cmap(format_args!("starts with {start}")), "")
    },
};

pub static DUPLICATE_NAME: Rule = Rule {
    id: "duplicate-name",
    level: Error,
    summary: "Two glyphs have the same name",
    finds: "A glyph whose name an earlier glyph has too.",
    why: "Software that finds glyphs by name reaches only one of them, and prints it for both.",
    example: "`periodcentered` at U+00B7 and again at U+2219; the second should be `uni2219`.",
    remedy: "`fix` leaves the name to the glyph that the cmap maps, and renames or numbers the others.",
    category: RuleCategory::Font,
    fix: FixKind::Rename,
    find: |cx, glyphs| {
        let violations = Violation::each(glyphs, |glyph| cx.reading(glyph).is_duplicate);
        if violations.is_empty() {
            return violations;
        }
        // The item is the first glyph with the name.
        let firsts = cx.evidence.ids().filter(|&glyph| cx.reading(glyph).is_shared && !cx.reading(glyph).is_duplicate);
        let firsts: foldhash::HashMap<&[u8], u32> = firsts.map(|glyph| (cx.name(glyph), glyph.into())).collect();
        let first = |violation: &Violation| firsts.get(cx.name(violation.glyph?)).copied();
        violations.iter().map(|violation| Violation { item: first(violation).unwrap_or(0), ..*violation }).collect()
    },
    describe: |it| {
        let problem = it.with_cmap(format_args!("is also the name of #{}", it.item));
        it.rename_or(problem, "", &format!("rename #{}, as this glyph has the better claim", it.item))
    },
};

pub static MISPLACED_NOTDEF: Rule = Rule {
    id: "misplaced-notdef",
    level: Error,
    summary: "Glyph 0 is not `.notdef`",
    finds: "A font whose first glyph has another name. In Type 1, where glyphs have no order, a font without `.notdef`.",
    why: "Glyph 0 is what shows for a missing character, and PostScript looks for it under this name.",
    example: "Glyph 0 named `missing`.",
    remedy: "`fix` renames glyph 0. If it is a real letter, add a `.notdef` glyph in the source instead.",
    category: RuleCategory::Font,
    fix: FixKind::Rename,
    find: |cx, _| Violation::each(&[GlyphId::NOTDEF], |glyph| !matches!(cx.name(glyph), NOTDEF | b"")),
    describe: |it| match it.cx.face.table.source {
        NameSource::Type1 => Message::new("comes first because the font has no .notdef", "add a .notdef glyph"),
        _ => it.rename("is glyph 0, which shows for missing characters and must be .notdef", ""),
    },
};
