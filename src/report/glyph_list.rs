//! One row for each glyph, as text, JSON or CSV.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use super::Palette;
use super::terminal::column_width;
use crate::agl;
use crate::font::{Face, GlyphId, NameSource};
use crate::text::{count, guard_cell, printable, show_name};
use crate::unicode::{CodePoint, Database};

#[derive(Serialize)]
struct Row {
    glyph_id: GlyphId,
    name: Option<String>,
    name_code_points: Vec<CodePoint>,
    cmap_code_points: Vec<CodePoint>,
    /// Of the glyph's lowest code point, or else of its name's text.
    unicode_name: Option<String>,
}

#[derive(Serialize)]
pub struct Listing {
    path: String,
    face: u32,
    glyph_count: usize,
    name_source: NameSource,
    glyphs: Vec<Row>,
}

impl Row {
    fn cells(&self) -> [String; 5] {
        let joined = |points: &[CodePoint]| points.iter().map(CodePoint::to_string).collect::<Vec<_>>().join(" ");
        let (name, unicode_name) =
            (self.name.clone().unwrap_or_default(), self.unicode_name.clone().unwrap_or_default());
        [self.glyph_id.to_string(), name, joined(&self.name_code_points), joined(&self.cmap_code_points), unicode_name]
    }
}

impl Listing {
    pub fn new(path: &Path, face: &Face, unicode: &Database) -> Self {
        let rows = face.names().ids().map(|glyph_id| {
            let (name, mapped) = (face.names().get(glyph_id), face.cmap.code_points(glyph_id));
            let text = agl::decode(name, face.lists);
            let named = match mapped {
                [first, ..] if !matches!(text[..], [c] if mapped.contains(&c)) => std::slice::from_ref(first),
                _ => &text[..text.len().min(agl::spelling::MAX_LENGTH)],
            };
            let unicode_name = (!named.is_empty())
                .then(|| named.iter().map(|&c| unicode.name(c.into())).collect::<Vec<_>>().join(" + "));
            let name = face.has_names().then(|| show_name(name));
            Row {
                glyph_id,
                name,
                name_code_points: CodePoint::list(&text),
                cmap_code_points: CodePoint::list(mapped),
                unicode_name,
            }
        });
        Self {
            path: path.to_string_lossy().into(),
            face: face.index,
            glyph_count: face.glyph_count(),
            name_source: face.table.source,
            glyphs: rows.collect(),
        }
    }

    pub fn write_text(&self, out: &mut dyn Write, title: &str, palette: Palette) -> io::Result<()> {
        let Palette { bold, dim, .. } = palette;
        let lack = if self.name_source == NameSource::None { ", no glyph names" } else { "" };
        writeln!(out, "{bold}{title}{bold:#}  {dim}({}{lack}){dim:#}", count(self.glyph_count, "glyph"))?;
        let headings = ["id", "name", "name means", "cmap", "character"].map(String::from);
        let rows: Vec<[String; 5]> = [headings].into_iter().chain(self.glyphs.iter().map(Row::cells)).collect();
        let [a, b, c, d] = [0, 1, 2, 3].map(|column| {
            column_width(rows.iter().map(|row| row[column].len()).filter(|&length| column < 2 || length < 21))
        });
        for [id, name, text, mapped, character] in &rows {
            writeln!(
                out,
                "{}",
                format!("{id:>a$}  {name:b$}  {text:c$}  {mapped:d$}  {}", printable(character)).trim_end()
            )?;
        }
        Ok(())
    }

    pub fn write_csv(&self, out: &mut dyn Write, with_header: bool) -> io::Result<()> {
        let mut csv = csv::Writer::from_writer(out);
        if with_header {
            csv.write_record(["glyph_id", "name", "name_code_points", "cmap_code_points", "unicode_name", "face"])?;
        }
        for row in &self.glyphs {
            let mut cells = row.cells();
            // Spreadsheets in many locales split at semicolons, which would start a new cell.
            cells[1] = cells[1].replace(';', &crate::text::hex_escape(b';'));
            csv.write_record(cells.iter().map(|cell| guard_cell(cell)).chain([self.face.to_string()]))?;
        }
        csv.flush()
    }
}
