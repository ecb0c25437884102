//! What the plans of `fix` or `rename` add up to. A glyph that six styles rename counts once.

use super::{FamilyCounter, FamilyMember};
use crate::audit::Fingerprint;
use crate::font::{Face, GlyphId};
use crate::pipeline::Renaming;
use crate::rename::KeepReason;
use crate::text::{count, grouped};

/// How many fonts, or sources, there are, and how many of them change.
#[derive(Clone, Copy, Default)]
pub struct Changed {
    pub changed: usize,
    pub all: usize,
}

/// "Renamed 5 glyphs in 1 source and 2 of 3 fonts.", where `what` is "5 glyphs" and `kinds` have the nouns.
pub fn rename_sentence(what: &str, kinds: &[(Changed, &str)], is_dry_run: bool) -> String {
    let is_nothing = kinds.iter().all(|(files, _)| files.changed == 0);
    let share = |&(Changed { changed, all }, noun): &(Changed, &str)| match changed {
        0 => (is_nothing && (all > 0 || kinds.len() == 1)).then(|| count(all, noun)),
        _ if changed == all => Some(count(all, noun)),
        _ => Some(format!("{} of {}", grouped(changed), count(all, noun))),
    };
    let files = Vec::from_iter(kinds.iter().filter_map(share)).join(" and ");
    match (is_nothing, is_dry_run) {
        (true, _) => format!("Nothing to rename in {files}."),
        (_, true) => format!("Would rename {what} in {files}."),
        (_, false) => format!("Renamed {what} in {files}."),
    }
}

#[derive(Default)]
pub struct PlanTotals {
    counter: FamilyCounter,
    sources: Changed,
    fonts: Changed,
    changes_built_fonts: bool,
    renames: usize,
    /// The glyphs that get new code points.
    encoded: usize,
    /// The renames that wait for `--trust-cmap`.
    pub undecided: usize,
    /// The errors, warnings and notes that `fix` leaves.
    pub left: [usize; 3],
}

impl PlanTotals {
    pub fn add(&mut self, member: &FamilyMember, face: &Face, Renaming { plan, left, .. }: &Renaming) {
        let (is_built, changes) = (self.counter.start(member), plan.changes_font());
        self.changes_built_fonts |= is_built && changes;
        let files = if member.is_source() { &mut self.sources } else { &mut self.fonts };
        files.all += 1;
        files.changed += usize::from(plan.changes_names());
        let of =
            |what: &str, glyph: GlyphId| Fingerprint::of((what, plan.before.get(glyph), face.cmap.code_points(glyph)));
        self.renames += self.counter.count_new(plan.renames().map(|(glyph, _)| of("renamed", glyph)));
        self.encoded += self.counter.count_new(plan.new_code_points().map(|(glyph, ..)| of("encoded", glyph)));
        let undecided = plan.kept.iter().filter(|&(_, &reason)| reason == KeepReason::CmapInDoubt);
        self.undecided += self.counter.count_new(undecided.map(|(&glyph, _)| of("undecided", glyph)));
        for (total, findings) in self.left.iter_mut().zip(left) {
            *total += self.counter.count_new(findings.iter().copied());
        }
    }

    /// What was renamed, and what that means for sources and the fonts built from them.
    pub fn sentences(&self, is_dry_run: bool) -> Vec<String> {
        let kinds = [(self.sources, "source"), (self.fonts, "font")];
        let kinds = if self.sources.all == 0 { &kinds[1..] } else { &kinds };
        let remarks = [
            (self.sources.changed > 0, "In a source only production names change; the working names stay."),
            (self.changes_built_fonts, "The next build replaces the built fonts; --sources-only leaves them alone."),
        ];
        let remarks = remarks.into_iter().filter(|&(applies, _)| applies).map(|(_, remark)| remark.into());
        let verb = if is_dry_run { "Would correct" } else { "Corrected" };
        let encoded =
            (self.encoded > 0).then(|| format!("{verb} the code points of {}.", count(self.encoded, "glyph")));
        [rename_sentence(&count(self.renames, "glyph"), kinds, is_dry_run)]
            .into_iter()
            .chain(encoded)
            .chain(remarks)
            .collect()
    }
}
