//! Name maps: old names to new, in the formats that font sources use.

mod detect;
mod export;
mod goadb;
mod keyed;
mod saved_plan;
mod table;
#[cfg(test)]
mod tests;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

pub use detect::MapFormat;
pub use export::{Exported, export};
pub use saved_plan::{FontEntry, SCHEMA_VERSION};

use super::Choices;
use super::assigned::{Assigned, Licence, Wish};
use crate::agl::spelling::MAX_LENGTH;
use crate::font::Result;
use crate::meaning::Glyphs;
use crate::text::{self, show_name};

/// Room for a saved plan that renames two million glyphs.
pub const MAX_BYTES: usize = 256 << 20;

/// Where an entry was written: "names.csv:12", or an argument.
#[derive(Clone, Debug)]
pub struct Origin {
    source: Arc<str>,
    line: Option<usize>,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.source)?;
        self.line.map_or(Ok(()), |line| write!(f, ", line {line}"))
    }
}

/// One entry as a reader found it, with `\xNN` escapes still in its names.
#[derive(Debug)]
struct Row {
    old: String,
    new: String,
    line: Option<usize>,
}

/// A reader's complaint, and the line that it is about.
struct Problem(Option<usize>, String);

struct Entry {
    old: Vec<u8>,
    new: Vec<u8>,
    origin: Origin,
}

/// How a map met one face. Entries that only repeat a name are not counted as matches.
#[derive(Clone, Debug, Default)]
pub struct MapOutcome {
    pub matched: usize,
    /// Entries for glyphs that the face lacks.
    pub unmatched: usize,
    /// Entries whose new name the face has.
    pub matched_in_reverse: usize,
}

impl MapOutcome {
    pub fn add(&mut self, other: &Self) {
        self.matched += other.matched;
        self.unmatched += other.unmatched;
        self.matched_in_reverse += other.matched_in_reverse;
    }
}

pub struct NameMap {
    entries: Vec<Entry>,
    by_old_name: HashMap<Vec<u8>, usize>,
    saved_plan: Option<saved_plan::SavedPlan>,
    reverse: bool,
    max_length: usize,
}

impl NameMap {
    /// `max_length` is the user's own limit, if they gave one: otherwise any legal name is theirs to choose.
    pub fn new(reverse: bool, max_length: Option<usize>) -> Self {
        Self {
            entries: Vec::new(),
            by_old_name: HashMap::default(),
            saved_plan: None,
            reverse,
            max_length: max_length.unwrap_or(MAX_LENGTH),
        }
    }

    pub fn is_saved_plan(&self) -> bool {
        self.saved_plan.is_some()
    }

    /// The errors name the file and, where it has them, the line.
    pub fn add_file(
        &mut self,
        path: &Path,
        bytes: &[u8],
        format: Option<MapFormat>,
    ) -> std::result::Result<(), String> {
        let source: Arc<str> = path.to_string_lossy().into();
        let origin = |line| Origin { source: source.clone(), line };
        let located = |Problem(line, problem)| format!("{}: {problem}", origin(line));
        let decoded = text::decode_file(bytes);
        let rows = match format.map_or_else(|| detect::format(path, &decoded.text), Ok).map_err(located)? {
            MapFormat::Goadb => goadb::read(&decoded.text),
            MapFormat::Csv | MapFormat::Tsv => table::read(&decoded.text),
            MapFormat::Plist => keyed::read_plist(&decoded.text),
            MapFormat::Json | MapFormat::Plan => {
                match saved_plan::SavedPlan::read(&decoded.text, origin(None)).map_err(located)? {
                    Some(plan) => {
                        self.saved_plan = Some(plan);
                        return Ok(());
                    }
                    None => keyed::read_json(&decoded.text),
                }
            }
        };
        let rows = rows.map_err(located)?;
        if rows.is_empty() {
            return Err(located(Problem(None, "it holds no names to map".into())));
        }
        for row in rows {
            if decoded.guessed && !(row.old.is_ascii() && row.new.is_ascii()) {
                let problem =
                    format!("`{}` to `{}` is in an unknown code page; save the file as UTF-8", row.old, row.new);
                return Err(located(Problem(row.line, problem)));
            }
            self.add(&row.old, &row.new, origin(row.line))?;
        }
        Ok(())
    }

    /// Takes `OLD=NEW`.
    pub fn add_argument(&mut self, argument: &str) -> std::result::Result<(), String> {
        let origin = Origin { source: format!("--set {argument}").into(), line: None };
        if self.is_saved_plan() {
            return Err(format!("{origin}: a saved plan cannot be combined with other renames"));
        }
        // The new name is legal, so it holds no `=`.
        match argument.rsplit_once('=').filter(|(old, new)| !old.is_empty() && !new.is_empty()) {
            Some((old, new)) => self.add(old, new, origin),
            None => Err(format!("{origin}: expected OLD=NEW")),
        }
    }

    fn add(&mut self, old: &str, new: &str, origin: Origin) -> std::result::Result<(), String> {
        let [old, new] = (if self.reverse { [new, old] } else { [old, new] }).map(text::parse_name);
        match self.by_old_name.get(&old).map(|&index| &self.entries[index]) {
            Some(earlier) if earlier.new != new => {
                let [old, new, first] = [&old, &new, &earlier.new].map(|name| show_name(name));
                Err(format!("{origin}: {old} is renamed twice: to {new} here, and to {first} in {}", earlier.origin))
            }
            Some(_) => Ok(()),
            None => {
                self.by_old_name.insert(old.clone(), self.entries.len());
                self.entries.push(Entry { old, new, origin });
                Ok(())
            }
        }
    }

    pub(super) fn assign(
        &self,
        glyphs: &Glyphs,
        path: &Path,
        choices: &Choices,
        others_move: bool,
    ) -> Result<Assigned> {
        let duplicates = self.reverse && self.is_saved_plan();
        let licence = Licence { illegal_names: self.reverse, duplicates, max_length: self.max_length, others_move };
        if let Some(plan) = &self.saved_plan {
            return plan.assign(glyphs, path, self.reverse, choices, licence);
        }
        let mut wishes = Vec::new();
        for glyph in glyphs.ids() {
            let Some(entry) = self.by_old_name.get(glyphs.name(glyph)).map(|&index| &self.entries[index]) else {
                continue;
            };
            let wish = Wish { glyph, name: &entry.new, origin: &entry.origin };
            if glyphs.reading(glyph).is_duplicate && entry.old != entry.new {
                return Err(wish.refusal(
                    glyphs,
                    "several glyphs have the old name, so it would be a duplicate; run `glyphlint fix` first",
                ));
            }
            wishes.push(wish);
        }
        let mut outcome = MapOutcome::default();
        for entry in &self.entries {
            match (glyphs.owner(&entry.old), entry.old != entry.new) {
                (Some(_), renames) => outcome.matched += usize::from(renames),
                (None, _) => {
                    outcome.unmatched += 1;
                    outcome.matched_in_reverse += usize::from(glyphs.owner(&entry.new).is_some());
                }
            }
        }
        Ok(Assigned { outcome, ..Assigned::new(glyphs, wishes, choices, licence)? })
    }
}
