//! AFDKO's GlyphOrderAndAliasDB, which gives the glyphs of a UFO their order, final names and code points.

mod lines;
pub mod makeotf;
mod pin;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
pub use lines::{Line, appended, lines, without_comment};

use super::Disk;
use super::design::{self, Entry, Glyph};
use super::file::TextFile;
use super::reader::{Reader, folder_of};
use crate::font::{Location, Result};

pub const FILE_NAME: &str = "GlyphOrderAndAliasDB";

pub(super) struct Goadb {
    file: Arc<TextFile>,
    /// By glyph id; `None` for a glyph without a line.
    rows: Vec<Option<Row>>,
    /// The final names of lines for glyphs that this font lacks.
    foreign_names: HashSet<String>,
    /// What the first line has between its columns.
    gap: &'static str,
}

struct Row {
    final_name_at: Range<usize>,
    working_name_end: usize,
    third_column: Option<Vec<char>>,
    gap: &'static str,
}

impl Goadb {
    /// Returns the glyphs too, in its order and with its names as their entries.
    pub fn read(path: &Path, glyphs: Vec<Glyph>, start: &Location, reader: &Reader) -> Result<(Self, Vec<Glyph>)> {
        let file = reader.text(path)?;
        reader.add_part(path);
        let text = file.text();
        let lines = lines(text).map_err(|problem| file.error(problem))?;
        let gap = lines.first().ok_or_else(|| reader.error_in(path, "it holds no names"))?.gap(text);
        let usable = || lines.iter().filter(|line| makeotf::is_working_name(line.working_name.as_bytes()));
        let mut glyphs = design::in_build_order(glyphs, usable().map(|line| line.working_name), start, reader)?;
        let mut unused: HashMap<&str, &Line> = usable().rev().map(|line| (line.working_name, line)).collect();
        let rows = glyphs.iter_mut().map(|glyph| {
            let line = unused.remove(&*glyph.name);
            glyph.entry = line.map(|line| Entry::new(line.final_name, Some(file.location(line.final_name_at.start))));
            line.map(|line| Row {
                final_name_at: line.final_name_at.clone(),
                working_name_end: line.working_name_at.end,
                third_column: line.code_points.clone(),
                gap: line.gap(text),
            })
        });
        let rows = rows.collect();
        let foreign_names = unused.values().map(|line| line.final_name.into()).collect();
        Ok((Self { file: file.clone(), rows, foreign_names, gap }, glyphs))
    }

    /// What makeotf gives each glyph that has these final names.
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

/// makeotf looks for the file beside the font, and in the three folders above.
pub(super) fn near(ufo: &Path, disk: &dyn Disk) -> Option<PathBuf> {
    let folders = std::iter::successors(Some(folder_of(ufo)), |folder| Some(folder_of(folder)));
    folders.take(4).map(|folder| folder.join(FILE_NAME)).find(|path| disk.is_file(path))
}

pub(super) fn remark_if_near(ufo: &Path, disk: &dyn Disk) -> Option<String> {
    near(ufo, disk).map(|found| format!("if makeotf builds this, add --goadb {}", found.display()))
}
