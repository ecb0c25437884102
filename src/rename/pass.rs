//! One pass of the planner: from the names that a face has to the names that its glyphs should have.

use std::sync::Arc;

use foldhash::HashMap;

use super::candidate::Candidate;
use super::clashes::{self, Claim};
use super::{Choices, Hold, Reason, Role, guards};
use crate::agl::Name;
use crate::agl::spelling::NOTDEF;
use crate::font::{GlyphId, Names, Result};
use crate::meaning::{Basis, FixedName, Glyphs, Meanings, Policy, Side};

type Holds = HashMap<GlyphId, Hold>;

pub struct Pass {
    pub names: Arc<Names>,
    pub moves: Vec<(GlyphId, Reason)>,
    /// By glyph id.
    pub kept: Vec<(GlyphId, Hold)>,
}

/// Takes one role for each glyph.
pub fn pass<'a>(glyphs: &Glyphs<'a>, roles: &[Role<'a>], choices: &Choices) -> Result<Pass> {
    let mut roles = roles.to_vec();
    free_notdef(glyphs, &mut roles);
    let mut holds = guards::restrain(glyphs, &mut roles, choices)?;
    let meanings = Meanings::new(glyphs, &policy(glyphs, &roles, &holds, choices));
    draw_in_followers(glyphs, &meanings, &mut roles, &mut holds, choices)?;

    let namer = Namer { glyphs, roles: &roles, holds: &holds, meanings: &meanings, choices };
    let (claims, kept) = namer.claims();
    let numbered = namer.settle(&claims);

    let mut names: Vec<&[u8]> = glyphs.ids().map(|glyph| namer.name_without_claim(glyph)).collect();
    claims.iter().for_each(|claim| names[usize::from(claim.glyph)] = &claim.name);
    numbered.iter().for_each(|(glyph, name)| names[usize::from(*glyph)] = name);
    let is_moved = |&glyph: &GlyphId| names[usize::from(glyph)] != glyphs.name(glyph);
    let lost_its_claim = |glyph| numbered.binary_search_by_key(&glyph, |(loser, _)| *loser).is_ok();
    let moves = glyphs
        .ids()
        .filter(is_moved)
        .map(|glyph| (glyph, namer.reason(glyph, &claims, lost_its_claim(glyph))))
        .collect();
    Ok(Pass { names: Arc::new(names.into_iter().collect()), moves, kept })
}

