//! Renames that pass names on, and so must be made together: `Delta` to `uni0394`, and `uni2206` to `Delta`.

use foldhash::{HashMap, HashSet};

use crate::text::show_name;

/// One glyph of an export, renamed or not.
pub(super) struct ExportedGlyph {
    pub old: Vec<u8>,
    pub new: Vec<u8>,
    pub code_points: Vec<char>,
    /// Its place among the glyphs of the export.
    pub order: usize,
}

impl ExportedGlyph {
    pub fn not_renamed(&self, why: &str) -> String {
        format!("{} is not renamed to {}: {why}", show_name(&self.old), show_name(&self.new))
    }
}

/// Each glyph takes the old name of the next. In a swap or a longer cycle, the last takes that of the first.
pub(super) struct Chain<'a> {
    /// Never empty.
    pub glyphs: Vec<&'a ExportedGlyph>,
}

impl Chain<'_> {
    pub fn is_cycle(&self) -> bool {
        self.glyphs.last().map(|last| &last.new) == self.glyphs.first().map(|first| &first.old)
    }

    /// Whether an earlier export has made these renames. `position` finds a glyph in the map or source by name, and
    /// gives `None` if its code points differ. After a swap both names are still there, so the code points decide, or
    /// else the order.
    pub fn is_done<P: Ord + Copy>(&self, position: impl Fn(&ExportedGlyph, &[u8]) -> Option<P>) -> bool {
        self.is_in_order(|glyph| position(glyph, &glyph.new)) > self.is_in_order(|glyph| position(glyph, &glyph.old))
    }

    /// Whether a map or source has the glyphs in the font's order; `None` if it lacks one of them.
    pub fn is_in_order<P: Ord + Copy>(&self, position: impl Fn(&ExportedGlyph) -> Option<P>) -> Option<bool> {
        let positions = self.glyphs.iter().map(|&glyph| Some((glyph.order, position(glyph)?)));
        let mut positions: Vec<_> = positions.collect::<Option<_>>()?;
        positions.sort_unstable();
        Some(positions.is_sorted_by_key(|&(_, in_target)| in_target))
    }
}

pub(super) fn chains(glyphs: &[ExportedGlyph]) -> Vec<Chain<'_>> {
    let renamed = || glyphs.iter().filter(|glyph| glyph.old != glyph.new);
    let mut pending: HashMap<&[u8], &ExportedGlyph> = renamed().map(|glyph| (&glyph.old[..], glyph)).collect();
    let handed_on: HashSet<&[u8]> = renamed().map(|glyph| &glyph.new[..]).collect();
    let firsts = renamed().filter(|glyph| !handed_on.contains(&glyph.old[..]));
    // The renames that remain after the chains with a first glyph are in cycles.
    let chains = firsts.chain(renamed()).map(|first| Chain {
        glyphs: std::iter::successors(pending.remove(&first.old[..]), |glyph| pending.remove(&glyph.new[..])).collect(),
    });
    chains.filter(|chain| !chain.glyphs.is_empty()).collect()
}
