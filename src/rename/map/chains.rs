//! Renames that hand names on to each other, and so must be made together or not at all.

use foldhash::{HashMap, HashSet};

/// One glyph of an export, renamed or not.
pub(super) struct Glyph {
    pub old: Vec<u8>,
    pub new: Vec<u8>,
    pub code_points: Vec<char>,
    /// Its place among the glyphs of the export.
    pub order: usize,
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
