//! The lines of a GlyphOrderAndAliasDB: production name, working name, and optional code points.

use std::ops::Range;

use super::makeotf;
use crate::agl;
use crate::text::{self, Problem};

/// A line that names a glyph.
pub struct Line<'a> {
    pub number: usize,
    pub production_name: &'a str,
    pub working_name: &'a str,
    /// The third column, if there is one.
    pub code_points: Option<Vec<char>>,
    pub production_name_at: Range<usize>,
    pub working_name_at: Range<usize>,
    /// Empty, and at the end of the working name, if there is no third column.
    pub code_points_at: Range<usize>,
}

pub fn without_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or_default().trim_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}')
}

pub fn lines(text: &str) -> Result<Vec<Line<'_>>, Problem> {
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
            [production_name, working_name, ..] if code_points().all(is_code_point) => lines.push(Line {
                number: line.number,
                production_name,
                working_name,
                code_points: (words.len() > 2).then(|| code_points().filter_map(makeotf::code_point).collect()),
                production_name_at: line.range_of(production_name),
                working_name_at: line.range_of(working_name),
                code_points_at: line.range_of(words.get(2).unwrap_or(&&working_name[working_name.len()..])),
            }),
            // Some files start with a title that is no comment.
            [_, _, _, ..] if lines.is_empty() && line.number <= 3 => {}
            _ => {
                let cause = "expected a production name, a source name and perhaps code points such as uni0020";
                return Err(Problem::at(line.number, cause));
            }
        }
    }
    Ok(lines)
}

impl Line<'_> {
    /// What the line has between its columns. `text` is the whole file's.
    pub fn gap(&self, text: &str) -> &'static str {
        if text[self.production_name_at.end..].starts_with('\t') { "\t" } else { " " }
    }
}

/// The edit that adds lines at the end of a file.
pub fn appended(text: &str, line_end: &str, lines: &str) -> (Range<usize>, String) {
    let has_line_end = text.is_empty() || text.ends_with(['\r', '\n']);
    (text.len()..text.len(), [if has_line_end { "" } else { line_end }, lines].concat())
}
