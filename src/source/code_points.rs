//! New code points for the glyphs of one font, in terms that every format has.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::glyph::Glyph;
use crate::font::{Error, GlyphId, Location, Result};
use crate::text::printable_briefly;
use crate::unicode::CodePoint;

#[derive(Clone, Debug, Default)]
pub struct NewCodePoints {
    /// All that each of these glyphs is to have, in the order to write. A glyph may have them in the default master
    /// already, and lack them in another.
    pub by_glyph: BTreeMap<GlyphId, Vec<char>>,
    /// A master that gives one of these glyphs some other code point keeps that too.
    pub only_adds: bool,
}

/// Order and repeats make no difference to a cmap.
pub fn are_same_code_points(one: &[char], other: &[char]) -> bool {
    BTreeSet::from_iter(one) == BTreeSet::from_iter(other)
}

/// New code points by working name, which is how the masters of a font know a glyph.
pub(super) struct CodePointsByName<'a> {
    lists: HashMap<&'a str, &'a [char]>,
    owners: HashMap<char, &'a str>,
    only_adds: bool,
}

impl<'a> CodePointsByName<'a> {
    /// `glyphs` are those of the default master.
    pub fn new(new: &'a NewCodePoints, glyphs: &'a [Glyph]) -> Self {
        let named = || new.by_glyph.iter().map(|(&glyph, list)| (&*glyphs[glyph].name, &list[..]));
        let owners = named().flat_map(|(name, list)| list.iter().map(move |&c| (c, name))).collect();
        Self { lists: named().collect(), owners, only_adds: new.only_adds }
    }

    /// What to write for a glyph of any master; `None` if it stays as it is.
    pub fn to_write(&self, glyph: &Glyph) -> Option<Vec<char>> {
        let mut list = self.lists.get(&*glyph.name)?.to_vec();
        if self.only_adds {
            let present = BTreeSet::from_iter(&glyph.code_points);
            list.retain(|c| !present.contains(c));
            list.splice(0..0, glyph.code_points.iter().copied());
        }
        Some(list).filter(|list| !are_same_code_points(list, &glyph.code_points))
    }

    /// Fails if two glyphs of a master would have one of the new code points, which stops a build.
    pub fn require_no_clash(&self, glyphs: &[Glyph]) -> Result<()> {
        let gaining: BTreeSet<&str> =
            glyphs.iter().filter(|glyph| self.to_write(glyph).is_some()).map(|glyph| &*glyph.name).collect();
        let keeps_its_own = |glyph: &&Glyph| self.only_adds || !self.lists.contains_key(&*glyph.name);
        for glyph in glyphs.iter().filter(keeps_its_own) {
            for &c in &glyph.code_points {
                let owner = self.owners.get(&c).filter(|&&owner| *owner != *glyph.name && gaining.contains(owner));
                if let Some(owner) = owner {
                    return Err(clash(c, owner, &glyph.name, glyph.code_points_at.as_ref().unwrap_or(&glyph.at)));
                }
            }
        }
        Ok(())
    }
}

/// `holder` has the code point at a place that the default master does not show.
pub(super) fn clash(c: char, wanted_by: &str, holder: &str, at: &Location) -> Error {
    let ([wanted_by, holder], c) = ([wanted_by, holder].map(printable_briefly), CodePoint::from(c));
    Error::Refused(format!("{wanted_by} cannot get {c}, which {holder} has at {at}; take it away there first"))
}
