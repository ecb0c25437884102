//! Writes plans as a map from old names to new, so that the fix can go back into the sources.

use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::chains::ExportedGlyph;
use super::into_source::{self, Obstacles, SourceNames};
use super::row::{MapContent, Row};
use super::{MapFormat, detect, goadb, object, plist, table, undo};
use crate::agl::spelling::{self, MAX_LENGTH};
use crate::font::Face;
use crate::rename::{self, Error, Plan};
use crate::source::plist::EMPTY;
use crate::text::{Editable, Problem, count, decode_file, grouped, parse_name, show_name};

/// The renames of many faces: each old name once, in glyph order.
#[derive(Default)]
pub struct MapExport {
    glyphs: Vec<ExportedGlyph>,
    /// For each old name, its place in `glyphs` and the first of `fonts` that has it.
    by_old_name: HashMap<Vec<u8>, (usize, usize)>,
    fonts: Vec<PathBuf>,
    /// The number of renames that a map cannot express, as a name is empty or a duplicate.
    left_out: usize,
    /// Merge with the renames in the existing map, so that one undo reverses both.
    is_undo: bool,
}

impl MapExport {
    pub fn add(&mut self, path: &Path, face: &Face, plan: &Plan) -> rename::Result<()> {
        let mut seen = HashSet::default();
        let duplicates: HashSet<&[u8]> = plan.before.iter().filter(|name| !seen.insert(*name)).collect();
        self.fonts.push(path.into());
        for glyph in plan.before.ids() {
            let (old, new) = (plan.before.get(glyph), plan.after.get(glyph));
            if old != new && (old.is_empty() || new.is_empty() || duplicates.contains(old)) {
                self.left_out += 1;
            } else if !old.is_empty() {
                self.add_glyph(old, new, face.cmap.code_points(glyph))?;
            }
        }
        Ok(())
    }

    pub fn of_working_names() -> Self {
        Self { is_undo: true, ..Self::default() }
    }

    /// Takes each glyph of a source, with its old name and its new one.
    pub fn add_working_names(&mut self, path: &Path, glyphs: &[(&str, &str)]) -> rename::Result<()> {
        self.fonts.push(path.into());
        glyphs.iter().try_for_each(|(old, new)| self.add_glyph(old.as_bytes(), new.as_bytes(), &[]))
    }

    /// Takes a glyph of the latest font.
    fn add_glyph(&mut self, old: &[u8], new: &[u8], code_points: &[char]) -> rename::Result<()> {
        let (order, latest) = (self.glyphs.len(), self.fonts.len() - 1);
        let (known, font) = *self.by_old_name.entry(old.into()).or_insert((order, latest));
        if known == order {
            let code_points = code_points.into();
            self.glyphs.push(ExportedGlyph { old: old.into(), new: new.into(), code_points, order });
        } else if self.glyphs[known].new != new {
            let [old, first, new] = [old, &self.glyphs[known].new, new].map(show_name);
            let (a, b) = (self.fonts[font].display(), self.fonts[latest].display());
            let or_plan = if self.is_undo { "" } else { ", or export a JSON plan" };
            let problem = format!("{old} becomes {first} in {a} but {new} in {b}; export each font by itself{or_plan}");
            return Err(Error::Map(problem));
        }
        Ok(())
    }

    /// `existing` is the file's content, which must be a map of the same format.
    pub fn write(&self, path: &Path, format: MapFormat, existing: Option<&[u8]>) -> Result<MapContent, Problem> {
        let mut written = match (format, existing) {
            (MapFormat::Plist, None) => plist::edit(&Editable::new(EMPTY.as_bytes())?, &self.glyphs, true)?,
            (MapFormat::Goadb, None) => {
                let (bytes, summary) = (goadb::write(&self.glyphs, "\n").into(), count(self.glyphs.len(), "line"));
                MapContent { bytes, summary, warnings: Vec::new() }
            }
            (_, None) => self.write_rows(format, &[]),
            (_, Some(bytes)) => self.update(path, format, bytes).map_err(|problem| {
                problem.reworded(|cause| format!("{cause}; it is left as it is, so export to a new file"))
            })?,
        };
        written.warnings.splice(..0, self.left_out_warning().map(Problem::new));
        Ok(written)
    }

    fn left_out_warning(&self) -> Option<String> {
        let renames = (self.left_out > 0).then(|| count(self.left_out, "rename"))?;
        Some(format!("{renames} with a duplicate or empty name left out; only a JSON plan can record those"))
    }

    pub fn names_for_source(&self, source: &Face, obstacles: Obstacles) -> SourceNames {
        let mut result = into_source::names_for_source(&self.glyphs, source, obstacles);
        result.skipped.splice(..0, self.left_out_warning());
        result
    }

