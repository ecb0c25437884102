//! The edits that new working names make to a source's files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::index::IndexedFile;
use super::risk::Renamed;
use super::{IndexedSource, Pin, Pinning, ReferenceKind, Renames};
use crate::font::{Location, Result};
use crate::source::FileChange;
use crate::source::source_font::WorkingRenames;

/// The changes, not yet verified, with what a report says of them.
pub struct WorkingEdits {
    /// A file can have several.
    pub changes: Vec<FileChange>,
    pub counts: Vec<ReferenceCounts>,
    pub pins: Vec<Pin>,
    pub leftovers: Vec<LeftoverMention>,
    /// What may break in the build, and why.
    pub risks: Vec<(Location, String)>,
    /// Warnings of what an editor or another build may do later.
    pub cautions: Vec<String>,
}

/// How many references of each kind change in a file.
pub struct ReferenceCounts {
    pub path: Arc<Path>,
    pub references: BTreeMap<ReferenceKind, usize>,
}

/// The old names that stay on one line, as in a comment.
pub struct LeftoverMention {
    pub at: Location,
    pub names: Vec<String>,
}

impl IndexedSource {
    /// `renames` must give no two glyphs one name. It may have renames for other sources, which change the files that
    /// those share with this one.
    pub fn edits(&self, renames: &Renames, pinning: Pinning) -> Result<WorkingEdits> {
        let index = &self.index;
        let (mut changes, pins) = self.pin_implied(renames, pinning)?;
        let (new_names, mut counts) = (renames.values().map(|name| &**name).collect(), Vec::new());
        for file in &index.files {
            let (change, in_file) = file.rewritten(renames, &new_names);
            if !in_file.references.is_empty() {
                changes.push(change);
                counts.push(in_file);
            }
        }
        let leftovers = index.files.iter().flat_map(|file| file.leftovers(renames)).collect();
        let renamed = self.renamed(renames);
        let cautions = index.cautions.iter().filter_map(|check| check(&renamed)).collect();
        Ok(WorkingEdits { changes, counts, pins, leftovers, risks: self.risks(&renamed), cautions })
    }

    fn renamed<'a>(&self, renames: &'a Renames) -> Renamed<'a> {
        let own = renames.iter().filter(|(old, _)| self.index.has_glyph(old));
        let mut pairs: Vec<(&str, &str)> = own.map(|(old, new)| (&**old, &**new)).collect();
        pairs.sort_unstable();
        Renamed { all: renames, pairs }
    }

    /// One for each line, and none if all the source's own glyphs keep their names.
    fn risks(&self, renamed: &Renamed) -> Vec<(Location, String)> {
        let risks = self.index.risks.iter().filter(|_| !renamed.pairs.is_empty());
        let mut risks: Vec<_> = risks.filter_map(|risk| Some((risk.at.clone(), (risk.check)(renamed)?))).collect();
        risks.dedup_by(|(one, _), (other, _)| one == other);
        risks
    }

    fn pin_implied(&self, renames: &Renames, pinning: Pinning) -> Result<(Vec<FileChange>, Vec<Pin>)> {
        let (mut changes, mut pins, options) = (Vec::new(), Vec::new(), &self.project.options);
        for (font, face) in self.project.fonts_and_faces() {
            changes
                .extend(font.files.pin_implied(&WorkingRenames { font, face, renames, pinning, options }, &mut pins)?);
        }
        // Every master gets the same pins.
        let mut seen = BTreeSet::new();
        pins.retain(|pin| seen.insert(pin.clone()));
        Ok((changes, pins))
    }
}

impl IndexedFile {
    fn rewritten(&self, renames: &Renames, new_names: &HashSet<&str>) -> (FileChange, ReferenceCounts) {
        let (mut edits, mut references) = (Vec::new(), BTreeMap::new());
        for reference in &self.references {
            if reference.rewrite(renames, |name| new_names.contains(name), &mut edits) {
                *references.entry(reference.kind).or_default() += 1;
            }
        }
        (FileChange::new(&self.text, edits), ReferenceCounts { path: self.text.path.clone(), references })
    }

    fn leftovers(&self, renames: &Renames) -> Vec<LeftoverMention> {
        let old = self.mentions.iter().filter(|(_, name)| renames.contains_key(name));
        let old: Vec<_> = old.map(|(offset, name)| (self.text.location(*offset), name)).collect();
        let leftover = |line: &[(Location, &String)]| {
            let mut seen = HashSet::default();
            let names = line.iter().map(|&(_, name)| name).filter(|&name| seen.insert(name));
            LeftoverMention { at: line[0].0.clone(), names: names.cloned().collect() }
        };
        old.chunk_by(|(one, _), (other, _)| one.line == other.line).map(leftover).collect()
    }
}
