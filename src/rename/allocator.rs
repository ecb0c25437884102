//! Gives out names so that no two glyphs get the same one. Every clash between names is settled here.
//!
//! What becomes of a glyph that cannot have its name is up to a [`ClashPolicy`]:
//!
//! | Names from | The glyph that loses | Policy in |
//! |---|---|---|
//! | A scheme, or `fix` | is numbered, as `A.1` | `numbering.rs` |
//! | A map | makes the planner refuse the map | `map/assigned.rs` |
//! | A scheme of working names | keeps its old name | `working.rs` |
//! | A rule's proposal | gets no suggestion | `proposal.rs` |

use std::collections::VecDeque;

use foldhash::{HashMap, HashMapExt, HashSet};
use smallvec::SmallVec;

use super::Result;
use crate::agl::Name;

/// One glyph's claim to a name. A policy refers to it by its index in the list of claims.
pub(super) struct Claim<'a> {
    pub name: &'a [u8],
    /// Of two claims to one name, the lower rank wins, and then the earlier claim.
    pub rank: u8,
}

/// Why a claim is not granted.
#[derive(Clone, Copy)]
pub(super) enum Clash {
    /// Something that is not being renamed has the name.
    Reserved,
    /// This other claim has won it.
    Rival(usize),
}

pub(super) trait ClashPolicy {
    /// Whether the name belongs to something that is not being renamed.
    fn is_reserved(&self, claim: usize, name: &[u8]) -> bool;

    /// Whether two glyphs must have different names. They need not if no source has both.
    fn are_rivals(&self, _claim: usize, _other: usize) -> bool {
        true
    }

    /// The name that a glyph takes in place of the one that it lost, or the error that stops the plan. If that name is
    /// `is_taken`, as the glyph's old name may be, then the claim that had won it loses in turn.
    fn fall_back(&mut self, claim: usize, clash: Clash, is_taken: &dyn Fn(&[u8]) -> bool) -> Result<Name>;
}

/// Grants every claim that it can. Returns the others in order, each with the name that its glyph takes instead.
pub(super) fn allocate(claims: &[Claim], policy: &mut impl ClashPolicy) -> Result<Vec<(usize, Name)>> {
    let mut by_rank: Vec<usize> = (0..claims.len()).collect();
    by_rank.sort_by_key(|&claim| claims[claim].rank);
    let mut winners: HashMap<&[u8], SmallVec<[usize; 2]>> = HashMap::with_capacity(claims.len());
    let mut losers = Vec::new();
    for claim in by_rank {
        let name = claims[claim].name;
        if policy.is_reserved(claim, name) {
            losers.push((claim, Clash::Reserved));
            continue;
        }
        let earlier = winners.entry(name).or_default();
        match earlier.iter().find(|&&other| policy.are_rivals(claim, other)) {
            Some(&rival) => losers.push((claim, Clash::Rival(rival))),
            None => earlier.push(claim),
        }
    }
    losers.sort_unstable_by_key(|&(claim, _)| claim);

    let mut losers = VecDeque::from(losers);
    let (mut fallbacks, mut given) = (Vec::with_capacity(losers.len()), HashSet::<Name>::default());
    while let Some((claim, clash)) = losers.pop_front() {
        let is_taken = |name: &[u8]| winners.contains_key(name) || given.contains(name);
        let name = policy.fall_back(claim, clash, &is_taken)?;
        if let Some(owners) = winners.get_mut(&name[..]) {
            let rivals = owners.iter().filter(|&&owner| policy.are_rivals(claim, owner));
            losers.extend(rivals.map(|&owner| (owner, Clash::Reserved)));
            owners.retain(|&mut owner| !policy.are_rivals(claim, owner));
        }
        given.insert(name.clone());
        fallbacks.push((claim, name));
    }
    fallbacks.sort_unstable_by_key(|&(claim, _)| claim);
    Ok(fallbacks)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A glyph that loses keeps its old name. `x` is reserved, and a capital and a small letter are in different sources.
    struct KeepOld<'a>(Vec<&'a str>);

    impl ClashPolicy for KeepOld<'_> {
        fn is_reserved(&self, _: usize, name: &[u8]) -> bool {
            name == b"x"
        }

        fn are_rivals(&self, claim: usize, other: usize) -> bool {
            let is_capital = |claim: usize| self.0[claim].starts_with(char::is_uppercase);
            is_capital(claim) == is_capital(other)
        }

        fn fall_back(&mut self, claim: usize, _: Clash, _: &dyn Fn(&[u8]) -> bool) -> Result<Name> {
            Ok(self.0[claim].as_bytes().into())
        }
    }

    /// Takes each glyph's old name, the name that it claims, and the claim's rank.
    fn losers(glyphs: &[(&str, &str, u8)]) -> Vec<usize> {
        let claims: Vec<_> = glyphs.iter().map(|&(_, new, rank)| Claim { name: new.as_bytes(), rank }).collect();
        let mut policy = KeepOld(glyphs.iter().map(|&(old, ..)| old).collect());
        allocate(&claims, &mut policy).unwrap().into_iter().map(|(claim, _)| claim).collect()
    }

    #[test]
    fn the_lower_rank_wins_and_then_the_earlier_claim() {
        assert_eq!(losers(&[("a", "n", 1), ("b", "n", 0), ("c", "n", 0)]), [0, 2]);
    }

    #[test]
    fn a_swap_and_one_name_in_two_sources_are_granted() {
        assert_eq!(losers(&[("a", "b", 0), ("b", "a", 0), ("c", "n", 0), ("C", "n", 0)]), [0; 0]);
    }

    #[test]
    fn a_glyph_that_keeps_its_name_holds_up_all_that_waited_for_it() {
        assert_eq!(losers(&[("a", "b", 0), ("b", "c", 0), ("c", "x", 0), ("D", "c", 0)]), [0, 1, 2]);
    }
}
