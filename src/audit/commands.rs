//! The commands that findings give for correcting a cmap, ready to paste into a shell.

use super::context::Context;
use crate::agl::{self, Lists};
use crate::font::GlyphId;
use crate::meaning::Ground;
use crate::unicode::{self, CodePoint, Text};

/// A longer chain of glyphs that have each other's code points is left to their own findings.
const MOST_IN_A_COMMAND: usize = 4;

/// The name by which `--set` finds the glyph. `None` if it finds another too, or a shell would not leave it alone.
fn argument<'a>(cx: &'a Context, glyph: GlyphId) -> Option<&'a str> {
    let name = cx.face.working_name(glyph).or_else(|| str::from_utf8(cx.name(glyph)).ok())?;
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte));
    let is_short = (1..=agl::spelling::MAX_LENGTH).contains(&name.len());
    (is_plain && is_short && !name.starts_with('-') && !cx.reading(glyph).is_shared).then_some(name)
}

/// `` `encode --set less=U+003E --set greater=U+003C` ``.
pub(super) fn encode_command(cx: &Context, glyphs: &[(GlyphId, Text)]) -> Option<String> {
    let set = |(glyph, code_points): &(GlyphId, Text)| {
        let values = Vec::from_iter(code_points.iter().map(|&c| CodePoint::from(c).to_string()));
        let values = if values.is_empty() { "none".into() } else { values.join(",") };
        Some(format!(" --set {}={values}", argument(cx, *glyph)?))
    };
    Some(format!("`encode{}`", glyphs.iter().map(set).collect::<Option<String>>()?))
}

/// Gives the first glyph of each pair the name of the second.
pub(super) fn rename_command(cx: &Context, pairs: &[(GlyphId, GlyphId)]) -> Option<String> {
    let name = |glyph| {
        let name = argument(cx, glyph).and(str::from_utf8(cx.name(glyph)).ok());
        name.filter(|_| !cx.reading(glyph).is_misspelled)
    };
    let set = |&(glyph, other): &(GlyphId, GlyphId)| Some(format!(" --set {}={}", name(glyph)?, name(other)?));
    Some(format!("`rename{}`", pairs.iter().map(set).collect::<Option<String>>()?))
}

/// The advice for a glyph whose cmap is wrong. A glyph that wrongly has the code point that it needs is corrected too.
pub(super) fn advice_to_correct_cmap(cx: &Context, glyph: GlyphId) -> String {
    let (mut glyphs, mut next) = (Vec::new(), Some(glyph));
    while let Some(glyph) = next.filter(|&glyph| glyphs.iter().all(|&(listed, _)| listed != glyph)) {
        if glyphs.len() == MOST_IN_A_COMMAND || !cx.evidence.is_cmap_wrong(glyph) {
            break;
        }
        let right = right_character(cx, glyph);
        let kept = cx.evidence.code_points(glyph).iter().copied().filter(|&c| unicode::is_private(c)).take(8);
        glyphs.push((glyph, right.into_iter().chain(kept).collect::<Text>()));
        next = right.and_then(|c| cx.face.cmap.glyph(c));
    }
    let Some(command) = encode_command(cx, &glyphs) else { return "correct its code point in the source".into() };
    match next.filter(|&glyph| glyphs.iter().all(|&(listed, _)| listed != glyph)) {
        Some(holder) => format!("run {command}, with a `--set` for #{holder} too, which has that code point"),
        None => format!("run {command}"),
    }
}

/// What the glyph's name means. `None` for a variant, and if a rightly named glyph has that character.
fn right_character(cx: &Context, glyph: GlyphId) -> Option<char> {
    let by_name = || match agl::decode(cx.name(glyph), Lists::ZapfDingbats)[..] {
        [c] if unicode::is_standard(c) => Some(c),
        _ => None,
    };
    let drawn_ligature = || match cx.evidence.verdict(glyph)?.ground {
        Ground::DrawnLike(c) => Some(c),
        Ground::Sign(_) => None,
    };
    let c = by_name().or_else(drawn_ligature).filter(|_| !cx.reading(glyph).has_suffix)?;
    let is_free_to_take = |holder| cx.reading(holder).agreement.is_dispute() && !cx.evidence.is_name_wrong(holder);
    cx.face.cmap.glyph(c).is_none_or(is_free_to_take).then_some(c)
}
