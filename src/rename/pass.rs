//! One pass of the planner: from the names that a face has to the names that its glyphs should have.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::allocator::{self, Claim};
use super::candidate::Candidate;
use super::numbering::Numbering;
use super::{Action, Choices, KeepReason, Reason, Result, guards};
use crate::agl::spelling::NOTDEF;
use crate::agl::{self, Name};
use crate::font::{GlyphId, Names};
use crate::meaning::{Basis, Evidence, FixedName, Meanings, Policy};

type KeepReasons = HashMap<GlyphId, KeepReason>;

pub(super) struct Pass {
    pub names: Arc<Names>,
    pub moves: Vec<(GlyphId, Reason)>,
    /// By glyph id.
    pub kept: Vec<(GlyphId, KeepReason)>,
}

/// Takes one action for each glyph.
pub(super) fn pass<'a>(evidence: &Evidence<'a>, mut actions: Vec<Action<'a>>, choices: &Choices) -> Result<Pass> {
    // A map alone needs no evidence, which is most of the work.
    if choices.decided.is_none() && !actions.iter().any(|action| action.lets_planner_choose()) {
        let names: Names = evidence.ids().map(|glyph| given_name(evidence, &actions, glyph)).collect();
        let moves = names.differences(evidence.face.names()).map(|glyph| (glyph, Reason::Mapped)).collect();
        return Ok(Pass { names: names.into(), moves, kept: Vec::new() });
    }
    free_notdef(evidence, &mut actions);
    let mut keep_reasons = guards::restrict(evidence, &mut actions, choices)?;
    let meanings = Meanings::new(evidence, policy(evidence, &actions, &keep_reasons, choices));
    rename_followers(evidence, &meanings, &mut actions, &mut keep_reasons, choices)?;

    let cx = PassContext { evidence, actions: &actions, keep_reasons: &keep_reasons, meanings: &meanings, choices };
    let (wanted, kept) = cx.wanted_names();
    let numbered = cx.number_clashes(&wanted)?;

    let mut names: Vec<&[u8]> = evidence.ids().map(|glyph| given_name(evidence, &actions, glyph)).collect();
    wanted.iter().for_each(|wanted| names[wanted.glyph] = &wanted.name);
    numbered.iter().for_each(|(glyph, name)| names[*glyph] = name);
    let is_moved = |&glyph: &GlyphId| names[glyph] != evidence.name(glyph);
    let is_numbered = |glyph| numbered.binary_search_by_key(&glyph, |(loser, _)| *loser).is_ok();
    let with_reason = |glyph| (glyph, cx.reason(glyph, &wanted, is_numbered(glyph)));
    let moves = evidence.ids().filter(is_moved).map(with_reason).collect();
    Ok(Pass { names: Arc::new(names.into_iter().collect()), moves, kept })
}

/// The name that a glyph has unless the planner chooses one: the map's, or else its old one.
fn given_name<'a>(evidence: &Evidence<'a>, actions: &[Action<'a>], glyph: GlyphId) -> &'a [u8] {
    if let Action::Assign(name) = actions[glyph] { name } else { evidence.name(glyph) }
}

/// The name that the planner chose for a glyph, before clashes are settled.
struct WantedName {
    glyph: GlyphId,
    name: Name,
    /// In a clash an encoded glyph wins, and then one that has the name already: `A u0041 foo=0041` become `A.1 A.2 A`.
    rank: u8,
    /// The name spells what the glyph stands for. Otherwise it is only the old name, made legal.
    is_by_meaning: bool,
}

struct PassContext<'a> {
    evidence: &'a Evidence<'a>,
    actions: &'a [Action<'a>],
    keep_reasons: &'a KeepReasons,
    meanings: &'a Meanings<'a>,
    choices: &'a Choices,
}

impl<'a> PassContext<'a> {
    /// A name for what the glyph stands for, if the guards let it have one.
    fn by_meaning(&self, glyph: GlyphId) -> Option<(Candidate<'a>, Name)> {
        let (meaning, action) = (self.meanings.of(glyph), self.actions[glyph]);
        if action == Action::RepairSpelling || guards::lacks_evidence(meaning) {
            return None;
        }
        let mut candidate = Candidate::new(self.evidence, glyph, meaning, self.choices, action);
        let mut name = candidate.fit(b"");
        if self.choices.withholds(self.evidence, glyph, &name) {
            candidate = candidate.in_hex();
            name = candidate.fit(b"");
        }
        let is_harmful = meaning.basis != Basis::OwnText && guards::causes_new_finding(self.evidence, glyph, &name);
        (candidate.can_keep_text() && !is_harmful).then_some((candidate, name))
    }

