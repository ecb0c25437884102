//! Replays or undoes a saved plan, by glyph id.

use std::collections::BTreeMap;
use std::path::Path;

use foldhash::{HashMap, HashSet};

use super::assigned::{Assigned, Assigner, MapRename};
use super::plan_json::{CodePointsEntry, FontEntry, NameVersion};
use super::{MapOptions, Origin};
use crate::font::{self, Face, GlyphId};
use crate::rename::encode::EncodePlan;
use crate::rename::{Error, Result};
use crate::source::are_same_code_points;
use crate::text::{parse_name, show_name};
use crate::unicode::CodePoint;

/// The entries that may be one face's, in the plan's order.
pub struct Candidates {
    pub entries: Vec<FontEntry>,
    /// They were found by the font's path. Otherwise they were found by its glyph names.
    pub are_by_path: bool,
}

/// Where a saved plan's entries are kept. Those of a whole library need not be in memory.
pub trait SavedEntries: Sync {
    /// `None` if the plan has nothing to do with such a face, as it may be for some faces of a collection only.
    fn candidates(&self, font: &Path, face: &Face) -> Result<Option<Candidates>>;
}

pub struct SavedPlan {
    pub origin: Origin,
    pub map_options: MapOptions,
    pub entries: Box<dyn SavedEntries>,
}

impl SavedPlan {
    /// The versions of the names that a font may start with, and the version that it gets.
    fn versions(&self) -> ([NameVersion; 2], NameVersion) {
        match self.map_options.reverse {
            true => ([NameVersion::Last, NameVersion::Interim], NameVersion::First),
            false => ([NameVersion::First, NameVersion::Interim], NameVersion::Last),
        }
    }

    /// Each glyph with the name that it gets.
    fn steps(&self, entry: &FontEntry) -> Vec<(GlyphId, Vec<u8>)> {
        entry.renames.iter().map(|rename| (rename.glyph_id, rename.name_at(self.versions().1))).collect()
    }

    /// The entry to apply; `None` if the plan has nothing to do for this face.
    fn entry_for<'a>(&self, face: &Face, candidates: &'a Candidates) -> Result<Option<&'a FontEntry>> {
        let Candidates { entries, are_by_path } = candidates;
        let (starts, end) = self.versions();
        let mut fitting = entries.iter().rev().filter(|entry| entry.version_of(face, starts).is_some());
        // Of several runs on one font, the latest counts.
        let is_superseded = |other: &FontEntry, latest: &FontEntry| {
            other.path == latest.path || self.steps(other) == self.steps(latest)
        };
        let refusal = |problem: String| Err(Error::Map(format!("{}: {problem}", self.origin)));
        match (fitting.next(), entries.first()) {
            (Some(latest), _) if fitting.all(|other| is_superseded(other, latest)) => Ok(Some(latest)),
            (Some(_), _) => {
                refusal("several of its entries fit this font; give the font the path that it has in the plan".into())
            }
            // The face is already as the plan would leave it.
            _ if entries.iter().any(|entry| entry.mismatch(face, end).is_none()) => Ok(None),
            (None, Some(entry)) if *are_by_path => refusal(format!(
                "the plan is not for this font: {}",
                entry.mismatch(face, starts[0]).unwrap_or_default()
            )),
            _ => Err(font::Error::Refused(format!("{} has no entry for this font", self.origin)).into()),
        }
    }

    pub(super) fn assign(&self, path: &Path, mut assigner: Assigner) -> Result<Assigned> {
        let face = assigner.evidence.face;
        let Some(candidates) = self.entries.candidates(path, face)? else { return Ok(Assigned::default()) };
        let Some(entry) = self.entry_for(face, &candidates)? else { return Ok(Assigned::default()) };
        let steps = self.steps(entry);
        let mut targets = HashMap::default();
        if let Some((glyph, _)) = steps.iter().find(|(glyph, to)| *targets.entry(glyph).or_insert(to) != to) {
            return Err(Error::Map(format!("{}: glyph #{glyph} is renamed twice", self.origin)));
        }
        let strips = !steps.is_empty() && steps.iter().all(|(_, to)| to.is_empty());
        assigner.illegal_names |= strips;
        assigner.duplicates |= strips;
        let renames = steps.iter().map(|(glyph, to)| MapRename { glyph: *glyph, name: to, origin: &self.origin });
        let mut assigned = assigner.assign(renames.collect())?;
        let old_post_names = entry.old_post_names.iter().filter(|_| self.map_options.reverse);
        assigned.post_names = old_post_names.map(|old| (old.glyph_id, parse_name(&old.name))).collect();
        assigned.encoding = self.encoding(face, entry, &mut assigned.warnings)?;
        Ok(assigned)
    }

    /// `None` if the face has the code points that it is to get.
    fn encoding(&self, face: &Face, entry: &FontEntry, warnings: &mut Vec<String>) -> Result<Option<EncodePlan>> {
        let unfit = |problem: String| self.origin.error(format!("the plan is not for this font: {problem}"));
        let mut wanted = BTreeMap::new();
        for CodePointsEntry { glyph_id, from, to, .. } in &entry.code_points {
            let (start, end) = if self.map_options.reverse { (to, from) } else { (from, to) };
            let present = face.stated_code_points(*glyph_id);
            if are_same_code_points(present, end) {
                continue;
            } else if !are_same_code_points(present, start) {
                return Err(unfit(format!("glyph #{glyph_id} has other code points than it expects")));
            }
            wanted.insert(*glyph_id, end.clone());
        }
        if face.provenance.is_some() {
            warnings.extend(leave_out_shared(face, &mut wanted));
        }
        let plan = (!wanted.is_empty()).then(|| EncodePlan::assigning(face, wanted)).transpose();
        plan.map_err(|_| unfit("other glyphs have the code points that it gives".into()))
    }
}

/// A source can give two glyphs one code point, which stops some builds. An undo does not bring that fault back.
fn leave_out_shared(face: &Face, wanted: &mut BTreeMap<GlyphId, Vec<char>>) -> Vec<String> {
    let staying = face.names().ids().filter(|glyph| !wanted.contains_key(glyph));
    let mut taken: HashSet<char> = staying.flat_map(|glyph| face.stated_code_points(glyph)).copied().collect();
    let mut warnings = Vec::new();
    wanted.retain(|&glyph, code_points| {
        let (free, shared): (Vec<char>, Vec<char>) = code_points.iter().partition(|&&c| taken.insert(c));
        if !shared.is_empty() {
            let (name, shared) = (show_name(face.names().get(glyph)), CodePoint::join(&shared));
            warnings.push(format!("{name} does not get {shared} back, as another glyph has that"));
        }
        *code_points = free;
        !are_same_code_points(code_points, face.stated_code_points(glyph))
    });
    warnings
}
