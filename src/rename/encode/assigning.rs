//! Gives some glyphs exactly the code points that are asked for, and changes nothing else.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::plan::{EncodePlan, MappingSource, code_points_of};
use crate::font::{Face, GlyphId, is_in_mac_roman};
use crate::source::are_same_code_points;

/// Why the glyphs cannot have the code points.
#[derive(Debug, PartialEq)]
pub enum Conflict {
    /// To a cmap, glyph 0 means that the character is missing.
    EncodedNotdef,
    GivenTwice(char, [GlyphId; 2]),
    /// Glyphs that are not listed have some of the code points.
    Taken(Vec<Holder>),
}

#[derive(Debug, PartialEq)]
pub struct Holder {
    pub glyph: GlyphId,
    /// Never empty.
    pub would_lose: Vec<char>,
    pub would_keep: Vec<char>,
}

impl EncodePlan {
    /// A glyph loses a code point only if it is listed, so a swap lists both.
    pub fn assigning(face: &Face, wanted: BTreeMap<GlyphId, Vec<char>>) -> Result<Self, Conflict> {
        let owners = owners(&wanted)?;
        let elsewhere = face.cmap.elsewhere_by_glyph();
        let (mut plan, mut holders) = (Self::default(), Vec::new());
        for glyph in face.names().ids() {
            let old = code_points_of(face, &elsewhere, glyph);
            match wanted.get(&glyph) {
                Some(new) if are_same_code_points(&old, new) => {}
                Some(new) => plan.replace(glyph, old, new),
                None if glyph.is_notdef() => {}
                None => {
                    let (would_lose, would_keep): (Vec<_>, _) = old.into_iter().partition(|c| owners.contains_key(c));
                    holders.extend((!would_lose.is_empty()).then_some(Holder { glyph, would_lose, would_keep }));
                }
            }
        }
        if !holders.is_empty() {
            return Err(Conflict::Taken(holders));
        }
        plan.code_points.by_glyph = wanted;
        plan.mac_roman = plan.corrected_mac_roman(face);
        plan.add_warnings(face);
        Ok(plan)
    }

    fn replace(&mut self, glyph: GlyphId, old: Vec<char>, new: &[char]) {
        let [before, after] = [&old[..], new].map(|list| BTreeSet::from_iter(list.iter().copied()));
        self.removals.extend(before.difference(&after).map(|&c| (c, glyph)));
        self.additions.extend(after.difference(&before).map(|&c| (c, (MappingSource::Assigned, glyph))));
        self.previous.insert(glyph, old);
    }

    /// An entry follows the Unicode subtables only if it agreed with them, as some fonts keep another encoding under the
    /// name of Mac Roman. `None` if nothing changes.
    fn corrected_mac_roman(&self, face: &Face) -> Option<Vec<(char, GlyphId)>> {
        let old = face.cmap.mac_roman.as_ref()?;
        let mut entries = BTreeMap::from_iter(old.iter().copied());
        let agreed = |c: char| {
            let in_mac_roman = old.binary_search_by_key(&c, |&(c, _)| c).ok().map(|at| old[at].1);
            is_in_mac_roman(c) && in_mac_roman == face.cmap.glyph(c)
        };
        for (c, _) in self.removals.iter().filter(|&&(c, _)| agreed(c)) {
            entries.remove(c);
        }
        entries.extend(self.additions.iter().filter(|&(&c, _)| agreed(c)).map(|(&c, &(_, glyph))| (c, glyph)));
        Some(Vec::from_iter(entries)).filter(|new| new != old)
    }
}

fn owners(wanted: &BTreeMap<GlyphId, Vec<char>>) -> Result<HashMap<char, GlyphId>, Conflict> {
    let mut owners = HashMap::default();
    for (glyph, c) in wanted.iter().flat_map(|(&glyph, list)| list.iter().map(move |&c| (glyph, c))) {
        match owners.insert(c, glyph) {
            _ if glyph.is_notdef() => return Err(Conflict::EncodedNotdef),
            Some(other) if other != glyph => return Err(Conflict::GivenTwice(c, [other, glyph])),
            _ => {}
        }
    }
    Ok(owners)
}
