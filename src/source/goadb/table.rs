//! Matches the lines of a GOADB to the glyphs of one font, and puts production names and code points into them.
//! makeotf then orders the glyphs as it did before, and encodes the others as it did before.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::lines::{Line, appended, lines};
use super::makeotf;
use super::records::Records;
use crate::agl::Scheme;
use crate::font::{Error, Face, Fault, GlyphId, Location, Names, RenameObstacle, Result};
use crate::source::FileChange;
use crate::source::code_points::{CodePointsByName, clash};
use crate::source::file::TextFile;
use crate::source::glyph::{Glyph, ProductionName, in_build_order, index_of};
use crate::source::naming::Pins;
use crate::source::reader::Reader;
use crate::source::renames::{Pin, Renames, renamed};
use crate::text::printable_briefly;
use crate::unicode::CodePoint;

pub(in crate::source) struct Goadb {
    file: Arc<TextFile>,
    /// By glyph id; `None` for a glyph without a line.
    rows: Vec<Option<Row>>,
    /// The production names of lines for glyphs that this font lacks.
    names_of_other_fonts: HashSet<String>,
    /// Those of them that no earlier line has, with the third column that any glyph of that name gets.
    third_columns_of_other_fonts: HashMap<Vec<u8>, Option<Vec<char>>>,
    /// The working names whose lines give another production name.
    replaced_names: HashSet<Vec<u8>>,
    /// The lines that makeotf skips.
    pub faults: Vec<Fault>,
    /// What the first line has between its columns.
    gap: &'static str,
}

/// The line of one glyph.
struct Row {
    production_name_at: Range<usize>,
    working_name_end: usize,
    working_name: Vec<u8>,
    third_column: Option<Vec<char>>,
    third_column_at: Range<usize>,
    gap: &'static str,
}

impl Goadb {
    /// Returns the glyphs too, with the order, production names and code points that it gives them.
    pub fn read(path: &Path, glyphs: Vec<Glyph>, start: &Location, reader: &Reader) -> Result<(Self, Vec<Glyph>)> {
        let file = reader.text(path)?;
        reader.add_part(path);
        let records = Records::read(&file);
        // A file with names that makeotf cannot read, as in UTF-16, is still a GOADB. Any other is the wrong file.
        if records.lines.is_empty() && lines(file.text()).map_err(|problem| file.error(problem))?.is_empty() {
            return Err(reader.error_in(path, "it has no names"));
        }
        let mut placed: Vec<_> =
            glyphs.iter().filter_map(|glyph| Some((records.place(&glyph.name)?, glyph.name.clone()))).collect();
        placed.sort();
        let order: Vec<Arc<str>> = placed.into_iter().map(|(_, name)| name).collect();
        let mut glyphs = in_build_order(glyphs, order.iter().map(|name| &**name), start, reader)?;
        let goadb = Self::new(&file, &records, &glyphs);
        let skipped: HashSet<&str> = records.skipped_names.iter().map(|&(name, _)| name).collect();
        for glyph in &mut glyphs {
            let line = records.with_working_name(&glyph.name);
            glyph.code_points_at = line.map(|line| file.location(line.production_name_at.start));
            glyph.production_name =
                line.map(|line| ProductionName::new(line.production_name, glyph.code_points_at.clone()));
            glyph.obstacle = match makeotf::is_working_name(glyph.name.as_bytes()) {
                true => (line.is_none() && skipped.contains(&*glyph.name)).then_some(RenameObstacle::LineIsSkipped),
                false => Some(RenameObstacle::UnusableWorkingName),
            };
        }
        let code_points = goadb.code_points(&Vec::from_iter(glyphs.iter().map(Glyph::stated_name)));
        glyphs.iter_mut().zip(code_points).for_each(|(glyph, code_points)| glyph.code_points = code_points);
        Ok((goadb, glyphs))
    }

    fn new(file: &Arc<TextFile>, records: &Records, glyphs: &[Glyph]) -> Self {
        let (text, index) = (file.text(), index_of(glyphs));
        let row = |line: &Line| Row {
            production_name_at: line.production_name_at.clone(),
            working_name_end: line.working_name_at.end,
            working_name: line.working_name.into(),
            third_column: line.code_points.clone(),
            third_column_at: line.code_points_at.clone(),
            gap: line.gap(text),
        };
        let is_of_other_font = |line: &&Line| !index.contains_key(line.working_name);
        let other_names = || records.lines.iter().filter(is_of_other_font).map(|line| line.production_name);
        let first_lines = other_names().filter_map(|name| records.with_production_name(name)).filter(is_of_other_font);
        let replacing = records.lines.iter().filter(|line| line.production_name != line.working_name);
        Self {
            file: file.clone(),
            rows: glyphs.iter().map(|glyph| records.with_working_name(&glyph.name).map(row)).collect(),
            names_of_other_fonts: other_names().map(String::from).collect(),
            third_columns_of_other_fonts: first_lines
                .map(|line| (line.production_name.into(), line.code_points.clone()))
                .collect(),
            replaced_names: replacing.map(|line| line.working_name.into()).collect(),
            faults: records.faults.clone(),
            gap: records.lines.first().map_or(" ", |line| line.gap(text)),
        }
    }

