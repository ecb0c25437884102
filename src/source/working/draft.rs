//! What new working names do to a source's files.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::survey::Sheet;
use super::{Pin, Pinning, Renames, Role, Surveyed};
use crate::font::{Location, Result};
use crate::source::{FileChange, Kind};

const AUTOMATIC_CODE: &str = "automatic features or classes have some of these names; Glyphs makes those from the names, \
                              and may make others when it next updates them";
const CROSSED_FILES: &str = "a glyph stays in the file that is named for another, which builds do not mind; \
                             in Glyphs, save the package under a new name before you edit it";

pub struct Draft {
    /// A file can have several.
    pub changes: Vec<FileChange>,
    pub tallies: Vec<Tally>,
    pub pins: Vec<Pin>,
    pub leftovers: Vec<Leftover>,
    /// What may break, and why.
    pub doubts: Vec<(Location, String)>,
    /// About what an editor or another build may do later.
    pub cautions: Vec<String>,
}

/// How many references of each kind change in a file.
pub struct Tally {
    pub path: Arc<Path>,
    pub references: BTreeMap<Role, usize>,
}

/// The old names that stay on one line.
pub struct Leftover {
    pub at: Location,
    pub names: Vec<String>,
}

impl Surveyed {
    /// `renames` must leave no two glyphs one name. Those for other sources change what these share with this one.
    pub fn draft(&self, renames: &Renames, pinning: Pinning) -> Result<Draft> {
        let own = renames.iter().filter(|(old, _)| self.survey.glyphs.contains(*old));
        let mut pairs: Vec<(&str, &str)> = own.map(|(old, new)| (&**old, &**new)).collect();
        pairs.sort_unstable();
        let doubts =
            self.survey.doubts.iter().filter_map(|doubt| Some((doubt.at.clone(), doubt.about(renames, &pairs)?)));
        let mut doubts: Vec<_> = doubts.collect();
        doubts.dedup_by(|(one, _), (other, _)| one == other);
        let (mut changes, pins) = self.pins(renames, pinning)?;
        let (new_names, mut tallies) = (renames.values().map(|name| &**name).collect(), Vec::new());
        for sheet in &self.survey.sheets {
            let (change, tally) = sheet.rewritten(renames, &new_names);
            if !tally.references.is_empty() {
                changes.push(change);
                tallies.push(tally);
            }
        }
        let leftovers = self.survey.sheets.iter().flat_map(|sheet| sheet.leftovers(renames)).collect();
        Ok(Draft { changes, tallies, pins, leftovers, doubts, cautions: self.cautions(renames, &pairs) })
    }

    fn cautions(&self, renames: &Renames, pairs: &[(&str, &str)]) -> Vec<String> {
        let hands_names_on = pairs.iter().any(|(_, new)| self.survey.has_glyph(new));
        let stale_goadb =
            self.survey.unused_goadb.as_ref().filter(|(_, names)| names.iter().any(|name| renames.contains_key(name)));
        let cautions = [
            self.touches_automatic_code(renames).then(|| AUTOMATIC_CODE.into()),
            (hands_names_on && self.project.kind == Kind::GlyphsPackage).then(|| CROSSED_FILES.into()),
            stale_goadb.map(|(path, _)| {
                format!("{} would be left stale; if makeotf builds this, give it with --goadb", path.display())
            }),
        ];
        cautions.into_iter().flatten().collect()
    }

    fn touches_automatic_code(&self, renames: &Renames) -> bool {
        let references = self.survey.sheets.first().map_or(&[][..], |sheet| &sheet.references);
        self.survey.automatic_code.iter().any(|code| {
            let within = references[references.partition_point(|found| found.spot.range.start < code.start)..].iter();
            let mut names = within.take_while(|found| found.spot.range.start < code.end).flat_map(|found| &found.names);
            names.any(|name| renames.contains_key(name))
        })
    }
}

impl Sheet {
    fn rewritten(&self, renames: &Renames, new_names: &HashSet<&str>) -> (FileChange, Tally) {
        let (mut edits, mut references) = (Vec::new(), BTreeMap::new());
        for reference in &self.references {
            if reference.rewrite(renames, |name| new_names.contains(name), &mut edits) {
                *references.entry(reference.role).or_default() += 1;
            }
        }
        (FileChange::new(&self.file, edits), Tally { path: self.file.path.clone(), references })
    }

    fn leftovers(&self, renames: &Renames) -> Vec<Leftover> {
        let old = self.mentions.iter().filter(|(_, name)| renames.contains_key(name));
        let old: Vec<_> = old.map(|(offset, name)| (self.file.location(*offset), name)).collect();
        let leftover = |line: &[(Location, &String)]| {
            let mut seen = HashSet::default();
            let names = line.iter().map(|&(_, name)| name).filter(|&name| seen.insert(name));
            Leftover { at: line[0].0.clone(), names: names.cloned().collect() }
        };
        old.chunk_by(|(one, _), (other, _)| one.line == other.line).map(leftover).collect()
    }
}