    fn update(&self, path: &Path, format: MapFormat, bytes: &[u8]) -> Result<MapContent, Problem> {
        let decoded = decode_file(bytes);
        let is_not =
            |problem: Problem| problem.reworded(|cause| format!("it is not {}: {cause}", format.description()));
        detect::require(format, path, &decoded.text).map_err(is_not)?;
        let rows = match format {
            MapFormat::Plist => {
                let is_lib = path.file_name().is_some_and(|name| name.eq_ignore_ascii_case("lib.plist"));
                return plist::edit(&Editable::new(bytes)?, &self.glyphs, is_lib);
            }
            MapFormat::Goadb => {
                goadb::read(&decoded.text).and_then(|rows| self.plausible(rows)).map_err(is_not)?;
                return goadb::edit(&Editable::new(bytes)?, &self.glyphs);
            }
            MapFormat::Csv | MapFormat::Tsv => match table::read(&decoded.text).map_err(is_not)? {
                table if table.rows.is_empty() && !table.has_header => Err(Problem::new("it has no names")),
                table if table.has_notes => {
                    return Err(Problem::new("it has notes or other columns, which would be lost"));
                }
                table if table.has_header => Ok(table.rows),
                table => self.plausible(table.rows),
            },
            MapFormat::Json | MapFormat::Plan => object::read(&decoded.text).and_then(|rows| self.plausible(rows)),
        };
        if decoded.guessed {
            return Err(Problem::new("it is in an unknown code page"));
        }
        let rows = rows.map_err(is_not)?;
        if !self.is_undo {
            return Ok(self.write_rows(format, &rows));
        }
        let (glyphs, rows) = undo::continued(&self.glyphs, rows)?;
        let by_old_name = glyphs.iter().map(|glyph| (glyph.old.clone(), (glyph.order, 0))).collect();
        Ok(Self { glyphs, by_old_name, ..Self::default() }.write_rows(format, &rows))
    }

    /// Refuses a file that only parses as a map, such as a price list with `Bold,30`: it has more illegal new names
    /// than names of the font's glyphs.
    fn plausible(&self, rows: Vec<Row>) -> Result<Vec<Row>, Problem> {
        let names = rows.iter().flat_map(|row| row.new.iter().chain([&row.old]));
        let known = names.filter(|name| self.by_old_name.contains_key(&parse_name(name))).count();
        let is_illegal =
            |row: &&Row| row.new.as_ref().is_some_and(|new| spelling::validate(new.as_bytes(), MAX_LENGTH).is_err());
        match rows.iter().find(is_illegal) {
            Some(row) if known < rows.iter().filter(is_illegal).count() => {
                Err(Problem::at(row.line, format!("`{}` is not a glyph name", row.new.as_deref().unwrap_or_default())))
            }
            _ => Ok(rows),
        }
    }

    /// Earlier rows stay if they are for other fonts, or are the record of a rename that has been made.
    fn write_rows(&self, format: MapFormat, earlier: &[Row]) -> MapContent {
        let renames =
            self.glyphs.iter().filter(|glyph| glyph.old != glyph.new).map(|glyph| (&glyph.old[..], &glyph.new[..]));
        let renamed: HashMap<&[u8], &[u8]> = renames.clone().collect();
        let given: HashSet<&[u8]> = renamed.values().copied().collect();
        let earlier: Vec<_> = earlier.iter().map(Row::names).collect();
        let others =
            earlier.iter().map(|[old, new]| (&old[..], &new[..])).filter(|(old, new)| renamed.get(old) != Some(new));
        let (dropped, kept): (Vec<_>, Vec<_>) = others.partition(|&(old, new)| {
            let is_still_to_do = self.by_old_name.contains_key(old) && !self.by_old_name.contains_key(new);
            renamed.contains_key(old) || given.contains(new) || is_still_to_do
        });
        let pairs = kept.iter().copied().chain(renames);
        let text = match format {
            MapFormat::Csv => table::write(pairs, ','),
            MapFormat::Tsv => table::write(pairs, '\t'),
            _ => object::write(pairs),
        };
        let mut summary = count(renamed.len(), "rename");
        if !kept.is_empty() {
            summary += &format!(", and {} from before", grouped(kept.len()));
        }
        let warning = |&(old, new): &(&[u8], &[u8])| {
            Problem::new(format!("{} to {} is dropped, as this plan conflicts with it", show_name(old), show_name(new)))
        };
        MapContent { bytes: text.into(), summary, warnings: dropped.iter().map(warning).collect() }
    }
}
