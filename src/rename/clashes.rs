//! Gives each glyph a name that no other has.

use foldhash::{HashMap, HashSet, HashSetExt};

use super::candidate::Candidate;
use crate::agl::Name;
use crate::font::GlyphId;

pub(super) struct Claim {
    pub glyph: GlyphId,
    pub name: Name,
    pub is_mapped: bool,
    pub already_has_it: bool,
    /// As against the old name, repaired.
    pub is_by_meaning: bool,
}

/// Returns the glyphs that lost their claim, each with the name it gets instead.
pub(super) fn settle<'a>(
    is_reserved: impl Fn(&[u8]) -> bool,
    claims: &'a [Claim],
    limit: usize,
    candidate: impl Fn(GlyphId) -> Candidate<'a>,
) -> Vec<(GlyphId, Name)> {
    let mut taken: HashSet<&[u8]> = HashSet::with_capacity(claims.len());
    let mut losers = Vec::new();
    for precedence in [(true, true), (true, false), (false, true), (false, false)] {
        let claims = claims.iter().filter(|claim| (claim.is_mapped, claim.already_has_it) == precedence);
        losers.extend(claims.filter(|claim| is_reserved(&claim.name) || !taken.insert(&claim.name)));
    }
    losers.sort_unstable_by_key(|claim| claim.glyph);

    // Names that are cut to make room for a number share a counter, or each would try all the others' numbers.
    let counted_length = limit - ".65535".len() - "_.".len();
    let mut counters: HashMap<&[u8], usize> = HashMap::default();
    let mut given: HashSet<Name> = HashSet::with_capacity(losers.len());
    let numbered = losers.into_iter().map(|claim| {
        let candidate = candidate(claim.glyph);
        let counter = counters.entry(&claim.name[..claim.name.len().min(counted_length)]).or_default();
        loop {
            *counter += 1;
            let name = candidate.fit(format!(".{counter}").as_bytes());
            // Where a number cannot bring it within the limit either, the suffix it has tells it apart just as well.
            let uncut = (name.len() > limit).then(|| candidate.uncut());
            if let Some(free) = uncut
                .into_iter()
                .chain([name])
                .find(|name| !is_reserved(name) && !taken.contains(&name[..]) && given.insert(name.clone()))
            {
                return (claim.glyph, free);
            }
        }
    });
    numbered.collect()
}
