//! AFDKO's [GlyphOrderAndAliasDB](https://adobe-type-tools.github.io/afdko/MakeOTFUserGuide.html) as a map. Each line
//! has a production name, a working name and optional code points.
//!
//! This file reads one and writes a new one. `edit.rs` updates an existing one, and `index.rs` finds the renames that
//! it cannot take.

mod edit;
mod index;

use foldhash::HashSet;

pub(super) use edit::edit;

use super::chains::ExportedGlyph;
use super::row::Row;
use crate::source::goadb::{Line, lines, makeotf};
use crate::text::{Problem, escape_bytes};

/// The code points are checked and not used: a rename never changes the cmap.
pub(super) fn read(text: &str) -> Result<Vec<Row>, Problem> {
    let row = |line: Line| Row::new(line.working_name, line.production_name, line.number);
    Ok(lines(text)?.into_iter().map(row).collect())
}

/// The file also gives makeotf the glyph order, so a new one lists every glyph.
pub(super) fn write(glyphs: &[ExportedGlyph], line_end: &str) -> String {
    let names: HashSet<&[u8]> = glyphs.iter().map(|glyph| &glyph.new[..]).collect();
    let line = |glyph: &ExportedGlyph| {
        let third = makeotf::third_column(&glyph.new, &glyph.code_points, |name| names.contains(name));
        new_line(glyph, third, "\t") + line_end
    };
    glyphs.iter().map(line).collect()
}

fn new_line(glyph: &ExportedGlyph, third_column: Option<String>, gap: &str) -> String {
    let names = [&glyph.new, &glyph.old].map(|name| escape_bytes(name, b" #"));
    names.into_iter().chain(third_column).collect::<Vec<_>>().join(gap)
}
