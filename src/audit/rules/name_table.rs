//! The state of the table that holds the names.

use super::prelude::*;

pub static NO_GLYPH_NAMES: Rule = Rule {
    id: "no-glyph-names",
    level: Note,
    summary: "The font stores no glyph names",
    finds: "A font without `post` or with `post` version 3 or 4, and no CFF charset; or a CID-keyed font.",
    why: "This is normal for web and CJK fonts, but it means that no name was checked. The summary always counts such fonts.",
    example: "A WOFF2 file subset for the web.",
    remedy: "Nothing, if that is intended. `rename --add-names` gives a TrueType or CFF2 font names from its cmap and GSUB.",
    category: RuleCategory::Font,
    fix: FixKind::ByHand,
    find: |cx, _| Violation::font_if(!cx.face.has_names()),
    describe: |it| match it.cx.face.read_only {
        Some(_) => Message::new("the font is CID-keyed, so it has no glyph names to check", "nothing needs doing"),
        None => Message::new(
            "the font stores no glyph names, so none were checked",
            "`glyphlint rename --add-names` gives it some",
        ),
    },
};

pub static BROKEN_NAME_TABLE: Rule = Rule {
    id: "broken-name-table",
    level: Error,
    summary: "The table of names is damaged",
    finds: "A `post` table or CFF charset that is cut short, or whose count disagrees with the font's. The names \
            that can be read are still checked.",
    why: "Browsers and font validators refuse such a font, and other software gets the wrong names.",
    example: "`post` names 300 glyphs in a font of 310.",
    remedy: "Rebuild the font. Failing that, `fix` writes the table anew and names the glyphs that lost theirs.",
    category: RuleCategory::Font,
    fix: FixKind::RewriteTable,
    find: |cx, _| Violation::font_if(cx.face.table.damage.is_some() || cx.face.table.lasting_damage.is_some()),
    describe: |it| match &it.cx.face.table.lasting_damage {
        Some(damage) => Message::new(damage, "rebuild the font, or get a whole copy"),
        None => Message::new(
            it.cx.face.table.damage.clone().unwrap_or_default(),
            "rebuild the font, or let `glyphlint fix` write the table anew",
        ),
    },
};

pub static UNUSED_NAME_STRINGS: Rule = Rule {
    id: "unused-name-strings",
    level: Note,
    summary: "`post` has names that no glyph uses",
    finds: "Strings in `post` that no glyph's index points at.",
    why: "They waste space, and may give away the names of glyphs that were taken out.",
    example: "A subset that kept the whole font's strings.",
    remedy: "Rebuild the font. Any rename also drops them.",
    category: RuleCategory::Font,
    fix: FixKind::RewriteTable,
    find: |cx, _| Violation::font_if(cx.face.table.unused_strings > 0),
    describe: |it| {
        let unused = count(it.cx.face.table.unused_strings, "name");
        Message::new(format!("`post` has {unused} that no glyph uses"), "rebuild the font; any rename also drops them")
    },
};

pub static POST_CFF_DISAGREE: Rule = Rule {
    id: "post-cff-disagree",
    level: Warning,
    summary: "A CFF font has different names in `post`",
    finds: "A font with a CFF charset that also has names in `post`, where the two differ.",
    why: "Some software reads the one and some the other, so the same glyph gets two meanings.",
    example: "Glyph 5 is `A` in the charset and `B` in `post`.",
    remedy: "`fix` gives `post` the charset's names. In the source, build with `post` version 3.",
    category: RuleCategory::Font,
    fix: FixKind::RewriteTable,
    find: |cx, _| Violation::font_if(cx.face.table.post_differences().next().is_some()),
    describe: |it| {
        let table = &it.cx.face.table;
        let first = table.post_differences().next().unwrap_or_default();
        let in_post =
            abbreviated(&table.post_names.as_ref().map(|names| show_name(names.get(first))).unwrap_or_default());
        let differing = count(table.post_differences().count(), "glyph");
        let first = it.glyph_label(first);
        let problem = format!("`post` and the CFF charset differ on {differing}: {first} is {in_post} in `post`");
        Message::new(problem, "`glyphlint fix` gives `post` the charset's names")
    },
};
