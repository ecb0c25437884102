//! The output of `list`: a row for each glyph, as text, JSON or [CSV](https://www.rfc-editor.org/rfc/rfc4180).

use std::io::{self, Write};
use std::path::Path;

use globset::GlobSet;
use serde::Serialize;

use super::Screen;
use super::terminal::{column_width, joined};
use crate::agl;
use crate::font::{Face, GlyphId, Location, NameSource};
use crate::text::{count, guard_cell, printable, show_name};
use crate::unicode::{CodePoint, Database};

/// Keeps a damaged font with a very long name from making an endless cell.
const MOST_CHARACTERS_NAMED: usize = 63;

#[derive(Serialize)]
struct GlyphRow {
    glyph_id: GlyphId,
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    working_name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    location: Option<Location>,
    name_code_points: Vec<CodePoint>,
    cmap_code_points: Vec<CodePoint>,
    /// Of the glyph's code point: of several, the one that its name means, or else the lowest. For an unencoded glyph,
    /// of its name's text.
    unicode_name: Option<String>,
}

#[derive(Serialize)]
pub struct Listing {
    path: String,
    face: u32,
    glyph_count: usize,
    name_source: NameSource,
    glyphs: Vec<GlyphRow>,
}

impl GlyphRow {
    fn cells(&self) -> [String; 5] {
        let (name, unicode_name) =
            (self.name.clone().unwrap_or_default(), self.unicode_name.clone().unwrap_or_default());
        let [text, mapped] = [&self.name_code_points, &self.cmap_code_points].map(|points| joined(points, " "));
        [self.glyph_id.to_string(), name, text, mapped, unicode_name]
    }

    /// The working name and the location; nothing for a compiled font.
    fn source_cells(&self) -> impl Iterator<Item = String> {
        let location = self.location.as_ref().map(Location::to_string);
        self.working_name.clone().into_iter().chain(location).map(|cell| printable(&cell).into_owned())
    }
}

impl Listing {
    /// With `wanted`, lists only the glyphs whose names match.
    pub fn new(path: &Path, face: &Face, wanted: Option<&GlobSet>, unicode: &Database) -> Self {
        let is_wanted =
            |&glyph: &GlyphId| wanted.is_none_or(|wanted| face.shown_names(glyph).any(|name| wanted.is_match(name)));
        let rows = face.names().ids().filter(is_wanted).map(|glyph_id| {
            let (name, mapped) = (face.names().get(glyph_id), face.cmap.code_points(glyph_id));
            let text = agl::decode(name, face.lists);
            let named = match mapped {
                [first, ..] if !matches!(text[..], [c] if mapped.contains(&c)) => std::slice::from_ref(first),
                _ => &text[..text.len().min(MOST_CHARACTERS_NAMED)],
            };
            let unicode_name = (!named.is_empty())
                .then(|| named.iter().map(|&c| unicode.name(c.into())).collect::<Vec<_>>().join(" + "));
            let name = face.has_names().then(|| show_name(name));
            GlyphRow {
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

    fn is_source(&self) -> bool {
        self.name_source == NameSource::Source
    }

    pub fn write_text(&self, out: &mut dyn Write, title: &str, screen: Screen) -> io::Result<()> {
        let Screen { bold, dim, .. } = screen;
        let lack = if self.name_source == NameSource::None { ", no glyph names" } else { "" };
        writeln!(out, "{bold}{title}{bold:#}  {dim}({}{lack}){dim:#}", count(self.glyph_count, "glyph"))?;
        let headings = ["id", "name", "name means", "cmap", "character"].map(String::from);
        let source_headings = ["working name", "location"].into_iter().filter(|_| self.is_source()).map(String::from);
        let glyphs = self.glyphs.iter().map(|row| (row.cells(), row.source_cells().collect()));
        let rows: Vec<([String; 5], Vec<String>)> =
            [(headings, source_headings.collect())].into_iter().chain(glyphs).collect();
        let lengths = |column: usize| rows.iter().map(move |(row, _)| row[column].len());
        let [id_width, name_width, character_width] = [0, 1, 4].map(|column| column_width(lengths(column)));
        // A glyph with more than three code points overflows its column.
        let is_few = |&length: &usize| length <= "U+0000 U+0000 U+0000".len();
        let [text_width, mapped_width] = [2, 3].map(|column| column_width(lengths(column).filter(is_few)));
        let working_width = column_width(rows.iter().filter_map(|(_, in_source)| Some(in_source.first()?.len())));
        for ([id, name, text, mapped, character], in_source) in &rows {
            let character = printable(character);
            let start = format!("{id:>id_width$}  {name:name_width$}");
            let code_points = format!("{text:text_width$}  {mapped:mapped_width$}");
            let line = match &in_source[..] {
                [working, location] => {
                    format!(
                        "{start}  {working:working_width$}  {code_points}  {character:character_width$}  {location}"
                    )
                }
                _ => format!("{start}  {code_points}  {character}"),
            };
            let (lead, rest) = line.trim_end().split_at_checked(id_width + 2).unwrap_or((line.trim_end(), ""));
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
        let escape_semicolons = |cell: &str| cell.replace(';', &crate::text::hex_escape(b';'));
        for row in &self.glyphs {
            let mut cells = row.cells();
            cells[1] = escape_semicolons(&cells[1]);
            let in_source = row.source_cells().map(|cell| guard_cell(&escape_semicolons(&cell)));
            csv.write_record(
                cells.iter().map(|cell| guard_cell(cell)).chain([self.face.to_string()]).chain(in_source),
            )?;
        }
        csv.flush()
    }
}
