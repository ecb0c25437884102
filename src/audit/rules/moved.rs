//! Findings that earlier releases reported under another rule. What users have set for that rule still covers them.
//!
//! `SPLIT_FROM` ties two whole rules together. Here only some of a rule's findings have moved, so that ignoring
//! `missing-from-cmap` does not turn off all of `gsub-mismatch`.

use super::against_cmap::{CMAP_EQUIVALENT, CMAP_MISMATCH, ENCODED_VARIANT, OPAQUE_NAME};
use super::parts;
use super::prelude::*;
use super::substitution::{GSUB_MISMATCH, LOST_TEXT, RECOVERABLE_NAME};
use super::unencoded::{MISSING_FROM_CMAP, SHADOWED_NAME};
use crate::font::{FeatureRank, Substitution};
use crate::meaning::Agreement;
use crate::unicode;

/// Every rule that [`former_rule`] can give for the glyph. It reads no GSUB, so it is quick.
pub(in crate::audit) fn possible_former_rules(cx: &Context, glyph: GlyphId) -> impl Iterator<Item = &'static Rule> {
    let (agreement, is_unassigned) = (cx.reading(glyph).agreement, is_only_unassigned(cx, glyph));
    let rules = [
        (&CMAP_EQUIVALENT, agreement == Agreement::Radical),
        (&OPAQUE_NAME, is_unassigned),
        (&ENCODED_VARIANT, is_unassigned),
        (&CMAP_MISMATCH, is_unassigned),
        (&MISSING_FROM_CMAP, agreement == Agreement::Missing),
        (&SHADOWED_NAME, agreement == Agreement::Shadowed),
        (&RECOVERABLE_NAME, !cx.evidence.code_points(glyph).is_empty()),
    ];
    rules.into_iter().filter_map(|(rule, is_possible)| is_possible.then_some(rule))
}

/// The rule that used to report the glyph in place of this one. Each case needs its line in [`possible_former_rules`].
pub(in crate::audit) fn former_rule(cx: &Context, rule: &Rule, glyph: GlyphId) -> Option<&'static Rule> {
    let (reading, code_points) = (cx.reading(glyph), cx.evidence.code_points(glyph));
    let is = |other: &Rule| rule.id == other.id;
    let is_on_parts =
        || [&parts::MALFORMED_UNI, &parts::PARTIAL_LIGATURE, &parts::PRIVATE_USE_NAME].into_iter().any(is);
    match reading.agreement {
        _ if rule.category != RuleCategory::Meaning => None,
        Agreement::Radical if !is_on_parts() => {
            reading.character().filter(|c| !code_points.contains(c)).map(|_| &CMAP_EQUIVALENT)
        }
        // An unassigned code point counted as a character, which the name had to agree with.
        agreement if agreement != Agreement::Same && is_only_unassigned(cx, glyph) && !is_on_parts() => {
            let other_text = if reading.has_suffix { &ENCODED_VARIANT } else { &CMAP_MISMATCH };
            Some(if reading.text.is_empty() { &OPAQUE_NAME } else { other_text })
        }
        Agreement::Missing if is(&GSUB_MISMATCH) && !is_plain_ligature(cx, glyph) => Some(&MISSING_FROM_CMAP),
        Agreement::Shadowed if is(&GSUB_MISMATCH) && !is_plain_ligature(cx, glyph) => Some(&SHADOWED_NAME),
        _ if is(&LOST_TEXT) && !code_points.is_empty() && !cx.evidence.is_in_ordinary_text(glyph) => {
            Some(&RECOVERABLE_NAME)
        }
        _ => None,
    }
}

fn is_only_unassigned(cx: &Context, glyph: GlyphId) -> bool {
    cx.evidence.standard_code_point(glyph).is_none()
        && cx.evidence.code_points(glyph).iter().any(|&c| unicode::is_standard(c))
}

/// `gsub-mismatch` has always reported these: a feature lists the ligature, and no input is a second `.notdef`.
fn is_plain_ligature(cx: &Context, glyph: GlyphId) -> bool {
    let is_listed = |one: &Substitution| !one.origin.is_contextual && one.origin.rank >= FeatureRank::Optional;
    let has_named_inputs = |one: &Substitution| one.inputs.iter().all(|&input| !cx.reading(input).is_housekeeping);
    cx.face.substitutions().making(glyph).any(|one| one.is_ligature() && is_listed(&one) && has_named_inputs(&one))
}
