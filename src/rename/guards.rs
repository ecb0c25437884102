//! What keeps a cure from doing harm. Every glyph that a plan renames passes here first.
//!
//! - No evidence, no rename: [`lacks_evidence`], and the holds for a cmap that is wrong or in doubt.
//! - A cure is no new fault: [`is_newly_faulted`], and the hold for a glyph that waits for a name.
//! - What printed still prints: PostScript's names stay, or go to the glyphs that they mean.

use foldhash::HashMap;

use super::candidate::Candidate;
use super::{Action, Choices, Hold, Trust};
use crate::agl::decode_1998::double_mapping;
use crate::agl::{Scheme, postscript};
use crate::font::{GlyphId, Result};
use crate::meaning::{Agreement, Basis, Evidence, Meaning, Reading, Side};

/// Narrows the actions to what is safe, before any evidence is weighed. Returns the glyphs that may not get their name.
pub(super) fn restrain<'a>(
    evidence: &Evidence<'a>,
    actions: &mut [Action<'a>],
    choices: &Choices,
) -> Result<HashMap<GlyphId, Hold>> {
    let mut holds = HashMap::default();
    for (glyph, action) in evidence.ids().zip(&mut *actions).filter(|(_, action)| action.lets_planner_choose()) {
        if let Some(hold) = hold(evidence, glyph, choices)?.or_else(|| expert_hold(evidence, glyph, choices)) {
            holds.insert(glyph, hold);
        } else if let Some(hold) = cmap_hold(evidence, glyph, choices.trust) {
            holds.insert(glyph, hold);
            *action = Action::RepairSpelling;
        } else if choices.keeps_postscript_names() && has_right_postscript_name(evidence, glyph) {
            *action = Action::Repair;
        }
    }
    wait_for_held_names(evidence, actions, &mut holds, choices);
    if choices.keeps_postscript_names() {
        hand_over_freed_names(evidence, actions, &holds, choices)?;
    }
    Ok(holds)
}

/// Why the planner may not choose a name for the glyph.
pub(super) fn hold(evidence: &Evidence, glyph: GlyphId, choices: &Choices) -> Result<Option<Hold>> {
    let has_unknown_ways = evidence.face.source_glyph(glyph).is_some_and(|glyph| glyph.has_unknown_ways);
    let rests_on_ways = || match evidence.code_points(glyph) {
        [] => !evidence.reading(glyph).has_sound_text(),
        _ => evidence.reading(glyph).contradicts_cmap() && choices.trust != Trust::Always,
    };
    Ok(choices
        .hold(evidence, glyph)?
        .or_else(|| (has_unknown_ways && rests_on_ways()).then_some(Hold::UnknownSubstitutions)))
}

/// Whether a sound name must stay as it is, because nothing shows what its glyph stands for.
pub(super) fn lacks_evidence(meaning: &Meaning) -> bool {
    matches!(meaning.basis, Basis::None | Basis::KeptName)
}

/// Whether `gsub-mismatch` would fault the new name, and did not fault the old.
pub(super) fn is_newly_faulted(evidence: &Evidence, glyph: GlyphId, name: &[u8]) -> bool {
    evidence.code_points(glyph).is_empty()
        && evidence.contradiction(glyph, &Reading::of_name(name, evidence.face.lists)).is_some()
        && !evidence.is_contradicted_by_gsub(glyph)
}

/// Naming a glyph for its code point would hide a wrong cmap.
fn cmap_hold(evidence: &Evidence, glyph: GlyphId, trust: Trust) -> Option<Hold> {
    match (evidence.verdict(glyph).map(|verdict| verdict.wrong_side), trust) {
        (_, Trust::Always) | (Some(Side::Name), _) | (None, Trust::UnlessShownWrong) => None,
        (Some(Side::Cmap), _) => Some(Hold::CmapIsWrong),
        (None, Trust::IfShownRight) => evidence.reading(glyph).contradicts_cmap().then_some(Hold::CmapInDoubt),
    }
}

