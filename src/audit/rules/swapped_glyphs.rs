//! Two glyphs whose names and code points agree, and whose outlines do not.

use super::prelude::*;
use crate::audit::commands::{command_to_swap_names, encode_command};
use crate::font::Swap;

fn swap_of(cx: &Context, glyph: GlyphId) -> Option<Swap> {
    let swaps = cx.face.shapes.swaps();
    swaps.binary_search_by_key(&glyph, |swap| swap.glyph).ok().map(|index| swaps[index])
}

/// Where a name contradicts the cmap, that finding has the drawing's verdict.
fn find(cx: &Context, _: &[GlyphId]) -> Vec<Violation> {
    let is_undisputed =
        |swap: &Swap| [swap.glyph, swap.other_glyph].iter().all(|&it| !cx.reading(it).contradicts_cmap());
    let swaps = cx.compares_drawings.then(|| cx.face.swaps()).into_iter().flatten();
    swaps.filter(is_undisputed).map(|swap| Violation::at(swap.glyph, 0)).collect()
}

fn describe(it: &FindingContext, swap: Swap) -> Message {
    let (own, other) = (it.describe(&[swap.character]), it.describe(&[swap.other_character]));
    let problem = format!("is drawn like {other}, and {} like {own}", it.glyph_label(swap.other_glyph));
    // Both findings of a pair give the same commands.
    let (first, second) = (swap.glyph.min(swap.other_glyph), swap.glyph.max(swap.other_glyph));
    let code_points =
        [(first, second), (second, first)].map(|(glyph, other)| (glyph, it.cx.evidence.code_points(other).into()));
    let advice = match encode_command(it.cx, &code_points).zip(command_to_swap_names(it.cx, [first, second])) {
        Some((encode, rename)) => format!("exchange their outlines, or run {encode} and then {rename}"),
        None => "exchange their outlines or their code points in the source".into(),
    };
    Message::new(problem, advice)
}

pub static SWAPPED_GLYPHS: Rule = Rule {
    id: "swapped-glyphs",
    level: Warning,
    summary: "Two glyphs have each other's drawing",
    finds: "With `--drawings`, two encoded glyphs that each look far more like the other's character than like their \
        own. Look-alikes, dashes, ideographs and icon fonts are passed over.",
    why: "Typing either character shows the other. The names agree with the cmap, so no other rule can tell.",
    example: "`less` at U+003C is drawn as >, and `greater` at U+003E as <.",
    remedy: "Look at the two glyphs; the HTML report draws them. `fix` never changes them. Exchange their outlines in \
        the source, or run the two commands in the finding, which exchange their code points and their names.",
    category: RuleCategory::Font,
    fix: FixKind::ByHand,
    find,
    describe: |it| swap_of(it.cx, it.glyph).map_or_else(|| Message::new("", ""), |swap| describe(it, swap)),
};