    fn candidate(&self, glyph: GlyphId) -> Candidate<'a> {
        self.by_meaning(glyph)
            .map_or_else(|| Candidate::verbatim(self.evidence, glyph, self.choices), |(candidate, _)| candidate)
    }

    /// Names such as `.null`, and icons' names, stay and are reserved before any other.
    fn keeps_special_name(&self, glyph: GlyphId) -> bool {
        !glyph.is_notdef() && self.meanings.of(glyph).basis == Basis::KeptName
    }

    /// The name, and whether that rests on the glyph's meaning.
    fn wanted_name(&self, glyph: GlyphId) -> (Name, bool) {
        match self.actions[glyph] {
            _ if glyph.is_notdef() => (NOTDEF.into(), false),
            Action::Inherit(name) => (name.into(), true),
            _ => match self.by_meaning(glyph) {
                Some((_, name)) => (name, true),
                None => (Candidate::verbatim(self.evidence, glyph, self.choices).fit(b""), false),
            },
        }
    }

    /// The name that each glyph wants, and the glyphs that want another and may not have it.
    fn wanted_names(&self) -> (Vec<WantedName>, Vec<(GlyphId, KeepReason)>) {
        let is_chosen = |&glyph: &GlyphId| self.actions[glyph].lets_planner_choose() && !self.keeps_special_name(glyph);
        let most = self.actions.iter().filter(|action| action.lets_planner_choose()).count();
        let (mut wanted, mut kept) = (Vec::with_capacity(most), Vec::new());
        for glyph in self.evidence.ids().filter(is_chosen) {
            let (name, is_by_meaning) = self.wanted_name(glyph);
            let repairs_spelling = self.actions[glyph] == Action::RepairSpelling;
            let is_new = *name != *self.evidence.name(glyph);
            let reason = self.keep_reasons.get(&glyph).copied();
            kept.extend(reason.filter(|_| is_new || repairs_spelling).map(|reason| (glyph, reason)));
            if reason.is_none() || repairs_spelling {
                let by_cmap = matches!(self.meanings.of(glyph).basis, Basis::CodePoint | Basis::PrivateCodePoint);
                let already_has_it = !is_new && self.evidence.owns_its_name(glyph);
                let rank = match (by_cmap && !repairs_spelling, already_has_it) {
                    (true, true) => 0,
                    (true, false) => 1,
                    (false, true) => 2,
                    (false, false) => 3,
                };
                wanted.push(WantedName { glyph, name, rank, is_by_meaning });
            }
        }
        (wanted, kept)
    }

    /// The glyphs that cannot have the name that they want, in order, each with a numbered one.
    fn number_clashes(&self, wanted: &[WantedName]) -> Result<Vec<(GlyphId, Name)>> {
        let mut has_claim = vec![false; self.evidence.count()];
        wanted.iter().for_each(|wanted| has_claim[wanted.glyph] = true);
        let has_no_claim = |glyph: GlyphId| !has_claim[glyph];
        let is_assigned = |glyph| matches!(self.actions[glyph], Action::Assign(_));
        // The index of names finds most glyphs that stay. It lacks a map's new names, and all duplicates but one.
        let is_unindexed =
            |&glyph: &GlyphId| has_no_claim(glyph) && (is_assigned(glyph) || self.evidence.reading(glyph).is_shared);
        let given = |glyph| given_name(self.evidence, self.actions, glyph);
        let unindexed: HashSet<&[u8]> = self.evidence.ids().filter(is_unindexed).map(given).collect();
        let stays = |glyph| has_no_claim(glyph) && !is_assigned(glyph);

        let claims: Vec<_> = wanted.iter().map(|wanted| Claim { name: &wanted.name, rank: wanted.rank }).collect();
        let mut numbering = Numbering {
            claims: &claims,
            is_reserved: &|name| self.evidence.owner(name).is_some_and(stays) || unindexed.contains(name),
            candidate: &|claim| self.candidate(wanted[claim].glyph),
            max_length: self.choices.lengths.most,
            counters: HashMap::default(),
        };
        let numbered = allocator::allocate(&claims, &mut numbering)?;
        Ok(numbered.into_iter().map(|(claim, name)| (wanted[claim].glyph, name)).collect())
    }

    fn reason(&self, glyph: GlyphId, wanted: &[WantedName], is_numbered: bool) -> Reason {
        let (reading, meaning) = (self.evidence.reading(glyph), self.meanings.of(glyph));
        let is_by_meaning =
            || wanted.binary_search_by_key(&glyph, |wanted| wanted.glyph).is_ok_and(|at| wanted[at].is_by_meaning);
        match self.actions[glyph] {
            Action::Assign(_) if self.choices.is_decided(glyph) => Reason::Decided,
            Action::Assign(_) => Reason::Mapped,
            _ if glyph.is_notdef() => Reason::FirstGlyph,
            Action::RepairSpelling if is_numbered => Reason::Clash,
            Action::RepairSpelling => Reason::Respelled,
            _ if self.evidence.is_name_wrong(glyph) => Reason::WrongName,
            _ if reading.contradicts_cmap() || self.evidence.is_cmap_wrong(glyph) => Reason::Contradiction,
            _ if is_numbered => Reason::Clash,
            Action::Inherit(_) => Reason::Inherited,
            _ if reading.is_complete() && reading.text == meaning.text => Reason::Respelled,
            _ if !is_by_meaning() => Reason::StandsFor(Basis::None),
            _ => Reason::StandsFor(meaning.basis),
        }
    }
}

