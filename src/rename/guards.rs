//! The checks that keep a fix from doing harm. Every glyph whose name the planner chooses passes through them.
//!
//! - A legal name stays if nothing shows what the glyph stands for, or if the cmap may be what is wrong.
//! - A new name must not cause a new finding.
//! - The names that PostScript needs stay, or move to the glyphs that they mean.

use foldhash::HashMap;

use super::candidate::Candidate;
use super::{Action, Choices, KeepReason, Trust};
use crate::agl::decode_1998::double_mapping;
use crate::agl::{Scheme, postscript};
use crate::font::{GlyphId, Result};
use crate::meaning::{Agreement, Basis, Evidence, Meaning, Reading, Side};

/// Limits the actions to what is safe. Returns the glyphs that must keep their names, with the reasons.
pub(super) fn restrict<'a>(
    evidence: &Evidence<'a>,
    actions: &mut [Action<'a>],
    choices: &Choices,
) -> Result<HashMap<GlyphId, KeepReason>> {
    let mut keep_reasons = HashMap::default();
    for (glyph, action) in evidence.ids().zip(&mut *actions).filter(|(_, action)| action.lets_planner_choose()) {
        let reason = keep_reason(evidence, glyph, choices)?;
        if let Some(reason) = reason.or_else(|| kept_for_expert_encoding(evidence, glyph, choices)) {
            keep_reasons.insert(glyph, reason);
        } else if let Some(reason) = kept_for_cmap(evidence, glyph, choices.trust) {
            keep_reasons.insert(glyph, reason);
            *action = Action::RepairSpelling;
        } else if choices.keeps_postscript_names() && has_right_postscript_name(evidence, glyph) {
            *action = Action::Repair;
        }
    }
    keep_where_name_is_taken(evidence, actions, &mut keep_reasons, choices);
    if choices.keeps_postscript_names() {
        hand_over_freed_names(evidence, actions, &keep_reasons, choices)?;
    }
    Ok(keep_reasons)
}

/// Why the planner may not choose a name for the glyph.
pub(super) fn keep_reason(evidence: &Evidence, glyph: GlyphId, choices: &Choices) -> Result<Option<KeepReason>> {
    let has_unknown_substitutions =
        evidence.face.source_glyph(glyph).is_some_and(|glyph| glyph.has_unknown_substitutions);
    let depends_on_substitutions = || match evidence.code_points(glyph) {
        [] => !evidence.reading(glyph).has_sound_text(),
        _ => evidence.reading(glyph).contradicts_cmap() && choices.trust != Trust::Always,
    };
    Ok(choices.keep_reason(evidence, glyph)?.or_else(|| {
        (has_unknown_substitutions && depends_on_substitutions()).then_some(KeepReason::UnknownSubstitutions)
    }))
}

/// Whether a sound name must stay as it is, because nothing shows what its glyph stands for.
pub(super) fn lacks_evidence(meaning: &Meaning) -> bool {
    matches!(meaning.basis, Basis::None | Basis::KeptName)
}

/// Whether `gsub-mismatch` would report the new name but not the old: in `foo=0063 foo.sc`, `foo.sc` does not become
/// `c.sc` if `smcp` makes it from a and b.
pub(super) fn causes_new_finding(evidence: &Evidence, glyph: GlyphId, name: &[u8]) -> bool {
    evidence.code_points(glyph).is_empty()
        && evidence.contradiction(glyph, &Reading::of_name(name, evidence.face.lists)).is_some()
        && !evidence.is_contradicted_by_gsub(glyph)
}

/// Renaming `gravecomb` at U+0301 to `acutecomb` would hide the mistake, if it is the cmap that is wrong.
fn kept_for_cmap(evidence: &Evidence, glyph: GlyphId, trust: Trust) -> Option<KeepReason> {
    match (evidence.verdict(glyph).map(|verdict| verdict.wrong_side), trust) {
        (_, Trust::Always) | (Some(Side::Name), _) | (None, Trust::UnlessShownWrong) => None,
        (Some(Side::Cmap), _) => Some(KeepReason::CmapIsWrong),
        (None, Trust::IfShownRight) => evidence.is_cmap_in_doubt(glyph).then_some(KeepReason::CmapInDoubt),
    }
}

