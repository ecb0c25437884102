//! Replays or undoes a saved plan, by glyph id.

use std::path::Path;

use foldhash::HashMap;

use super::assigned::{Assigned, Assigner, MapRename};
use super::plan_json::{FontEntry, NameVersion};
use super::{MapOptions, Origin};
use crate::font::{self, Face, GlyphId};
use crate::rename::{Error, Result};
use crate::text::parse_name;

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
        Ok(assigned)
    }
}