    /// What makeotf gives each glyph that has these production names. If two get the same, it stops.
    fn code_points(&self, names: &[impl AsRef<[u8]>]) -> Vec<Vec<char>> {
        let all_names: HashSet<&[u8]> = names.iter().map(AsRef::as_ref).collect();
        let of_glyph = |(name, row): (&[u8], &Option<Row>)| {
            let own = row.as_ref().map(|row| &row.third_column);
            let third_column = self.third_columns_of_other_fonts.get(name).or(own).cloned().flatten();
            third_column.unwrap_or_else(|| Vec::from_iter(makeotf::encodes(name, |name| all_names.contains(name))))
        };
        names.iter().map(AsRef::as_ref).zip(&self.rows).map(of_glyph).collect()
    }

    /// The renames that a GOADB cannot take. A third column can give a glyph its code points, but not take one away.
    pub fn obstacles(&self, before: &Names, after: &Names) -> Vec<(GlyphId, RenameObstacle)> {
        let [old, new] = [before, after].map(|names| self.code_points(&names.iter().collect::<Vec<_>>()));
        let renamed: HashSet<GlyphId> = after.differences(before).collect();
        let is_changed = |&glyph: &GlyphId| old[glyph] != new[glyph];
        // `A` loses U+0041 to a glyph that is renamed `uni0041`, and gets it back when that name goes.
        let bystanders = before.ids().filter(is_changed).filter(|glyph| !renamed.contains(glyph));
        let overriding_names: HashSet<Vec<u8>> = bystanders
            .flat_map(|glyph| old[glyph].iter().chain(&new[glyph]))
            .map(|&c| Scheme::Uni.name(&[c]).into())
            .collect();
        // See `Records::place`.
        let is_misplaced = |glyph: GlyphId, names: &Names| {
            let (name, row) = (names.get(glyph), self.rows[glyph].as_ref());
            self.replaced_names.contains(name) && row.is_none_or(|row| row.working_name != name)
        };
        let obstacle = |glyph: GlyphId| {
            if str::from_utf8(after.get(glyph)).is_ok_and(|name| self.names_of_other_fonts.contains(name)) {
                Some(RenameObstacle::NameIsTaken)
            } else if is_misplaced(glyph, before) || is_misplaced(glyph, after) {
                Some(RenameObstacle::WouldMove)
            } else if is_changed(&glyph) && old[glyph].is_empty() {
                Some(RenameObstacle::WouldBeEncoded)
            } else {
                let overrides = [before, after].iter().any(|names| overriding_names.contains(names.get(glyph)));
                overrides.then_some(RenameObstacle::WouldEncodeAnother)
            }
        };
        after.differences(before).filter_map(|glyph| Some((glyph, obstacle(glyph)?))).collect()
    }

    /// A glyph without a line has its working name as its production name, and comes last, sorted by that name. So one
    /// that is renamed needs a line, and so do those before it.
    pub fn keep_unlisted(&self, glyphs: &[Glyph], renames: &Renames, pins: &mut Vec<Pin>) -> FileChange {
        let unlisted = glyphs.iter().zip(&self.rows).skip(1).filter(|(_, row)| row.is_none());
        let unlisted: Vec<&str> = unlisted.map(|(glyph, _)| &*glyph.name).collect();
        let needed = unlisted.iter().rposition(|&name| renames.contains_key(name)).map_or(0, |last| last + 1);
        let mut lines = String::new();
        for &name in &unlisted[..needed] {
            lines.extend([name, self.gap, renamed(name, renames), self.file.line_end()]);
            pins.push(Pin::added(renamed(name, renames), Pin::PRODUCTION, name));
        }
        let edit = (needed > 0).then(|| appended(self.file.text(), self.file.line_end(), &lines));
        FileChange::new(&self.file, Vec::from_iter(edit))
    }

    pub fn pin(&self, glyphs: &[Glyph], pins: &Pins, face: &Face) -> FileChange {
        let kept = pins.keys().map(|&glyph| (glyph, LineChange::Keep(face.cmap.code_points(glyph).into())));
        self.edit(glyphs, pins, &kept.collect())
    }

    /// Writes third columns, and these production names.
    pub fn recode(&self, glyphs: &[Glyph], pins: &Pins, code_points: &CodePointsByName) -> Result<FileChange> {
        code_points.require_no_clash(glyphs)?;
        let names = names_after(glyphs, pins);
        let all_names: HashSet<&[u8]> = names.iter().map(|name| name.as_bytes()).collect();
        let elsewhere = self.code_points_of_other_fonts(&all_names);
        let mut changes = BTreeMap::new();
        for (id, glyph) in GlyphId::enumerate(glyphs) {
            let Some(new) = code_points.to_write(glyph) else {
                changes.extend(pins.get(&id).map(|_| (id, LineChange::Keep(glyph.code_points.clone()))));
                continue;
            };
            let had: HashSet<&char> = glyph.code_points.iter().collect();
            let taken = new.iter().filter(|c| !had.contains(c)).find_map(|c| elsewhere.get_key_value(c));
            if let Some((&c, (holder, at))) = taken {
                return Err(clash(c, &glyph.name, holder, at));
            }
            if let Some(obstacle) = self.obstacle_to_recoding(glyph, names[id], &new, &all_names) {
                let name = printable_briefly(&glyph.name);
                return Err(Error::Refused(format!("{name} cannot get its new code points: {obstacle}")));
            }
            changes.insert(id, LineChange::Recode(new));
        }
        Ok(self.edit(glyphs, pins, &changes))
    }

