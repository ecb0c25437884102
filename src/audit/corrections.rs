//! The code points that the HTML report offers for a glyph, should a person find that the cmap is wrong.

use super::commands::right_code_points;
use super::context::Context;
use super::engine::RawFinding;
use super::finding::Correction;
use super::rule::RuleCategory;
use super::rules::{MISSING_FROM_CMAP, SWAPPED_GLYPHS, UNASSIGNED_CODE_POINT};
use crate::font::FaultKind;
use crate::text::show_name;
use crate::unicode::Text;

/// `None` where other code points would not end the finding.
pub(super) fn correction(cx: &Context, found: &RawFinding) -> Option<Correction> {
    let (glyph, rule) = (found.violation.glyph.filter(|glyph| !glyph.is_notdef())?, found.rule.rule());
    let own = cx.face.stated_code_points(glyph).iter().copied();
    let code_points: Text = match found.fault(cx.face).map(|fault| &fault.kind) {
        Some(&FaultKind::SharedCodePoint { character, .. }) => own.filter(|&c| c != character).collect(),
        _ if rule.id == SWAPPED_GLYPHS.id => {
            let other = cx.face.swaps().find(|swap| swap.glyph == glyph)?.other_glyph;
            let code_points = cx.evidence.code_points(other).into();
            return Some(Correction { code_points, name: Some(show_name(cx.name(other))) });
        }
        _ if rule.id == MISSING_FROM_CMAP.id => own.chain([cx.reading(glyph).character()?]).collect(),
        _ if rule.id == UNASSIGNED_CODE_POINT.id => own.filter(|&c| cx.unicode.is_meaningful(c)).collect(),
        _ if rule.category == RuleCategory::Meaning && !cx.is_unencoded(glyph) => right_code_points(cx, glyph),
        _ => return None,
    };
    (*code_points != *cx.face.stated_code_points(glyph)).then_some(Correction { code_points, name: None })
}
