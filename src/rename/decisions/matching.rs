//! Finds the glyph of each row in one face.
//!
//! The same table is given again after it has been carried out, so a row finds its glyph in either state:
//! `Ghe,uni0413` is about the glyph `Ghe`, or else about `uni0413`.

use std::cmp::Ordering;
use std::sync::atomic;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::row::Row;
use crate::font::{Face, GlyphId};
use crate::meaning::{Agreement, Evidence, Reading};
use crate::rename::{Error, Result};
use crate::source::are_same_code_points;
use crate::text::show_name;
use crate::unicode::Database;

type Glyphs = SmallVec<[GlyphId; 1]>;

pub(super) struct Match<'a> {
    pub row: &'a Row,
    /// The glyphs that have the row's old name and are in its scope. Only duplicates make several.
    before: Glyphs,
    /// The glyph that is as the row would leave it.
    after: Option<GlyphId>,
    pub is_done: bool,
}

impl Match<'_> {
    pub fn glyphs(&self) -> &[GlyphId] {
        if self.is_done { self.after.as_slice() } else { &self.before }
    }

    /// One glyph has the old name and another the new one, as before and after a swap.
    fn is_in_doubt(&self) -> bool {
        !self.is_done && self.row.renames() && self.after.is_some() && !self.before.is_empty()
    }
}

#[derive(Default)]
pub(super) struct Matches<'a> {
    pub all: Vec<Match<'a>>,
    pub warnings: Vec<String>,
    pub refusal: Option<Error>,
}

pub(super) fn find<'a>(face: &Face, rows: impl Iterator<Item = &'a Row>) -> Matches<'a> {
    let index = NameIndex::of(face);
    let mut matches = Matches { all: rows.map(|row| index.glyphs_of(row)).collect(), ..Matches::default() };
    matches.settle_chains_and_swaps(face);
    matches
}

struct NameIndex<'a> {
    face: &'a Face,
    by_name: HashMap<&'a [u8], Glyphs>,
}

impl<'a> NameIndex<'a> {
    /// As in a map, an old name that is no glyph's production name can be a working name.
    fn of(face: &'a Face) -> Self {
        let mut by_name = HashMap::<_, Glyphs>::default();
        for glyph in face.names().ids().filter(|_| face.has_names()) {
            by_name.entry(face.names().get(glyph)).or_default().push(glyph);
        }
        for (glyph, in_source) in GlyphId::enumerate(face.source_glyphs()) {
            by_name.entry(in_source.working_name.as_bytes()).or_insert_with(|| [glyph].into());
        }
        Self { face, by_name }
    }

    fn named(&self, name: &[u8]) -> impl Iterator<Item = GlyphId> {
        self.by_name.get(name).into_iter().flatten().copied()
    }

    fn glyphs_of<'r>(&self, row: &'r Row) -> Match<'r> {
        let cmap = &self.face.cmap;
        let is_in_scope = |&glyph: &GlyphId| row.scope.covers_code_points(cmap.code_points(glyph));
        let is_as_decided = |glyph: &GlyphId| match &row.code_points {
            Some(wanted) => are_same_code_points(wanted, cmap.code_points(*glyph)),
            None => is_in_scope(glyph),
        };
        let has_final_name = |&glyph: &GlyphId| row.new.as_ref().is_none_or(|new| self.face.names().get(glyph) == new);
        let before: Glyphs = self.named(&row.old).filter(|_| !row.is_for_whole_font()).filter(is_in_scope).collect();
        let mut candidates = self.named(row.final_name()).filter(|_| row.changes_its_glyph());
        let after = candidates.find(|glyph| has_final_name(glyph) && is_as_decided(glyph));
        if !before.is_empty() || after.is_some() || row.is_for_whole_font() || self.was_renamed_by_fix(row) {
            row.is_found.store(true, atomic::Ordering::Relaxed);
        }
        let is_done = after.is_some_and(|after| before.iter().all(|&glyph| glyph == after));
        Match { row, before, after, is_done }
    }

    /// A row that only corrects code points leaves the name to `fix`, and then knows its glyph by those alone.
    fn was_renamed_by_fix(&self, row: &Row) -> bool {
        let first = row.code_points.iter().flatten().next();
        row.new.is_none() && first.is_some_and(|&c| self.face.cmap.glyph(c).is_some())
    }
}

