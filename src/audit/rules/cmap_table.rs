//! The state of the cmap that names are compared with.

use super::prelude::*;
use crate::font::{BadEntry, NameSource};
use crate::text::grouped;
use crate::unicode::CodePoint;

const REBUILD: &str = "rebuild the cmap from the source";

pub static NO_UNICODE_CMAP: Rule = Rule {
    id: "no-unicode-cmap",
    level: Note,
    summary: "There is no Unicode cmap to compare names with",
    finds: "A font with no Unicode subtable that maps anything. Symbol, Macintosh, legacy CJK and format 13 \
            subtables say nothing about meaning, and Type 1 has no cmap.",
    why: "The names' spelling is checked, but not whether each is on the right glyph. The finding counts the \
        names without text, which copy as nothing.",
    example: "A symbol font with only a (3,0) subtable.",
    remedy: "Nothing, if that is intended. `glyphlint encode` makes a Unicode cmap from the names.",
    category: RuleCategory::Font,
    fix: FixKind::ByHand,
    find: |cx, _| Violation::font_if(!cx.face.cmap.is_unicode()),
    describe: |it| {
        let lack = match (it.cx.face.table.source, &it.cx.face.cmap.other_subtables[..]) {
            (NameSource::Type1, _) => "Type 1 fonts have no cmap".into(),
            (_, []) => "the font maps no Unicode characters".into(),
            (_, kinds) => format!("the cmap has only {} subtables", kinds.join(" and ")),
        };
        let readings = it.cx.evidence.ids().map(|glyph| it.cx.reading(glyph));
        let named = readings.filter(|name| !name.is_empty && !name.is_housekeeping);
        let without_text = match named.clone().filter(|name| name.text.is_empty()).count() {
            0 => String::new(),
            1 => format!("; 1 of {} has no text", count(named.count(), "name")),
            number => format!("; {} of {} have no text", grouped(number), count(named.count(), "name")),
        };
        let problem = format!("{lack}, so names were not compared with code points{without_text}");
        Message::new(problem, "`glyphlint encode` shows the cmap that the names imply")
    },
};

pub static CMAP_SUBTABLES_DISAGREE: Rule = Rule {
    id: "cmap-subtables-disagree",
    level: Warning,
    summary: "Two Unicode subtables give a character to different glyphs",
    finds: "A code point that two Unicode subtables map to different glyphs. One finding for the font.",
    why: "Platforms prefer different subtables, so the same text looks different on each.",
    example: "U+0041 is glyph 36 in subtable (3,1), and glyph 37 in (3,10).",
    remedy: "Rebuild the cmap from the source.",
    category: RuleCategory::Font,
    fix: FixKind::ByHand,
    find: |cx, _| Violation::font_if(cx.face.cmap.disagreements.is_some()),
    describe: |it| {
        let (total, (c, best, other)) =
            it.cx.face.cmap.disagreements.map(|found| (found.count, found.first)).unwrap_or_default();
        let (c, best, other) = (it.describe(&[c]), it.glyph_label(best), it.glyph_label(other));
        let total = count(total, "mapping");
        let problem = format!("Unicode subtables disagree on {total}: {c} is {best} in one and {other} in another");
        Message::new(problem, REBUILD)
    },
};

pub static CMAP_BAD_GLYPH: Rule = Rule {
    id: "cmap-bad-glyph",
    level: Error,
    summary: "The cmap points past the last glyph",
    finds: "A cmap entry for a glyph id that the font does not have. One finding for the font.",
    why: "Software that reads the subtable lacks the character, or refuses the whole font.",
    example: "U+0041 maps to glyph 500 in a font of 300.",
    remedy: "Rebuild the cmap from the source.",
    category: RuleCategory::Font,
    fix: FixKind::ByHand,
    find: |cx, _| Violation::font_if(cx.face.cmap.bad_glyphs.is_some()),
    describe: |it| {
        let (total, BadEntry { code, glyph, subtable }) =
            it.cx.face.cmap.bad_glyphs.map(|found| (found.count, found.first)).unwrap_or_default();
        let (total, glyphs) = (count(total, "entry"), count(it.cx.face.glyph_count(), "glyph"));
        let code = match subtable {
            Some(kind) => format!("code 0x{code:02X} of the {kind} subtable"),
            None => CodePoint(code).to_string(),
        };
        let problem =
            format!("the cmap has {total} past the last glyph: {code} maps to #{glyph} in a font of {glyphs}");
        Message::new(problem, REBUILD)
    },
};

pub static BROKEN_CMAP: Rule = Rule {
    id: "broken-cmap",
    level: Warning,
    summary: "The cmap is cut short",
    finds: "A cmap whose header or a subtable runs past the end of the table. The entries that can be read are \
        still used, and `missing-from-cmap` is not reported.",
    why: "Characters are missing from the font, and their glyphs' names could not be compared with anything.",
    example: "A format 12 subtable that declares 40 groups and has 30.",
    remedy: "Rebuild the font, or get a whole copy.",
    category: RuleCategory::Font,
    fix: FixKind::ByHand,
    find: |cx, _| Violation::font_if(cx.face.cmap.damage.is_some()),
    describe: |it| Message::new(it.cx.face.cmap.damage.clone().unwrap_or_default(), REBUILD),
};
