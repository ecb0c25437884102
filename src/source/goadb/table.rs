//! Matches the lines of a GOADB to the glyphs of one font, and puts production names into them so that makeotf orders
//! and encodes the glyphs as it did before.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::lines::{Line, appended, lines};
use super::makeotf;
use super::records::Records;
use crate::agl::Scheme;
use crate::font::{Face, Fault, GlyphId, Location, Names, RenameObstacle, Result};
use crate::source::FileChange;
use crate::source::file::TextFile;
use crate::source::glyph::{Glyph, ProductionName, in_build_order, index_of};
use crate::source::naming::{Naming, Pins};
use crate::source::reader::Reader;
use crate::source::renames::{Pin, Renames, renamed};

pub(in crate::source) struct Goadb {
    file: Arc<TextFile>,
    /// By glyph id; `None` for a glyph without a line.
    rows: Vec<Option<Row>>,
    /// The production names of lines for glyphs that this font lacks.
    names_of_other_fonts: HashSet<String>,
    /// Those of them that no earlier line has, with the third column that any glyph of that name gets.
    third_columns_of_other_fonts: HashMap<Vec<u8>, Option<Vec<char>>>,
    /// The working names that their lines change.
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

    pub fn pin(&self, naming: &Naming, pins: &Pins, face: &Face) -> FileChange {
        let names = naming.production_names(pins).names;
        let owners: HashMap<&[u8], GlyphId> =
            names.iter().map(String::as_bytes).zip(GlyphId::all(names.len())).collect();
        let third_column = |glyph: GlyphId, gap: &str| {
            let (name, code_points) = (names[glyph].as_bytes(), face.cmap.code_points(glyph));
            let column = makeotf::third_column(name, code_points, |name| owners.contains_key(name));
            column.filter(|_| pins.contains_key(&glyph)).map(|column| [gap, &column].concat())
        };
        let mut edits = Vec::new();
        for (&glyph, name) in pins {
            let Some(row) = &self.rows[glyph] else { continue };
            edits.push((row.production_name_at.clone(), name.clone()));
            let third = third_column(glyph, row.gap).filter(|_| row.third_column.is_none());
            edits.extend(third.map(|third| (row.working_name_end..row.working_name_end, third)));
        }
        // Glyphs without a line come last, so those before one that gets a line need theirs to keep their places.
        let is_unlisted = |glyph: &GlyphId| self.rows[*glyph].is_none();
        if let Some(last) = pins.keys().copied().rfind(is_unlisted) {
            let line = |glyph: GlyphId| {
                let (name, working_name) = (&names[glyph], &naming.glyphs[glyph].name);
                let third = third_column(glyph, self.gap).unwrap_or_default();
                [name, self.gap, working_name, &third, self.file.line_end()].concat()
            };
            let lines: String = (1..=last.0).map(GlyphId).filter(is_unlisted).map(line).collect();
            edits.push(appended(self.file.text(), self.file.line_end(), &lines));
        }
        FileChange::new(&self.file, edits)
    }
}
