//! AFDKO's GlyphOrderAndAliasDB: production name, working name, and optional code points.
//!
//! Each **line** is a row. A new file is written here; `edit` changes one that people keep, and **holds back** each
//! rename for which `index` finds an **obstacle**, such as a code point that makeotf would then give otherwise.

mod edit;
mod index;

use foldhash::HashSet;

pub(super) use edit::edit;

use super::chains::Glyph;
use super::row::Row;
use crate::source::goadb::{Line, lines, makeotf};
use crate::text::{Problem, escape_bytes};

/// The code points are checked and not used: a rename never changes the cmap.
pub(super) fn read(text: &str) -> Result<Vec<Row>, Problem> {
    let row = |line: Line| Row {
        old: line.working_name.into(),
        new: Some(line.production_name.into()),
        line: line.number,
        scope: None,
    };
    Ok(lines(text)?.into_iter().map(row).collect())
}

/// The file also gives makeotf the glyph order, so a new one lists every glyph.
pub(super) fn write(glyphs: &[Glyph], line_end: &str) -> String {
    let names: HashSet<&[u8]> = glyphs.iter().map(|glyph| &glyph.new[..]).collect();
    let line = |glyph: &Glyph| {
        let third = makeotf::third_column(&glyph.new, &glyph.code_points, |name| names.contains(name));
        new_line(glyph, third, "\t") + line_end
    };
    glyphs.iter().map(line).collect()
}

fn new_line(glyph: &Glyph, third_column: Option<String>, gap: &str) -> String {
    let names = [&glyph.new, &glyph.old].map(|name| escape_bytes(name, b" #"));
    names.into_iter().chain(third_column).collect::<Vec<_>>().join(gap)
}