/// If glyph 0 is to become `.notdef`, no other glyph may stay that.
fn free_notdef(evidence: &Evidence, actions: &mut [Action]) {
    if actions.first().is_some_and(|&action| action != Action::Leave) {
        for (action, name) in actions.iter_mut().zip(evidence.face.names().iter()) {
            if *action == Action::Leave && name == NOTDEF {
                *action = Action::Repair;
            }
        }
    }
}

fn policy<'a>(
    evidence: &Evidence<'a>,
    actions: &[Action<'a>],
    keep_reasons: &KeepReasons,
    choices: &Choices,
) -> Policy<'a> {
    // An unencoded glyph may still follow its base glyph, and a right name means the same whether it stays or not.
    let is_unaffected =
        |glyph| evidence.standard_code_point(glyph).is_none() || evidence.reading(glyph).is_plainly_right();
    let fixed_name = |(glyph, &action): (GlyphId, &Action<'a>)| match action {
        Action::Assign(name) => Some((glyph, FixedName::Assigned(name))),
        Action::RepairSpelling => Some((glyph, FixedName::InDoubt)),
        Action::Leave if is_unaffected(glyph) => None,
        _ => (action == Action::Leave || keep_reasons.contains_key(&glyph)).then_some((glyph, FixedName::Stays)),
    };
    let fixed_names = evidence.ids().zip(actions).filter_map(fixed_name).collect();
    Policy { rename_private: choices.rename_private, max_length: choices.lengths.most, fixed_names }
}

/// A variant or ligature follows the glyphs that it is named after: when `Delta` becomes `uni0394`, `Delta.sc` becomes
/// `uni0394.sc`.
fn rename_followers(
    evidence: &Evidence,
    meanings: &Meanings,
    actions: &mut [Action],
    keep_reasons: &mut KeepReasons,
    choices: &Choices,
) -> Result<()> {
    let gets_other_text = |glyph: GlyphId| meanings.of(glyph).text != evidence.reading(glyph).text;
    let moves = |source: GlyphId, action: Action| match action {
        Action::Assign(name) => {
            let is_read_otherwise = || agl::decode(name, evidence.face.lists) != evidence.reading(source).text;
            choices.is_decided(source) && (gets_other_text(source) || is_read_otherwise())
        }
        action => action.lets_planner_choose() && gets_other_text(source),
    };
    // In a plan's last pass nothing moves, and then the other glyphs' meanings are not needed.
    if !evidence.ids().any(|glyph| moves(glyph, actions[glyph]) && meanings.can_be_component(glyph)) {
        return Ok(());
    }
    let is_built_from_others = |&glyph: &GlyphId| {
        let is_unencoded = evidence.standard_code_point(glyph).is_none();
        actions[glyph] == Action::Leave && is_unencoded && !meanings.components(glyph).is_empty()
    };
    let mut followers = Vec::from_iter(evidence.ids().filter(is_built_from_others));
    followers.retain(|&glyph| gets_other_text(glyph));
    // A glyph comes after its components, whose names are shorter.
    followers.sort_by_key(|&glyph| evidence.name(glyph).len());
    for glyph in followers {
        if meanings.components(glyph).iter().any(|&source| moves(source, actions[source])) {
            actions[glyph] = Action::Repair;
            keep_reasons.extend(guards::keep_reason(evidence, glyph, choices)?.map(|reason| (glyph, reason)));
        }
    }
    Ok(())
}