impl Matches<'_> {
    /// After `a,b` and `b,c` there is still a glyph named `b`. It is known to be the former `a`, as no `a` is left.
    fn settle_chains_and_swaps(&mut self, face: &Face) {
        let in_doubt = || self.all.iter().enumerate().filter(|(_, found)| found.is_in_doubt());
        let mut by_glyph_before = HashMap::<GlyphId, Vec<usize>>::default();
        in_doubt().for_each(|(index, found)| by_glyph_before.entry(found.before[0]).or_default().push(index));
        let first_glyphs: Vec<_> = in_doubt().map(|(_, found)| found.before[0]).collect();

        let done = self.all.iter().filter(|found| found.is_done && found.row.renames());
        let mut renamed: Vec<GlyphId> = done.filter_map(|found| found.after).collect();
        while let Some(glyph) = renamed.pop() {
            for index in by_glyph_before.remove(&glyph).unwrap_or_default() {
                self.all[index].is_done = true;
                renamed.extend(self.all[index].after);
            }
        }
        let evidence = std::cell::LazyCell::new(|| Evidence::new(face));
        for first in first_glyphs {
            let (mut path, mut glyph) = (Vec::new(), Some(first));
            while let Some(rows) = glyph.and_then(|glyph| by_glyph_before.remove(&glyph)) {
                glyph = self.all[rows[0]].after;
                path.extend(rows);
            }
            if !path.is_empty() && glyph == Some(first) {
                self.settle_swap(&path, &evidence);
            }
        }
    }

    fn settle_swap(&mut self, rows: &[usize], evidence: &Evidence) {
        match is_still_to_swap(&Vec::from_iter(rows.iter().map(|&index| &self.all[index])), evidence) {
            Ok(true) => {}
            Ok(false) => {
                rows.iter().for_each(|&index| self.all[index].is_done = true);
                let row = self.all[rows[0]].row;
                let [old, new] = [&row.old, row.final_name()].map(show_name);
                let origin = &row.origin;
                self.warnings.push(format!("{origin}: {old} and {new} are taken to be swapped already"));
            }
            Err(refusal) => drop(self.refusal.get_or_insert(refusal)),
        }
    }
}

/// A swap leaves the same names behind, so only the glyphs can show that it has been made: `endash=2014 emdash=2013`
/// are still to be swapped. If the code points are swapped too, the drawings show it.
fn is_still_to_swap(rows: &[&Match], evidence: &Evidence) -> Result<bool> {
    let face = evidence.face;
    if rows.iter().all(|found| found.row.code_points.is_some()) {
        let is_misdrawn = |found: &&Match| face.swaps().any(|swap| swap.glyph == found.before[0]);
        return Ok(rows.iter().any(is_misdrawn));
    }
    let fits = |glyph: GlyphId, name: &[u8]| {
        let reading = Reading::of_glyph(face, glyph, name, &Database::default());
        match evidence.code_points(glyph) {
            [] => evidence.contradiction(glyph, &reading).is_none(),
            _ => matches!(reading.agreement, Agreement::Same | Agreement::Decomposition),
        }
    };
    let fit_now = rows.iter().filter(|found| fits(found.before[0], &found.row.old)).count();
    let fit_swapped = rows.iter().filter(|found| fits(found.before[0], found.row.final_name())).count();
    match fit_swapped.cmp(&fit_now) {
        Ordering::Equal => {
            let row = rows[0].row;
            let problem = "the names are swapped, and nothing shows whether that has been done; \
                           add `only at`, or swap them once with `rename --set`";
            Err(row.origin.refusal(&show_name(&row.old), &show_name(row.final_name()), problem))
        }
        order => Ok(order.is_gt()),
    }
}