fn expert_hold(evidence: &Evidence, glyph: GlyphId, choices: &Choices) -> Option<Hold> {
    let is_needed = choices.keeps_postscript_names()
        && evidence.face.expert_encoding_needs(evidence.name(glyph))
        && evidence.owns_its_name(glyph);
    is_needed.then_some(Hold::ExpertEncoding)
}

fn has_right_postscript_name(evidence: &Evidence, glyph: GlyphId) -> bool {
    postscript::character(evidence.name(glyph)).is_some() && !is_named_for_another(evidence, glyph)
}

/// Whether the glyph has a standard code point, and a name that does not mean it.
fn is_named_for_another(evidence: &Evidence, glyph: GlyphId) -> bool {
    evidence.standard_code_point(glyph).is_some()
        && !matches!(evidence.reading(glyph).agreement, Agreement::Same | Agreement::Decomposition)
}

/// A glyph whose name is on one that waits for a person waits too: `bar.1` would stay after `bar` had come free.
fn wait_for_held_names(
    evidence: &Evidence,
    actions: &mut [Action],
    holds: &mut HashMap<GlyphId, Hold>,
    choices: &Choices,
) {
    let is_waiting = |&glyph: &GlyphId| {
        matches!(actions[usize::from(glyph)], Action::Leave | Action::RepairSpelling)
            && evidence.reading(glyph).contradicts_cmap()
    };
    let mut waiting: Vec<GlyphId> = evidence.ids().filter(is_waiting).collect();
    while let Some(holder) = waiting.pop() {
        let Some(c) = evidence.reading(holder).character().filter(|_| evidence.owns_its_name(holder)) else { continue };
        let Some(glyph) = evidence.face.cmap.glyph(c) else { continue };
        let action = &mut actions[usize::from(glyph)];
        let wants_that_name = || {
            let meaning = Meaning::character(c, Basis::CodePoint);
            *Candidate::new(evidence, glyph, &meaning, choices, *action).fit(b"") == *evidence.name(holder)
        };
        if action.lets_planner_choose()
            && *action != Action::RepairSpelling
            && !holds.contains_key(&glyph)
            && wants_that_name()
        {
            *action = Action::RepairSpelling;
            holds.insert(glyph, Hold::Waiting);
            waiting.push(glyph);
        }
    }
}

/// `mu=03BC uni00B5=00B5` become `uni03BC` and `mu`.
fn hand_over_freed_names<'a>(
    evidence: &Evidence<'a>,
    actions: &mut [Action<'a>],
    holds: &HashMap<GlyphId, Hold>,
    choices: &Choices,
) -> Result<()> {
    for giver in evidence.ids() {
        let (name, action) = (evidence.name(giver), actions[usize::from(giver)]);
        let is_freed = matches!(action, Action::Repair | Action::Respell | Action::Inherit(_))
            && is_named_for_another(evidence, giver)
            && evidence.owns_its_name(giver)
            && !holds.contains_key(&giver);
        // A scheme would take back a name that is not its own on the next run.
        let is_lasting =
            |c| action != Action::Respell || choices.scheme == Scheme::Aglfn && *choices.scheme.spell(&[c]) == *name;
        let second_value = || double_mapping(name).and(evidence.reading(giver).character()).filter(|&c| is_lasting(c));
        let Some(c) = is_freed.then(|| postscript::character(name).or_else(second_value)).flatten() else { continue };
        let Some(heir) = evidence.face.cmap.glyph(c).filter(|&heir| heir > 0 && !holds.contains_key(&heir)) else {
            continue;
        };
        let may_inherit = matches!(actions[usize::from(heir)], Action::Leave | Action::Repair | Action::Respell)
            && !has_right_postscript_name(evidence, heir)
            && !evidence.reading(heir).is_housekeeping
            && cmap_hold(evidence, heir, choices.trust).is_none()
            && choices.hold(evidence, heir)?.is_none();
        if may_inherit {
            actions[usize::from(heir)] = Action::Inherit(name);
        }
    }
    Ok(())
}
