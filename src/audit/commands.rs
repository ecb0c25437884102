//! The commands that findings give for correcting a cmap, ready to paste into a shell.

use super::context::Context;
use crate::agl::{self, Lists};
use crate::font::GlyphId;
use crate::meaning::Ground;
use crate::rename::encode::{as_arguments, assignment};
use crate::text::show_name;
use crate::unicode::{self, Text};

/// A longer chain of glyphs that have each other's code points is left to their own findings.
const MOST_IN_A_COMMAND: usize = 4;

/// Whether `--set` finds this glyph by its name, and no other.
fn can_be_set(cx: &Context, glyph: GlyphId) -> bool {
    let name = cx.name(glyph);
    (1..=agl::spelling::MAX_LENGTH).contains(&name.len()) && !name.starts_with(b"-") && !cx.reading(glyph).is_shared
}

/// `` `encode --set less=U+003E --set greater=U+003C` ``.
pub(super) fn encode_command(cx: &Context, glyphs: &[(GlyphId, Text)]) -> Option<String> {
    let assignments = glyphs.iter().map(|(glyph, code_points)| assignment(cx.face, *glyph, code_points));
    glyphs.iter().all(|&(glyph, _)| can_be_set(cx, glyph)).then(|| format!("`encode {}`", as_arguments(assignments)))
}

/// Exchanges two names. `None` for a misspelled one, which `rename` would refuse to give.
pub(super) fn command_to_swap_names(cx: &Context, glyphs: [GlyphId; 2]) -> Option<String> {
    let is_legal = |glyph| agl::spelling::validate(cx.name(glyph), agl::spelling::MAX_LENGTH).is_ok();
    let [one, other] = glyphs.map(|glyph| show_name(cx.name(glyph)));
    glyphs.into_iter().all(is_legal).then(|| format!("`rename --set {one}={other} --set {other}={one}`"))
}

/// The advice for a glyph whose cmap is wrong. A glyph that wrongly has the code point that it needs is corrected too.
pub(super) fn advice_to_correct_cmap(cx: &Context, glyph: GlyphId) -> String {
    let (mut glyphs, mut next) = (Vec::new(), Some(glyph));
    while let Some(glyph) = next.filter(|&glyph| glyphs.iter().all(|&(listed, _)| listed != glyph)) {
        if glyphs.len() == MOST_IN_A_COMMAND || !cx.evidence.is_cmap_wrong(glyph) {
            break;
        }
        glyphs.push((glyph, right_code_points(cx, glyph)));
        next = right_character(cx, glyph).and_then(|c| cx.face.cmap.glyph(c));
    }
    let Some(command) = encode_command(cx, &glyphs) else { return "correct its code point in the source".into() };
    match next.filter(|&glyph| glyphs.iter().all(|&(listed, _)| listed != glyph)) {
        Some(holder) => format!("run {command}, with a `--set` for #{holder} too, which has that code point"),
        None => format!("run {command}"),
    }
}

/// For a glyph whose cmap is wrong. It keeps its private-use code points.
pub(super) fn right_code_points(cx: &Context, glyph: GlyphId) -> Text {
    let kept = cx.evidence.code_points(glyph).iter().copied().filter(|&c| unicode::is_private(c)).take(8);
    right_character(cx, glyph).into_iter().chain(kept).collect()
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
