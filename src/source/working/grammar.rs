//! Finds the names in the small languages of Glyphs' strings.

use std::ops::Range;

use crate::source::limits::WORKING_NAME_BYTES;

#[derive(Clone, Copy)]
pub(super) enum Grammar {
    /// The string is one name.
    Name,
    /// `=|Ka-cy+10`.
    MetricsKey,
    /// Text in which `/name` stands for a glyph.
    Tab,
    /// Names and wildcards, with commas or spaces between them; or a property, as in `script=latin`.
    Patterns,
    /// `Name;argument;include:a,b`.
    Filter,
    /// `a=a.alt`.
    Swap,
    /// `a=0061`.
    Encoding,
}

pub(super) enum Part {
    Name(Range<usize>),
    Wildcard(Range<usize>),
    /// It picks glyphs by a property that Glyphs reads in their names, and that is not pinned.
    Property,
}

/// The ranges of the runs of characters that belong.
pub(super) fn runs(text: &str, belongs: impl Fn(char) -> bool) -> impl Iterator<Item = Range<usize>> {
    let start = move |run: &str| run.as_ptr().addr() - text.as_ptr().addr();
    text.split(move |c| !belongs(c)).filter(|run| !run.is_empty()).map(move |run| start(run)..start(run) + run.len())
}

pub(super) fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '.' | '_' | '-')
}

fn shifted(range: Range<usize>, by: usize) -> Range<usize> {
    range.start + by..range.end + by
}

fn trimmed(text: &str, range: Range<usize>) -> Range<usize> {
    let part = &text[range.clone()];
    let start = range.end - part.trim_start().len();
    start..start + part.trim().len()
}

impl Grammar {
    pub fn parts(self, text: &str, is_glyph: &dyn Fn(&str) -> bool) -> Vec<Part> {
        let sides = || runs(text, |c| c != '=').map(|side| Part::Name(trimmed(text, side)));
        match self {
            Self::Name => vec![Part::Name(0..text.len())],
            Self::MetricsKey => metrics_key(text, is_glyph),
            Self::Tab => tab(text),
            Self::Patterns if is_glyph(text) => Self::Name.parts(text, is_glyph),
            Self::Patterns => match text.split_once('=').map(|(property, _)| property.trim()) {
                Some("name" | "case" | "direction") => vec![Part::Property],
                Some(_) => Vec::new(),
                None => patterns(text, 0..text.len()),
            },
            Self::Filter => runs(text, |c| c != ';').flat_map(|argument| scope_of_filter(text, argument)).collect(),
            Self::Swap => sides().collect(),
            Self::Encoding => sides().take(1).collect(),
        }
    }
}

/// A hyphen can be part of a name or a minus, so the longest name counts.
fn metrics_key(text: &str, is_glyph: &dyn Fn(&str) -> bool) -> Vec<Part> {
    const MOST_HYPHENS: usize = 8;
    let mut parts = Vec::new();
    // A number value of the master has a sign before its name.
    for run in runs(text, is_name_character).filter(|run| !text[..run.start].ends_with(['$', '%'])) {
        let mut start = run.start;
        while start < run.end {
            let hyphens = text[start..run.end].match_indices('-').take(MOST_HYPHENS).map(|(at, _)| start + at);
            let ends: Vec<usize> = hyphens.chain([run.end]).collect();
            let is_name =
                |name: &str| name.len() <= WORKING_NAME_BYTES && name.parse::<i32>().is_err() && is_glyph(name);
            let found = ends.iter().copied().rfind(|&end| is_name(&text[start..end]));
            parts.extend(found.map(|end| Part::Name(start..end)));
            start = found.unwrap_or(ends[0]) + 1;
        }
    }
    parts
}

/// Two slashes are the character.
fn tab(text: &str) -> Vec<Part> {
    let is_name =
        |run: &Range<usize>| text[..run.start].bytes().rev().take_while(|&byte| byte == b'/').count() % 2 == 1;
    runs(text, |c| c != '/' && !c.is_whitespace()).filter(is_name).map(Part::Name).collect()
}

fn patterns(text: &str, list: Range<usize>) -> Vec<Part> {
    let items = runs(&text[list.clone()], |c| c != ',' && !c.is_whitespace()).map(|item| shifted(item, list.start));
    items
        .map(|item| if text[item.clone()].contains(['*', '?']) { Part::Wildcard(item) } else { Part::Name(item) })
        .collect()
}

fn scope_of_filter(text: &str, argument: Range<usize>) -> Vec<Part> {
    let is_scope = |key: &str| ["include", "exclude"].iter().any(|scope| key.trim().eq_ignore_ascii_case(scope));
    match text[argument.clone()].split_once(':') {
        Some((key, list)) if is_scope(key) => patterns(text, argument.end - list.len()..argument.end),
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_gives_its_names() {
        let is_glyph = |name: &str| ["n", "o", "Ka", "Ka-cy", "10"].contains(&name);
        for (grammar, text, expected) in [
            (Grammar::MetricsKey, "=|Ka-cy", "Ka-cy"),
            (Grammar::MetricsKey, "==Ka-cy-10", "Ka-cy"),
            (Grammar::MetricsKey, "=Ka-n*1.2+o@300", "Ka n o"),
            (Grammar::MetricsKey, "=10+$n", ""),
            (Grammar::Tab, "no/n/Ka-cy o//n\n///o", "n Ka-cy o"),
            (Grammar::Patterns, "n, *.sc o", "n (*.sc) o"),
            (Grammar::Patterns, "script=latin", ""),
            (Grammar::Patterns, "case=upper", "?"),
            (Grammar::Filter, "Offset;n;o:n; Include: n,o", "n o"),
            (Grammar::Swap, "n = o", "n o"),
            (Grammar::Encoding, "n=10", "n"),
        ] {
            let shown = grammar.parts(text, &is_glyph).into_iter().map(|part| match part {
                Part::Name(range) => text[range].to_string(),
                Part::Wildcard(range) => format!("({})", &text[range]),
                Part::Property => "?".into(),
            });
            assert_eq!(shown.collect::<Vec<_>>().join(" "), expected, "{text}");
        }
    }
}
