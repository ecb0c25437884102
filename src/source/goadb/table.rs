//! Matches the lines of a GOADB to the glyphs of one font.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::lines::{Line, lines};
use super::makeotf;
use crate::font::{Location, RenameObstacle, Result};
use crate::source::file::TextFile;
use crate::source::glyph::{Glyph, ProductionName};
use crate::source::order::in_build_order;
use crate::source::reader::Reader;

pub(in crate::source) struct Goadb {
    pub(super) file: Arc<TextFile>,
    /// By glyph id; `None` for a glyph without a line.
    pub(super) rows: Vec<Option<Row>>,
    /// The production names of lines for glyphs that this font lacks.
    pub(super) names_of_other_fonts: HashSet<String>,
    /// What the first line has between its columns.
    pub(super) gap: &'static str,
}

/// The line of one glyph.
pub(super) struct Row {
    pub(super) production_name_at: Range<usize>,
    pub(super) working_name_end: usize,
    pub(super) third_column: Option<Vec<char>>,
    pub(super) gap: &'static str,
}

impl Goadb {
    /// Returns the glyphs too, with the order, production names and code points that it gives them.
    pub fn read(path: &Path, glyphs: Vec<Glyph>, start: &Location, reader: &Reader) -> Result<(Self, Vec<Glyph>)> {
        let file = reader.text(path)?;
        reader.add_part(path);
        let text = file.text();
        let lines = lines(text).map_err(|problem| file.error(problem))?;
        let gap = lines.first().ok_or_else(|| reader.error_in(path, "it has no names"))?.gap(text);
        let usable = || lines.iter().filter(|line| makeotf::is_working_name(line.working_name.as_bytes()));
        let mut glyphs = in_build_order(glyphs, usable().map(|line| line.working_name), start, reader)?;
        let mut unused: HashMap<&str, &Line> = usable().rev().map(|line| (line.working_name, line)).collect();
        let rows = glyphs.iter_mut().map(|glyph| {
            let line = unused.remove(&*glyph.name);
            glyph.production_name = line.map(|line| {
                ProductionName::new(line.production_name, Some(file.location(line.production_name_at.start)))
            });
            glyph.code_points_at = glyph.production_name.as_ref().and_then(|stated| stated.at.clone());
            glyph.obstacle =
                (!makeotf::is_working_name(glyph.name.as_bytes())).then_some(RenameObstacle::UnusableWorkingName);
            line.map(|line| Row {
                production_name_at: line.production_name_at.clone(),
                working_name_end: line.working_name_at.end,
                third_column: line.code_points.clone(),
                gap: line.gap(text),
            })
        });
        let rows = rows.collect();
        let names_of_other_fonts = unused.values().map(|line| line.production_name.into()).collect();
        let goadb = Self { file: file.clone(), rows, names_of_other_fonts, gap };
        let code_points = goadb.code_points(&Vec::from_iter(glyphs.iter().map(Glyph::stated_name)));
        glyphs.iter_mut().zip(code_points).for_each(|(glyph, code_points)| glyph.code_points = code_points);
        Ok((goadb, glyphs))
    }

    /// What makeotf gives each glyph that has these production names.
    pub fn code_points(&self, names: &[impl AsRef<[u8]>]) -> Vec<Vec<char>> {
        let all_names: HashSet<&[u8]> = names.iter().map(AsRef::as_ref).collect();
        let third_columns = || self.rows.iter().map(|row| row.as_ref()?.third_column.as_ref());
        let claimed: HashSet<char> = third_columns().flatten().flatten().copied().collect();
        let by_name =
            |name: &[u8]| makeotf::encodes(name, |name| all_names.contains(name)).filter(|c| !claimed.contains(c));
        let each = names.iter().zip(third_columns());
        each.map(|(name, third)| third.cloned().unwrap_or_else(|| Vec::from_iter(by_name(name.as_ref())))).collect()
    }
}
