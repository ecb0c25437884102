//! AFDKO's GlyphOrderAndAliasDB: final name, working name, and optional code points.

mod edit;
mod index;
mod makeotf;

use std::ops::Range;

use foldhash::HashSet;

pub(super) use edit::edit;

use super::Row;
use super::chains::Glyph;
use crate::agl;
use crate::text::{self, Problem, escape_bytes};

/// A line that names a glyph.
struct Line<'a> {
    number: usize,
    final_name: &'a str,
    working_name: &'a str,
    /// The third column, if there is one.
    code_points: Option<Vec<char>>,
    final_name_at: Range<usize>,
    working_name_at: Range<usize>,
}

pub(super) fn without_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or_default().trim_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}')
}

fn lines(text: &str) -> Result<Vec<Line<'_>>, Problem> {
    // makeotf passes over a misspelled code point.
    let is_code_point = |word: &[u8]| {
        makeotf::code_point(word).is_some() || agl::NearMiss::of(word, &[]).is_some() || word.starts_with(b"uni")
    };
    let mut lines = Vec::new();
    for line in text::Line::all(text) {
        let words: Vec<_> = without_comment(line.text).split_whitespace().collect();
        let code_points = || words.iter().skip(2).flat_map(|word| word.split_terminator(',')).map(str::as_bytes);
        match words[..] {
            [] => {}
            [final_name, working_name, ..] if code_points().all(is_code_point) => lines.push(Line {
                number: line.number,
                final_name,
                working_name,
                code_points: (words.len() > 2).then(|| code_points().filter_map(makeotf::code_point).collect()),
                final_name_at: line.range_of(final_name),
                working_name_at: line.range_of(working_name),
            }),
            // A title.
            [_, _, _, ..] if lines.is_empty() && line.number <= 3 => {}
            _ => {
                let cause = "expected a final name, a source name and perhaps code points such as uni0020";
                return Err(Problem::at(line.number, cause));
            }
        }
    }
    Ok(lines)
}

/// The code points are checked and not used: a rename never changes the cmap.
pub(super) fn read(text: &str) -> Result<Vec<Row>, Problem> {
    let row = |line: Line| Row { old: line.working_name.into(), new: Some(line.final_name.into()), line: line.number };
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