/// A CFF font with the Expert encoding finds `Asmall` by that name.
fn kept_for_expert_encoding(evidence: &Evidence, glyph: GlyphId, choices: &Choices) -> Option<KeepReason> {
    let is_needed = choices.keeps_postscript_names()
        && evidence.face.expert_encoding_needs(evidence.name(glyph))
        && evidence.owns_its_name(glyph);
    is_needed.then_some(KeepReason::ExpertEncoding)
}

fn has_right_postscript_name(evidence: &Evidence, glyph: GlyphId) -> bool {
    postscript::character(evidence.name(glyph)).is_some() && !is_named_for_another(evidence, glyph)
}

/// Whether the glyph has a standard code point, and a name that does not mean it.
fn is_named_for_another(evidence: &Evidence, glyph: GlyphId) -> bool {
    evidence.standard_code_point(glyph).is_some()
        && !matches!(evidence.reading(glyph).agreement, Agreement::Same | Agreement::Decomposition)
}

/// Keeps a glyph whose new name belongs to one that the user must decide on. In `bar=0304 vert=007C`, `vert` would
/// become `bar.1`, and would still be that after `bar` had been corrected.
fn keep_where_name_is_taken(
    evidence: &Evidence,
    actions: &mut [Action],
    keep_reasons: &mut HashMap<GlyphId, KeepReason>,
    choices: &Choices,
) {
    let is_undecided = |&glyph: &GlyphId| {
        matches!(actions[glyph], Action::Leave | Action::RepairSpelling) && evidence.reading(glyph).contradicts_cmap()
    };
    let mut undecided: Vec<GlyphId> = evidence.ids().filter(is_undecided).collect();
    while let Some(owner) = undecided.pop() {
        let Some(c) = evidence.reading(owner).character().filter(|_| evidence.owns_its_name(owner)) else { continue };
        let Some(glyph) = evidence.face.cmap.glyph(c) else { continue };
        let action = &mut actions[glyph];
        let wants_that_name = || {
            let meaning = Meaning::character(c, Basis::CodePoint);
            *Candidate::new(evidence, glyph, &meaning, choices, *action).fit(b"") == *evidence.name(owner)
        };
        let may_get_other_text = action.lets_planner_choose() && *action != Action::RepairSpelling;
        if may_get_other_text && !keep_reasons.contains_key(&glyph) && wants_that_name() {
            *action = Action::RepairSpelling;
            keep_reasons.insert(glyph, KeepReason::NameIsTaken);
            undecided.push(glyph);
        }
    }
}

/// Passes a name on to the glyph that it means: `mu=03BC uni00B5=00B5` become `uni03BC` and `mu`.
fn hand_over_freed_names<'a>(
    evidence: &Evidence<'a>,
    actions: &mut [Action<'a>],
    keep_reasons: &HashMap<GlyphId, KeepReason>,
    choices: &Choices,
) -> Result<()> {
    for giver in evidence.ids() {
        let (name, action) = (evidence.name(giver), actions[giver]);
        let moves = matches!(action, Action::Repair | Action::Respell | Action::Inherit(_))
            || matches!(action, Action::Assign(_)) && choices.is_decided(giver);
        let is_freed = moves
            && is_named_for_another(evidence, giver)
            && evidence.owns_its_name(giver)
            && !keep_reasons.contains_key(&giver);
        // A name that is not the scheme's own would be respelled on the next run.
        let is_lasting =
            |c| action != Action::Respell || choices.scheme == Scheme::Aglfn && *choices.scheme.spell(&[c]) == *name;
        let second_value = || double_mapping(name).and(evidence.reading(giver).character()).filter(|&c| is_lasting(c));
        let Some(c) = is_freed.then(|| postscript::character(name).or_else(second_value)).flatten() else { continue };
        let Some(heir) = evidence.face.cmap.glyph(c).filter(|heir| !heir.is_notdef()) else { continue };
        let may_inherit = matches!(actions[heir], Action::Leave | Action::Repair | Action::Respell)
            && !keep_reasons.contains_key(&heir)
            && !choices.withholds(evidence, heir, name)
            && !has_right_postscript_name(evidence, heir)
            && !evidence.reading(heir).is_housekeeping
            && kept_for_cmap(evidence, heir, choices.trust).is_none()
            && choices.keep_reason(evidence, heir)?.is_none();
        if may_inherit {
            actions[heir] = Action::Inherit(name);
        }
    }
    Ok(())
}
