//! The two limits on a name's length.

use super::prelude::*;
use crate::agl::spelling::{MAX_LENGTH, OLD_MAX_LENGTH};

pub static NAME_TOO_LONG: Rule = Rule {
    id: "name-too-long",
    level: Error,
    summary: "A name is longer than 63 characters",
    finds: "A name of more than 63 bytes.",
    why: "The AGL Specification allows no more. Software cuts longer names, which can make two of them the same.",
    example: "A ligature of six `asciicircum` parts should be `uni005E005E005E005E005E005E`.",
    remedy: "`fix` uses the `uniXXXXYYYY` form, then cuts the middle out of the suffix, or of a name without text.",
    category: RuleCategory::Spelling,
    fix: FixKind::Rename,
    find: |cx, glyphs| Violation::each(glyphs, |glyph| cx.name(glyph).len() > MAX_LENGTH),
    describe: |it| it.rename(format!("has {}; the limit is 63", count(it.name().len(), "character")), ""),
};

pub static NAME_OVER_31: Rule = Rule {
    id: "name-over-31",
    level: Warning,
    summary: "A name is longer than 31 characters",
    finds: "A name of 32 to 63 bytes. `--max-length 31` makes this an error, and `--max-length 63` turns it off.",
    why: "The limit was 31 until 2018, and older printers and applications still enforce it.",
    example: "`numbersign_numbersign_numbersign.liga` should be `uni002300230023.liga`.",
    remedy: "`fix` uses the `uniXXXXYYYY` form where that is enough, and cuts names only under `--max-length 31`. If old \
           software does not matter, use `--max-length 63`.",
    category: RuleCategory::Spelling,
    fix: FixKind::Shorten,
    find: |cx, glyphs| {
        Violation::each(glyphs, |glyph| (OLD_MAX_LENGTH + 1..=MAX_LENGTH).contains(&cx.name(glyph).len()))
    },
    describe: |it| {
        let problem = format!("has {}; older software allows 31", count(it.name().len(), "character"));
        it.rename_or(problem, "", "no shorter name says the same; --max-length 63 accepts it")
    },
};