    /// `name` is the glyph's production name, and `all_names` are those of its font.
    fn obstacle_to_recoding(
        &self,
        glyph: &Glyph,
        name: &str,
        new: &[char],
        all_names: &HashSet<&[u8]>,
    ) -> Option<String> {
        let implied = makeotf::encodes(name.as_bytes(), |name| all_names.contains(name));
        match (glyph.obstacle, implied) {
            (Some(obstacle), _) => Some(obstacle.reason().into()),
            _ if self.third_columns_of_other_fonts.contains_key(name.as_bytes()) => {
                Some("makeotf takes them from an earlier line of the GOADB with the same production name".into())
            }
            (None, Some(c)) if new.is_empty() => Some(format!(
                "a third column cannot be empty, and makeotf then gives {} to the name {name}; give it a production \
                 name such as {name}.alt first",
                CodePoint::from(c)
            )),
            _ => None,
        }
    }

    /// The code points of the lines for glyphs that this font lacks, each with the line's working name and place.
    /// `names` are the production names of this font.
    fn code_points_of_other_fonts(&self, names: &HashSet<&[u8]>) -> HashMap<char, (&str, Location)> {
        let is_of_other_font = |line: &Line| {
            self.names_of_other_fonts.contains(line.production_name) && !names.contains(line.production_name.as_bytes())
        };
        let mut holders = HashMap::default();
        for line in Records::read(&self.file).lines.into_iter().filter(is_of_other_font) {
            let implied =
                || Vec::from_iter(makeotf::encodes(line.production_name.as_bytes(), |name| names.contains(name)));
            let holder = (line.working_name, self.file.location(line.production_name_at.start));
            holders.extend(line.code_points.clone().unwrap_or_else(implied).into_iter().map(|c| (c, holder.clone())));
        }
        holders
    }

    /// `changes` has every glyph that has a pin.
    fn edit(&self, glyphs: &[Glyph], pins: &Pins, changes: &BTreeMap<GlyphId, LineChange>) -> FileChange {
        let names = names_after(glyphs, pins);
        let all_names: HashSet<&[u8]> = names.iter().map(|name| name.as_bytes()).collect();
        let third_column = |glyph: GlyphId| {
            let (LineChange::Keep(code_points) | LineChange::Recode(code_points)) = changes.get(&glyph)?;
            makeotf::third_column(names[glyph].as_bytes(), code_points, |name| all_names.contains(name))
        };
        let mut edits = Vec::new();
        for (&glyph, change) in changes {
            let Some(row) = &self.rows[glyph] else { continue };
            edits.push((row.production_name_at.clone(), names[glyph].into()));
            let at = row.third_column_at.clone();
            edits.extend(match (&row.third_column, third_column(glyph), change) {
                (None, new, _) => new.map(|new| (at, [row.gap, &new].concat())),
                (Some(_), _, LineChange::Keep(_)) => None,
                (Some(_), Some(new), LineChange::Recode(_)) => Some((at, new)),
                (Some(_), None, LineChange::Recode(_)) => Some((row.working_name_end..at.end, String::new())),
            });
        }
        // Glyphs without a line come last, so those before one that gets a line need theirs to keep their places.
        let is_unlisted = |glyph: &GlyphId| self.rows[*glyph].is_none();
        if let Some(last) = changes.keys().copied().rfind(is_unlisted) {
            let line = |glyph: GlyphId| {
                let third = third_column(glyph).map(|column| [self.gap, &column].concat()).unwrap_or_default();
                [names[glyph], self.gap, &glyphs[glyph].name, &third, self.file.line_end()].concat()
            };
            let lines: String = (1..=last.0).map(GlyphId).filter(is_unlisted).map(line).collect();
            edits.push(appended(self.file.text(), self.file.line_end(), &lines));
        }
        FileChange::new(&self.file, edits)
    }
}

/// The code points that a glyph's line must give it.
enum LineChange {
    /// Those that it has, under a new production name. A third column that is there stays as it is.
    Keep(Vec<char>),
    Recode(Vec<char>),
}

/// By glyph id. makeotf takes production names as they are written.
fn names_after<'a>(glyphs: &'a [Glyph], pins: &'a Pins) -> Vec<&'a str> {
    GlyphId::enumerate(glyphs).map(|(id, glyph)| pins.get(&id).map_or(glyph.stated_name(), String::as_str)).collect()
}
