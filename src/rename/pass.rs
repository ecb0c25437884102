//! One pass of the planner: from the names that a face has to the names that its glyphs should have.

use std::sync::Arc;

use super::candidate::Candidate;
use super::clashes::{self, Claim};
use super::{Choices, Hold, Reason};
use crate::agl::spelling::{self, NOTDEF};
use crate::font::{GlyphId, Names, Result};
use crate::meaning::{Agreement, Evidence, Glyphs, Meaning, Meanings, Policy};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role<'a> {
    /// Keeps its name, unless it is built from a glyph whose new name has other text.
    Leave,
    /// Changes as little as makes the name right.
    Repair,
    /// As `Repair`, keeping the name's text even against the cmap.
    RepairSpelling,
    /// Gets the scheme's name.
    Respell,
    Assigned(&'a [u8]),
}

pub struct Pass {
    pub names: Arc<Names>,
    pub moves: Vec<(GlyphId, Reason)>,
    pub kept: Vec<(GlyphId, Hold)>,
}

/// Takes one role for each glyph.
pub fn pass(glyphs: &Glyphs, roles: &[Role], choices: &Choices) -> Result<Pass> {
    let mut roles = roles.to_vec();
    free_notdef(glyphs, &mut roles);
    let meanings = glyphs.meanings(&policy(glyphs, &roles, choices)?);
    draw_in_followers(glyphs, &meanings, &mut roles);

    let role = |glyph: GlyphId| roles[usize::from(glyph)];
    let candidate = |glyph: GlyphId| {
        let own = || Meaning::of_name(glyphs.name(glyph), glyphs.reading(glyph), Evidence::OwnText);
        let own = (role(glyph) == Role::RepairSpelling).then(own);
        Candidate::new(glyphs, glyph, own.unwrap_or(meanings.of(glyph)), choices.scheme, role(glyph) != Role::Respell)
    };
    let is_sound_icon = |glyph| {
        glyphs.is_private_only(glyph)
            && glyphs.owns_its_name(glyph)
            && spelling::fault(glyphs.name(glyph), choices.max_length).is_none()
    };
    let mut names: Vec<&[u8]> = glyphs.face.names().iter().collect();
    let (mut claims, mut kept, mut is_claimant) = (Vec::new(), Vec::new(), vec![false; glyphs.count()]);
    claims.reserve(roles.iter().filter(|&&role| role != Role::Leave).count());
    for glyph in glyphs.ids().filter(|&glyph| role(glyph) != Role::Leave) {
        let (name, reading, evidence) = (glyphs.name(glyph), glyphs.reading(glyph), meanings.of(glyph).evidence);
        match role(glyph) {
            Role::Assigned(assigned) => names[usize::from(glyph)] = assigned,
            // Housekeeping names and icons' names stay, and are reserved before any other.
            _ if glyph > 0 && evidence == Evidence::KeptName && (reading.is_housekeeping || is_sound_icon(glyph)) => {}
            role => {
                let wanted = if glyph == 0 { NOTDEF.into() } else { candidate(glyph).fit(choices.max_length, b"") };
                let already_has_it = *wanted == *name;
                match choices.hold(glyphs, glyph)? {
                    Some(hold) => kept.extend((!already_has_it).then_some((glyph, hold))),

                    None => {
                        let by_cmap = matches!(evidence, Evidence::CodePoint | Evidence::PrivateCodePoint)
                            && role != Role::RepairSpelling;
                        claims.push(Claim { glyph, name: wanted, is_mapped: by_cmap, already_has_it });
                        is_claimant[usize::from(glyph)] = true;
                    }
                }
            }
        }
    }
    // The face's index of names finds most of those that stay; only the assigned and the duplicates need another.
    let stays = |glyph: GlyphId| !is_claimant[usize::from(glyph)] && !matches!(role(glyph), Role::Assigned(_));
    let is_unindexed =
        |&glyph: &GlyphId| !is_claimant[usize::from(glyph)] && (!stays(glyph) || glyphs.reading(glyph).is_shared);
    let unindexed: foldhash::HashSet<&[u8]> =
        glyphs.ids().filter(is_unindexed).map(|glyph| names[usize::from(glyph)]).collect();
    let is_reserved = |name: &[u8]| glyphs.owner(name).is_some_and(stays) || unindexed.contains(name);
    let numbered = clashes::settle(is_reserved, &claims, choices.max_length, candidate);
    for (glyph, name) in
        claims.iter().map(|claim| (&claim.glyph, &claim.name)).chain(numbered.iter().map(|(glyph, name)| (glyph, name)))
    {
        names[usize::from(*glyph)] = name;
    }

    let names: Names = names.into_iter().collect();
    let is_moved = |&glyph: &GlyphId| role(glyph) != Role::Leave && names.get(glyph) != glyphs.name(glyph);
    let reason = |glyph: GlyphId| {
        let (reading, meaning) = (glyphs.reading(glyph), meanings.of(glyph));
        match role(glyph) {
            Role::Assigned(_) => Reason::Mapped,
            _ if glyph == 0 => Reason::FirstGlyph,
            role if reading.contradicts_cmap() && role != Role::RepairSpelling => Reason::Contradiction,
            _ if numbered.binary_search_by_key(&glyph, |(loser, _)| *loser).is_ok() => Reason::Clash,
            role if role == Role::RepairSpelling || reading.is_complete() && *reading.text == *meaning.text => {
                Reason::Respelled
            }
            _ => Reason::StandsFor(meaning.evidence),
        }
    };
    let moves = glyphs.ids().filter(is_moved).map(|glyph| (glyph, reason(glyph))).collect();
    Ok(Pass { names: Arc::new(names), moves, kept })
}

/// If glyph 0 is to become `.notdef`, no other glyph may stay that.
fn free_notdef(glyphs: &Glyphs, roles: &mut [Role]) {
    if roles.first().is_some_and(|&role| role != Role::Leave) {
        for (role, name) in roles.iter_mut().zip(glyphs.face.names().iter()) {
            if *role == Role::Leave && name == NOTDEF {
                *role = Role::Repair;
            }
        }
    }
}

fn policy<'a>(glyphs: &Glyphs<'a>, roles: &[Role<'a>], choices: &Choices) -> Result<Policy<'a>> {
    let mut fixed_names = Vec::new();
    for (glyph, &role) in glyphs.ids().zip(roles) {
        // Where name and cmap agree, it makes no difference which of them others follow.
        let may_differ = || glyphs.reading(glyph).agreement != Agreement::Same;
        let stays = match role {
            Role::Assigned(name) => {
                fixed_names.push((glyph, name));
                false
            }
            Role::Leave => may_differ() && !glyphs.code_points(glyph).is_empty() && !glyphs.is_private_only(glyph),
            Role::RepairSpelling => true,
            Role::Repair | Role::Respell => may_differ() && choices.hold(glyphs, glyph)?.is_some(),
        };
        fixed_names.extend(stays.then(|| (glyph, glyphs.name(glyph))));
    }
    Ok(choices.policy(fixed_names))
}

/// A variant or ligature that was to be left moves with its sources, if they take its text with them.
fn draw_in_followers(glyphs: &Glyphs, meanings: &Meanings, roles: &mut [Role]) {
    for (glyph, sources) in &meanings.followers {
        let source_moves =
            sources.iter().any(|&source| matches!(roles[usize::from(source)], Role::Repair | Role::Respell));
        let role = &mut roles[usize::from(*glyph)];
        if *role == Role::Leave && source_moves && *meanings.of(*glyph).text != *glyphs.reading(*glyph).text {
            *role = Role::Repair;
        }
    }
}
