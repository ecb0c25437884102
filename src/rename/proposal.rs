//! Names that a rule proposes and only a person may apply, such as `f_i` for an `f_l` that GSUB makes from f and i.

use foldhash::HashMap;

use super::allocator::{Claim, Clash, ClashPolicy, allocate};
use super::candidate::Candidate;
use super::{Action, Choices, Result};
use crate::agl::{Name, spelling};
use crate::font::GlyphId;
use crate::meaning::{Evidence, Meaning};

pub enum Proposal {
    /// To be spelled as the planner spells any name.
    Meaning(Meaning),
    Name(Name),
}

/// The names that `rename --set` would accept, each by itself or all together: legal, short enough and free.
pub fn proposed_names(
    evidence: &Evidence,
    proposals: impl Iterator<Item = (GlyphId, Proposal)>,
    choices: &Choices,
) -> Result<HashMap<GlyphId, Name>> {
    let spelled = proposals.filter_map(|(glyph, proposal)| Some((glyph, spell(evidence, glyph, proposal, choices)?)));
    let spelled: Vec<_> = spelled.collect();
    let claims: Vec<_> = spelled.iter().map(|(_, name)| Claim { name, rank: 0 }).collect();
    let losers = allocate(&claims, &mut NothingMoves(evidence))?;
    let mut names: HashMap<_, _> = spelled.iter().cloned().collect();
    for (claim, _) in losers {
        names.remove(&spelled[claim].0);
    }
    Ok(names)
}

fn spell(evidence: &Evidence, glyph: GlyphId, proposal: Proposal, choices: &Choices) -> Option<Name> {
    let name = match proposal {
        Proposal::Name(name) => name,
        Proposal::Meaning(meaning) => {
            let candidate = Candidate::new(evidence, glyph, &meaning, choices, Action::Repair);
            candidate.can_keep_text().then(|| candidate.fit(b""))?
        }
    };
    spelling::validate(&name, choices.lengths.most).is_ok().then_some(name)
}

/// Any of the proposals may be turned down, so none can count on another to free a name.
struct NothingMoves<'a>(&'a Evidence<'a>);

impl ClashPolicy for NothingMoves<'_> {
    fn is_reserved(&self, _: usize, name: &[u8]) -> bool {
        self.0.owner(name).is_some()
    }

    fn fall_back(&mut self, _: usize, _: Clash, _: &dyn Fn(&[u8]) -> bool) -> Result<Name> {
        Ok(Name::new())
    }
}
