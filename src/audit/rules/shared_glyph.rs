//! One glyph for characters that copied text should tell apart.

use super::prelude::*;
use crate::unicode;

/// The character that people type for the glyph, and the rarer sign that XeTeX gives it.
fn typed_and_copied(cx: &Context, glyph: GlyphId) -> Option<(char, char)> {
    let code_points = Some(cx.evidence.code_points(glyph)).filter(|all| all.len() > 1 && !glyph.is_notdef())?;
    let (typed, copied) = (cx.evidence.standard_code_point(glyph)?, unicode::taken_by_xetex(code_points)?);
    unicode::is_rarer_sign(copied, typed).then_some((typed, copied))
}

pub static SHARED_GLYPH: Rule = Rule {
    id: "shared-glyph",
    level: Note,
    summary: "One glyph serves a common character and a rarer sign",
    finds: "A glyph that is mapped from a letter, a digit or everyday punctuation, and also from a sign that XeTeX \
        prefers because its code point is higher. Characters that are equal under NFC, such as omega and the ohm \
        sign, are exempt.",
    why: "A PDF gives each glyph one text. XeTeX takes it from the cmap, whatever the name, so ordinary words are \
        copied with the sign in them.",
    example: "One glyph at U+0394 GREEK CAPITAL LETTER DELTA and U+2206 INCREMENT; `hyphen` at U+002D and U+2010.",
    remedy: "No name can fix it. In the source, give the sign a glyph of its own, which may be a component of the other.",
    category: RuleCategory::Font,
    fix: FixKind::ByHand,
    find: |cx, glyphs| Violation::each(glyphs, |glyph| typed_and_copied(cx, glyph).is_some()),
    describe: |it| {
        let (typed, copied) = typed_and_copied(it.cx, it.glyph).unwrap_or_default();
        let (typed, copied) = (it.describe(&[typed]), it.describe(&[copied]));
        let problem = format!("is the glyph of {typed}, but XeTeX copies it as {copied}, which shares it");
        Message::new(problem, "no name can fix that; give the rarer character a glyph of its own")
    },
};
