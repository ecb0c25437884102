//! One row for each glyph, as text, JSON or CSV.

use std::io::{self, Write};
use std::path::Path;

use globset::GlobSet;
use serde::Serialize;

use super::Screen;
use super::terminal::column_width;
use crate::agl;
use crate::font::{Face, GlyphId, Location, NameSource};
use crate::text::{count, guard_cell, printable, show_name};
use crate::unicode::{CodePoint, Database};

#[derive(Serialize)]
struct Row {
    glyph_id: GlyphId,
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    working_name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    location: Option<Location>,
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

    /// The working name and the location; nothing for a compiled font.
    fn source_cells(&self) -> impl Iterator<Item = String> {
        let location = self.location.as_ref().map(Location::to_string);
        self.working_name.clone().into_iter().chain(location).map(|cell| printable(&cell).into_owned())
    }
}

impl Listing {
    /// With `wanted`, only of the glyphs whose names match.
    pub fn new(path: &Path, face: &Face, wanted: Option<&GlobSet>, unicode: &Database) -> Self {
        let is_wanted =
            |&glyph: &GlyphId| wanted.is_none_or(|wanted| face.shown_names(glyph).any(|name| wanted.is_match(name)));
        let rows = face.names().ids().filter(is_wanted).map(|glyph_id| {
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
                working_name: face.working_name(glyph_id).map(String::from),
                location: face.source_glyph(glyph_id).map(|glyph| glyph.location.clone()),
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

    pub fn is_empty(&self) -> bool {
        self.glyphs.is_empty()
    }

    fn is_source(&self) -> bool {
        self.name_source == NameSource::Source
    }

    pub fn write_text(&self, out: &mut dyn Write, title: &str, screen: Screen) -> io::Result<()> {
        let Screen { bold, dim, .. } = screen;
        let lack = if self.name_source == NameSource::None { ", no glyph names" } else { "" };
        writeln!(out, "{bold}{title}{bold:#}  {dim}({}{lack}){dim:#}", count(self.glyph_count, "glyph"))?;
        let headings = ["id", "name", "name means", "cmap", "character"].map(String::from);
        let source_headings = ["working name", "place"].into_iter().filter(|_| self.is_source()).map(String::from);
        let glyphs = self.glyphs.iter().map(|row| (row.cells(), row.source_cells().collect()));
        let rows: Vec<([String; 5], Vec<String>)> =
            [(headings, source_headings.collect())].into_iter().chain(glyphs).collect();
        let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(|column| {
            let lengths = rows.iter().map(|(row, _)| row[column].len());
            column_width(lengths.filter(|&length| !matches!(column, 2 | 3) || length < 21))
        });
        let working_width = column_width(rows.iter().filter_map(|(_, in_source)| Some(in_source.first()?.len())));
        for ([id, name, text, mapped, character], in_source) in &rows {
            let character = printable(character);
            let line = match &in_source[..] {
                [working, place] => {
                    format!(
                        "{id:>a$}  {name:b$}  {working:working_width$}  {text:c$}  {mapped:d$}  {character:e$}  {place}"
                    )
                }
                _ => format!("{id:>a$}  {name:b$}  {text:c$}  {mapped:d$}  {character}"),
            };
            let (lead, rest) = line.trim_end().split_at_checked(a + 2).unwrap_or((line.trim_end(), ""));
            screen.hanging(out, lead, rest)?;
        }
        Ok(())
    }

    pub fn write_csv(&self, out: &mut dyn Write, with_header: bool) -> io::Result<()> {
        let mut csv = csv::Writer::from_writer(out);
        if with_header {
            let in_source = ["working_name", "location"].into_iter().filter(|_| self.is_source());
            let header = ["glyph_id", "name", "name_code_points", "cmap_code_points", "unicode_name", "face"];
            csv.write_record(header.into_iter().chain(in_source))?;
        }
        // Spreadsheets in many locales split at semicolons, which would start a new cell.
        let unsplit = |cell: &str| cell.replace(';', &crate::text::hex_escape(b';'));
        for row in &self.glyphs {
            let mut cells = row.cells();
            cells[1] = unsplit(&cells[1]);
            let in_source = row.source_cells().map(|cell| guard_cell(&unsplit(&cell)));
            csv.write_record(
                cells.iter().map(|cell| guard_cell(cell)).chain([self.face.to_string()]).chain(in_source),
            )?;
        }
        csv.flush()
    }
}