struct Namer<'a> {
    glyphs: &'a Glyphs<'a>,
    roles: &'a [Role<'a>],
    holds: &'a Holds,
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

    /// A name for what the glyph stands for, if the guards let it have one.
    fn by_meaning(&self, glyph: GlyphId) -> Option<(Candidate<'a>, Name)> {
        let (meaning, role) = (self.meanings.of(glyph), self.role(glyph));
        if role == Role::RepairSpelling || guards::lacks_evidence(meaning) {
            return None;
        }
        let candidate = Candidate::new(self.glyphs, glyph, meaning, self.choices, role);
        let name = candidate.fit(b"");
        let is_harmful = meaning.basis != Basis::OwnText && guards::is_newly_faulted(self.glyphs, glyph, &name);
        (candidate.can_keep_text() && !is_harmful).then_some((candidate, name))
    }

    fn candidate(&self, glyph: GlyphId) -> Candidate<'a> {
        self.by_meaning(glyph)
            .map_or_else(|| Candidate::verbatim(self.glyphs, glyph, self.choices), |(candidate, _)| candidate)
    }

    /// Housekeeping names and icons' names stay, and are reserved before any other.
    fn keeps_special_name(&self, glyph: GlyphId) -> bool {
        glyph > 0 && self.meanings.of(glyph).basis == Basis::KeptName
    }

    /// The name, and whether that rests on the glyph's meaning.
    fn wanted_name(&self, glyph: GlyphId) -> (Name, bool) {
        match self.role(glyph) {
            _ if glyph == 0 => (NOTDEF.into(), false),
            Role::Inherits(name) => (name.into(), true),
            _ => match self.by_meaning(glyph) {
                Some((_, name)) => (name, true),
                None => (Candidate::verbatim(self.glyphs, glyph, self.choices).fit(b""), false),
            },
        }
    }

    /// The name that each glyph wants, and the glyphs that want another and may not have it.
    fn claims(&self) -> (Vec<Claim>, Vec<(GlyphId, Hold)>) {
        let free = self.roles.iter().filter(|role| role.is_free()).count();
        let (mut claims, mut kept) = (Vec::with_capacity(free), Vec::new());
        for glyph in self.glyphs.ids().filter(|&glyph| self.role(glyph).is_free() && !self.keeps_special_name(glyph)) {
            let (name, is_by_meaning) = self.wanted_name(glyph);
            let repairs_spelling = self.role(glyph) == Role::RepairSpelling;
            let is_new = *name != *self.glyphs.name(glyph);
            let hold = self.holds.get(&glyph).copied();
            kept.extend(hold.filter(|_| is_new || repairs_spelling).map(|hold| (glyph, hold)));
            if hold.is_none() || repairs_spelling {
                let by_cmap = matches!(self.meanings.of(glyph).basis, Basis::CodePoint | Basis::PrivateCodePoint);
                let already_has_it = !is_new && self.glyphs.owns_its_name(glyph);
                claims.push(Claim {
                    glyph,
                    name,
                    is_mapped: by_cmap && !repairs_spelling,
                    already_has_it,
                    is_by_meaning,
                });
            }
        }
        (claims, kept)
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
        clashes::settle(is_reserved, claims, self.choices.lengths.most, |glyph| self.candidate(glyph))
    }

    fn reason(&self, glyph: GlyphId, claims: &[Claim], lost_its_claim: bool) -> Reason {
        let (reading, meaning) = (self.glyphs.reading(glyph), self.meanings.of(glyph));
        let is_by_meaning =
            || claims.binary_search_by_key(&glyph, |claim| claim.glyph).is_ok_and(|at| claims[at].is_by_meaning);
        match self.role(glyph) {
            Role::Assigned(_) => Reason::Mapped,
            _ if glyph == 0 => Reason::FirstGlyph,
            Role::RepairSpelling if lost_its_claim => Reason::Clash,
            Role::RepairSpelling => Reason::Respelled,
            _ if reading.contradicts_cmap() => match self.glyphs.verdict(glyph) {
                Some(verdict) if verdict.wrong_side == Side::Name => Reason::WrongName,
                _ => Reason::Contradiction,
            },
            _ if self.glyphs.is_cmap_wrong(glyph) => Reason::Contradiction,
            _ if lost_its_claim => Reason::Clash,
            Role::Inherits(_) => Reason::Inherited,
            _ if reading.is_complete() && reading.text == meaning.text => Reason::Respelled,
            _ if !is_by_meaning() => Reason::StandsFor(Basis::None),
            _ => Reason::StandsFor(meaning.basis),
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

fn policy<'a>(glyphs: &Glyphs<'a>, roles: &[Role<'a>], holds: &Holds, choices: &Choices) -> Policy<'a> {
    let fixed_name = |(glyph, &role): (GlyphId, &Role<'a>)| match role {
        Role::Assigned(name) => Some((glyph, FixedName::Assigned(name))),
        Role::RepairSpelling => Some((glyph, FixedName::InDoubt)),
        // An unencoded glyph may still be drawn in, and a name that is right reads the same whether it stays or not.
        Role::Leave if glyphs.standard_code_point(glyph).is_none() || glyphs.reading(glyph).is_plainly_right() => None,
        _ => (role == Role::Leave || holds.contains_key(&glyph)).then_some((glyph, FixedName::Stays)),
    };
    let fixed_names = glyphs.ids().zip(roles).filter_map(fixed_name).collect();
    Policy { rename_private: choices.rename_private, max_length: choices.lengths.most, fixed_names }
}

/// A variant or ligature that was to be left moves with its sources, if they take its text with them.
fn draw_in_followers(
    glyphs: &Glyphs,
    meanings: &Meanings,
    roles: &mut [Role],
    holds: &mut Holds,
    choices: &Choices,
) -> Result<()> {
    let gets_other_text = |glyph: GlyphId| meanings.of(glyph).text != glyphs.reading(glyph).text;
    for &(glyph, ref sources) in &meanings.followers {
        let moves = |&source: &GlyphId| roles[usize::from(source)].is_free() && gets_other_text(source);
        if roles[usize::from(glyph)] == Role::Leave && gets_other_text(glyph) && sources.iter().any(moves) {
            roles[usize::from(glyph)] = Role::Repair;
            holds.extend(guards::hold(glyphs, glyph, choices)?.map(|hold| (glyph, hold)));
        }
    }
    Ok(())
}
