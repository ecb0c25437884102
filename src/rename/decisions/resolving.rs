//! Combines the rows that match a glyph into one decision.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::decided::{Decided, DecidedName};
use super::matching::{self, Match};
use super::row::Row;
use super::table::Decisions;
use crate::font::{Face, Fault, GlyphId};
use crate::rename::map::Origin;
use crate::rename::{Error, Result};
use crate::source::are_same_code_points;
use crate::text::show_name;

/// A table of decisions, as it applies to one file.
#[derive(Clone, Debug)]
pub struct DecisionsFor {
    pub table: Arc<Decisions>,
    /// Absolute and in NFC. A row's `only in file` is compared with its end.
    pub full_path: PathBuf,
}

/// A row that matches one glyph of a face.
#[derive(Clone, Copy)]
struct Claim<'a> {
    face: &'a Face,
    found: &'a Match<'a>,
}

impl Claim<'_> {
    /// Of the rows for one glyph, the highest counts. One that has found the glyph under its old name beats one that
    /// only finds its new name there, and then the narrower scope wins.
    fn rank(&self) -> impl Ord + use<> {
        (!self.found.is_done, self.found.row.scope.narrowness())
    }
}

impl DecisionsFor {
    /// Until it is given a path, no row that is limited to a file applies.
    pub fn any_file(table: Arc<Decisions>) -> Self {
        Self { table, full_path: PathBuf::new() }
    }

    /// For faces that share their names.
    pub fn decide(&self, faces: &[&Face]) -> Decided {
        let match_rows = |face: &&Face| matching::find(face, self.table.rows_for(&self.full_path, face));
        let matches: Vec<_> = faces.iter().map(match_rows).collect();
        let (mut decided, mut claims) = (Decided::default(), BTreeMap::<GlyphId, Vec<Claim>>::new());
        for (&face, of_face) in faces.iter().zip(&matches) {
            decided.warnings.extend_from_slice(&of_face.warnings);
            decided.refuse(of_face.refusal.clone());
            for found in &of_face.all {
                decided.add_row(face, found);
                found.glyphs().iter().for_each(|&glyph| claims.entry(glyph).or_default().push(Claim { face, found }));
            }
            let stray_names: foldhash::HashSet<_> = face.faults().iter().filter_map(Fault::stray_name).collect();
            let is_about_stray = |row: &&Row| str::from_utf8(&row.old).is_ok_and(|old| stray_names.contains(old));
            let rows = of_face.all.iter().map(|found| found.row);
            rows.filter(is_about_stray).for_each(|row| row.is_found.store(true, Ordering::Relaxed));
        }
        for (glyph, claims) in claims {
            let outcome = decided.choose_name(glyph, &claims).and(decided.choose_code_points(glyph, &claims));
            decided.refuse(outcome.err());
        }
        decided.taken = decided.names.values().map(|decided| decided.name.clone()).collect();
        decided
    }
}

impl Decided {
    /// Adds `afterwards`, which is what a second run would decide for `face` as the first run leaves it. So the row
    /// `uni0413,Gee` also applies to a `Ghe` that `fix` names `uni0413`. Fails if a glyph would be changed twice, or if
    /// there is anything to add and `is_last_chance` is set.
    pub fn joined(&self, afterwards: Self, face: &Face, is_last_chance: bool) -> Result<Self> {
        let refusal = |glyph: GlyphId, origin: &Origin| {
            let name = show_name(face.names().get(glyph));
            origin.error(format!(
                "a second run would apply it to glyph #{glyph}, by then named {name}; limit it with `only at`"
            ))
        };
        let mut joined = Self { refusal: afterwards.refusal.clone(), ..self.clone() };
        for (glyph, later) in afterwards.renames(face) {
            if joined.names.insert(glyph, later.clone()).is_some() || is_last_chance {
                return Err(refusal(glyph, &later.origin));
            }
            joined.taken.insert(later.name.clone());
        }
        for (&index, of_face) in &afterwards.code_points {
            for (&glyph, later) in of_face {
                if joined.code_points.entry(index).or_default().insert(glyph, later.clone()).is_some() || is_last_chance
                {
                    return Err(refusal(glyph, &later.1));
                }
            }
        }
        Ok(joined)
    }

    fn refuse(&mut self, refusal: Option<Error>) {
        self.refusal = self.refusal.take().or(refusal);
    }

    fn add_row(&mut self, face: &Face, found: &Match) {
        let row = found.row;
        if row.changes_its_glyph() && !found.glyphs().is_empty() {
            self.old_names.entry(row.old.clone()).or_default().push(row.scope.clone());
        }
        if row.changes_its_glyph() && found.glyphs().len() > 1 {
            let problem = format!("several glyphs are named {}; tell them apart with `only at`", show_name(&row.old));
            self.refuse(Some(row.origin.error(problem)));
        }
        if row.accepted.is_empty() {
            return;
        }
        for &glyph in found.glyphs() {
            self.accepted.entry((face.index, glyph)).or_default().add(&row.accepted);
        }
        if row.scope.code_points.is_none() {
            self.accepted_without_glyph.entry((face.index, row.old.clone())).or_default().add(&row.accepted);
        }
    }

    /// A new name beats an acceptance of the same rank.
    fn choose_name(&mut self, glyph: GlyphId, claims: &[Claim]) -> Result<()> {
        let rank = |claim: &Claim| (claim.rank(), claim.found.row.new.is_some());
        let has_say = |claim: &&Claim| claim.found.row.new.is_some() || !claim.found.row.accepted.is_empty();
        let Some(best) = claims.iter().filter(has_say).rev().max_by_key(|claim| rank(claim)) else { return Ok(()) };
        let (own, row) = (best.face.names().get(glyph), best.found.row);
        let name = row.new.as_deref().unwrap_or(own);
        let is_typed = claims.iter().any(|claim| claim.found.row.new.as_deref() == Some(name));
        self.names.insert(glyph, DecidedName { name: name.into(), is_typed, origin: row.origin.clone() });
        let mut rivals = claims.iter().filter(|claim| rank(claim) == rank(best)).map(|claim| claim.found.row);
        match rivals.find(|other| other.new != row.new) {
            Some(other) => {
                let problem = format!("{} renames it to {}", row.origin, show_name(name));
                Err(other.origin.refusal(&show_name(own), &show_name(other.final_name()), &problem))
            }
            None => Ok(()),
        }
    }

    /// Each face has a cmap of its own.
    fn choose_code_points(&mut self, glyph: GlyphId, claims: &[Claim]) -> Result<()> {
        for of_face in claims.chunk_by(|one, next| one.face.index == next.face.index) {
            let wishes = || of_face.iter().filter_map(|claim| Some((claim, claim.found.row.code_points.as_ref()?)));
            let Some((best, wanted)) = wishes().rev().max_by_key(|(claim, _)| claim.rank()) else { continue };
            let (face, origin) = (best.face, &best.found.row.origin);
            let mut rivals = wishes().filter(|(claim, _)| claim.rank() == best.rank());
            if let Some((other, _)) = rivals.find(|(_, other)| !are_same_code_points(other, wanted)) {
                let name = show_name(face.names().get(glyph));
                return Err(other.found.row.origin.error(format!("{name} gets other code points from {origin}")));
            }
            if !are_same_code_points(face.stated_code_points(glyph), wanted) {
                self.code_points.entry(face.index).or_default().insert(glyph, (wanted.clone(), origin.clone()));
            }
        }
        Ok(())
    }
}
