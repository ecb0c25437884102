//! One pass of the planner: from the names that a face has to the names that its glyphs should have.

use std::sync::Arc;

use super::candidate::Candidate;
use super::clashes::{self, Claim};
use super::{Choices, Hold, Reason};
use crate::agl::Name;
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

type Kept = Vec<(GlyphId, Hold)>;

pub struct Pass {
    pub names: Arc<Names>,
    pub moves: Vec<(GlyphId, Reason)>,
    pub kept: Kept,
}

/// Takes one role for each glyph.
pub fn pass(glyphs: &Glyphs, roles: &[Role], choices: &Choices) -> Result<Pass> {
    let mut roles = roles.to_vec();
    free_notdef(glyphs, &mut roles);
    let meanings = glyphs.meanings(&policy(glyphs, &roles, choices)?);
    draw_in_followers(glyphs, &meanings, &mut roles);

    let namer = Namer { glyphs, roles: &roles, meanings: &meanings, choices };
    let (claims, kept) = namer.claims()?;
    let numbered = namer.settle(&claims);

    let mut names: Vec<&[u8]> = glyphs.ids().map(|glyph| namer.name_without_claim(glyph)).collect();
    claims.iter().for_each(|claim| names[usize::from(claim.glyph)] = &claim.name);
    numbered.iter().for_each(|(glyph, name)| names[usize::from(*glyph)] = name);
    let is_moved =
        |&glyph: &GlyphId| namer.role(glyph) != Role::Leave && names[usize::from(glyph)] != glyphs.name(glyph);
    let lost_its_claim = |glyph| numbered.binary_search_by_key(&glyph, |(loser, _)| *loser).is_ok();
    let moves =
        glyphs.ids().filter(is_moved).map(|glyph| (glyph, namer.reason(glyph, lost_its_claim(glyph)))).collect();
    Ok(Pass { names: Arc::new(names.into_iter().collect()), moves, kept })
}

struct Namer<'a> {
    glyphs: &'a Glyphs<'a>,
    roles: &'a [Role<'a>],
    meanings: &'a Meanings,
    choices: &'a Choices,
}

impl<'a> Namer<'a> {
    fn role(&self, glyph: GlyphId) -> Role<'a> {
        self.roles[usize::from(glyph)]
    }

    fn name_without_claim(&self, glyph: GlyphId) -> &'a [u8] {
        if let Role::Assigned(name) = self.role(glyph) { name } else { self.glyphs.name(glyph) }
    }

    fn candidate(&self, glyph: GlyphId) -> Candidate<'a> {
        let meaning = match self.role(glyph) {
            Role::RepairSpelling => {
                Meaning::of_name(self.glyphs.name(glyph), self.glyphs.reading(glyph), Evidence::OwnText)
            }
            _ => self.meanings.of(glyph),
        };
        Candidate::new(self.glyphs, glyph, meaning, self.choices.scheme, self.role(glyph) != Role::Respell)
    }

    /// Housekeeping names and icons' names stay, and are reserved before any other.
    fn keeps_special_name(&self, glyph: GlyphId) -> bool {
        let glyphs = self.glyphs;
        let is_sound_icon = || {
            glyphs.is_private_only(glyph)
                && glyphs.owns_its_name(glyph)
                && spelling::fault(glyphs.name(glyph), self.choices.max_length).is_none()
        };
        glyph > 0
            && self.meanings.of(glyph).evidence == Evidence::KeptName
            && (glyphs.reading(glyph).is_housekeeping || is_sound_icon())
    }

    /// The name that each glyph wants, and the glyphs that want another and may not have it.
    fn claims(&self) -> Result<(Vec<Claim>, Kept)> {
        let is_free = |&glyph: &GlyphId| !matches!(self.role(glyph), Role::Leave | Role::Assigned(_));
        let (mut claims, mut kept) = (Vec::with_capacity(self.glyphs.ids().filter(is_free).count()), Vec::new());
        for glyph in self.glyphs.ids().filter(is_free).filter(|&glyph| !self.keeps_special_name(glyph)) {
            let name = if glyph == 0 { NOTDEF.into() } else { self.candidate(glyph).fit(self.choices.max_length, b"") };
            let already_has_it = *name == *self.glyphs.name(glyph);
            let by_cmap = matches!(self.meanings.of(glyph).evidence, Evidence::CodePoint | Evidence::PrivateCodePoint);
            let is_mapped = by_cmap && self.role(glyph) != Role::RepairSpelling;
            match self.choices.hold(self.glyphs, glyph)? {
                Some(hold) => kept.extend((!already_has_it).then_some((glyph, hold))),
                None => claims.push(Claim { glyph, name, is_mapped, already_has_it }),
            }
        }
        Ok((claims, kept))
    }

    fn settle(&self, claims: &[Claim]) -> Vec<(GlyphId, Name)> {
        let mut is_claimant = vec![false; self.glyphs.count()];
        claims.iter().for_each(|claim| is_claimant[usize::from(claim.glyph)] = true);
        let has_no_claim = |glyph: GlyphId| !is_claimant[usize::from(glyph)];
        let is_assigned = |glyph| matches!(self.role(glyph), Role::Assigned(_));
        // The face's index of names finds most of those that stay; only the assigned and the duplicates need another.
        let is_unindexed =
            |&glyph: &GlyphId| has_no_claim(glyph) && (is_assigned(glyph) || self.glyphs.reading(glyph).is_shared);
        let unindexed: foldhash::HashSet<&[u8]> =
            self.glyphs.ids().filter(is_unindexed).map(|glyph| self.name_without_claim(glyph)).collect();
        let stays = |glyph| has_no_claim(glyph) && !is_assigned(glyph);
        let is_reserved = |name: &[u8]| self.glyphs.owner(name).is_some_and(stays) || unindexed.contains(name);
        clashes::settle(is_reserved, claims, self.choices.max_length, |glyph| self.candidate(glyph))
    }

    fn reason(&self, glyph: GlyphId, lost_its_claim: bool) -> Reason {
        let (reading, meaning) = (self.glyphs.reading(glyph), self.meanings.of(glyph));
        match self.role(glyph) {
            Role::Assigned(_) => Reason::Mapped,
            _ if glyph == 0 => Reason::FirstGlyph,
            role if reading.contradicts_cmap() && role != Role::RepairSpelling => Reason::Contradiction,
            _ if lost_its_claim => Reason::Clash,
            Role::RepairSpelling => Reason::Respelled,
            _ if reading.is_complete() && *reading.text == *meaning.text => Reason::Respelled,
            _ => Reason::StandsFor(meaning.evidence),
        }
    }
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
