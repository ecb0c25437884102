//! The planner's own answer to a clash: the glyph that loses `A` becomes `A.1`, and the next `A.2`.

use foldhash::HashMap;

use super::Result;
use super::allocator::{Claim, Clash, ClashPolicy};
use super::candidate::Candidate;
use crate::agl::Name;

pub(super) struct Numbering<'a> {
    pub claims: &'a [Claim<'a>],
    pub is_reserved: &'a dyn Fn(&[u8]) -> bool,
    /// Spells a claim's name again, so that the number fits the limit.
    pub candidate: &'a dyn Fn(usize) -> Candidate<'a>,
    pub max_length: usize,
    /// The last number that each name was given.
    pub counters: HashMap<&'a [u8], usize>,
}

impl ClashPolicy for Numbering<'_> {
    fn is_reserved(&self, _: usize, name: &[u8]) -> bool {
        (self.is_reserved)(name)
    }

    fn fall_back(&mut self, claim: usize, _: Clash, is_taken: &dyn Fn(&[u8]) -> bool) -> Result<Name> {
        let (wanted, candidate) = (self.claims[claim].name, (self.candidate)(claim));
        if let Some(name) = candidate.in_place_of_a_number().filter(|name| !(self.is_reserved)(name) && !is_taken(name))
        {
            return Ok(name);
        }
        // Long names that are cut to the same start share a counter, or each would try all the others' numbers.
        let kept_length = wanted.len().min(self.max_length - ".65535".len() - "_.".len());
        let counter = self.counters.entry(&wanted[..kept_length]).or_default();
        loop {
            *counter += 1;
            let numbered = candidate.fit(format!(".{counter}").as_bytes());
            // If even the numbered name is over the limit, the uncut one is no worse, and may be unique without a
            // number.
            let uncut = (numbered.len() > self.max_length).then(|| candidate.uncut());
            let mut names = uncut.into_iter().chain([numbered]);
            if let Some(free) = names.find(|name| !(self.is_reserved)(name) && !is_taken(name)) {
                return Ok(free);
            }
        }
    }
}
