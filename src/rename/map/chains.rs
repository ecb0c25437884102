//! Renames that hand names on to each other, and so must be made together or not at all.

use foldhash::{HashMap, HashSet};

use crate::text::show_name;

/// One glyph of an export, renamed or not.
pub(super) struct Glyph {
    pub old: Vec<u8>,
    pub new: Vec<u8>,
    pub code_points: Vec<char>,
    /// Its place among the glyphs of the export.
    pub order: usize,
}

impl Glyph {
    pub fn not_renamed(&self, why: &str) -> String {
        format!("{} is not renamed to {}: {why}", show_name(&self.old), show_name(&self.new))
    }
}

/// Each glyph takes the old name of the next. In a swap or a longer cycle, the last takes that of the first.
pub(super) struct Chain<'a> {
    /// Never empty.
    pub glyphs: Vec<&'a Glyph>,
}

impl Chain<'_> {
    pub fn is_cycle(&self) -> bool {
        self.glyphs.last().map(|last| &last.new) == self.glyphs.first().map(|first| &first.old)
    }

    /// Whether an earlier export has made these renames. `place` tells where the target has a glyph under a name,
    /// unless its code points show that to be some other. After a swap the same names are there, so then the code
    /// points must tell, or else the order.
    pub fn is_done<P: Ord + Copy>(&self, place: impl Fn(&Glyph, &[u8]) -> Option<P>) -> bool {
        let fit = |name: fn(&Glyph) -> &[u8]| {
            let places = self.glyphs.iter().map(|&glyph| Some((glyph.order, place(glyph, name(glyph))?)));
            let mut places: Vec<_> = places.collect::<Option<_>>()?;
            places.sort_unstable();
            Some(places.is_sorted_by_key(|&(_, in_target)| in_target))
        };
        fit(|glyph| &glyph.new) > fit(|glyph| &glyph.old)
    }
}

pub(super) fn chains(glyphs: &[Glyph]) -> Vec<Chain<'_>> {
    let renamed = || glyphs.iter().filter(|glyph| glyph.old != glyph.new);
    let mut waiting: HashMap<&[u8], &Glyph> = renamed().map(|glyph| (&glyph.old[..], glyph)).collect();
    let handed_on: HashSet<&[u8]> = renamed().map(|glyph| &glyph.new[..]).collect();
    let firsts = renamed().filter(|glyph| !handed_on.contains(&glyph.old[..]));
    // Whatever is still waiting after the chains that have a beginning is in a cycle.
    let chains = firsts.chain(renamed()).map(|first| Chain {
        glyphs: std::iter::successors(waiting.remove(&first.old[..]), |glyph| waiting.remove(&glyph.new[..])).collect(),
    });
    chains.filter(|chain| !chain.glyphs.is_empty()).collect()
}
