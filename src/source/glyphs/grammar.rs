//! Finds the glyph names in the strings of Glyphs that hold more than a name. Each public function is a
//! [`Grammar`](crate::source::working::schema::Grammar).

use std::ops::Range;

use crate::source::limits::WORKING_NAME_BYTES;
use crate::source::working::schema::TextPart;
use crate::source::working::string::{is_name_character, runs};

type IsGlyph<'a> = &'a dyn Fn(&str) -> bool;

fn trimmed(text: &str, range: Range<usize>) -> Range<usize> {
    let part = &text[range.clone()];
    let start = range.end - part.trim_start().len();
    start..start + part.trim().len()
}

/// `a=a.alt`, in Rename Glyphs.
pub(super) fn swap(text: &str, _: IsGlyph) -> Vec<TextPart> {
    runs(text, |c| c != '=').map(|side| TextPart::Name(trimmed(text, side))).collect()
}

/// `a=0061`, in Reencode Glyphs.
pub(super) fn encoding(text: &str, is_glyph: IsGlyph) -> Vec<TextPart> {
    swap(text, is_glyph).into_iter().take(1).collect()
}

/// `n, *.sc o` or `script=latin`, in Remove Glyphs and the like. A script or category is pinned, and so is safe.
pub(super) fn patterns_or_property(text: &str, is_glyph: IsGlyph) -> Vec<TextPart> {
    match text.split_once('=').map(|(property, _)| property.trim()) {
        _ if is_glyph(text) => vec![TextPart::Name(0..text.len())],
        Some("name" | "case" | "direction") => vec![TextPart::Property],
        Some(_) => Vec::new(),
        None => patterns(text, 0..text.len()),
    }
}

/// `a, b /c`, in Instance Preview.
pub(super) fn names(text: &str, _: IsGlyph) -> Vec<TextPart> {
    runs(text, |c| !matches!(c, ',' | '/') && !c.is_whitespace()).map(TextPart::Name).collect()
}

/// `Name;argument;include:a,b`.
pub(super) fn filter(text: &str, _: IsGlyph) -> Vec<TextPart> {
    runs(text, |c| c != ';').flat_map(|argument| scope_of_filter(text, argument)).collect()
}

/// A hyphen can be part of a name or a minus, so the longest name counts: `==Ka-cy-10` names `Ka-cy`, not `Ka`.
pub(super) fn metrics_key(text: &str, is_glyph: IsGlyph) -> Vec<TextPart> {
    // `Ka-cy` has one. The bound keeps a long run of hyphens from taking quadratic time.
    const MOST_HYPHENS: usize = 8;
    let mut parts = Vec::new();
    // `$n` and `%n` are number values of the master, not glyphs.
    for run in runs(text, is_name_character).filter(|run| !text[..run.start].ends_with(['$', '%'])) {
        let mut start = run.start;
        while start < run.end {
            let hyphens = text[start..run.end].match_indices('-').take(MOST_HYPHENS).map(|(at, _)| start + at);
            let ends: Vec<usize> = hyphens.chain([run.end]).collect();
            let is_name =
                |name: &str| name.len() <= WORKING_NAME_BYTES && name.parse::<i32>().is_err() && is_glyph(name);
            let found = ends.iter().copied().rfind(|&end| is_name(&text[start..end]));
            parts.extend(found.map(|end| TextPart::Name(start..end)));
            start = found.unwrap_or(ends[0]) + 1;
        }
    }
    parts
}

/// The text of an Edit View tab, in which `/Ka-cy` is a glyph and `//` a slash.
pub(super) fn tab(text: &str, _: IsGlyph) -> Vec<TextPart> {
    let is_name =
        |run: &Range<usize>| text[..run.start].bytes().rev().take_while(|&byte| byte == b'/').count() % 2 == 1;
    runs(text, |c| c != '/' && !c.is_whitespace()).filter(is_name).map(TextPart::Name).collect()
}

fn patterns(text: &str, list: Range<usize>) -> Vec<TextPart> {
    let part = |item: Range<usize>| {
        let item = list.start + item.start..list.start + item.end;
        if text[item.clone()].contains(['*', '?']) { TextPart::Wildcard(item) } else { TextPart::Name(item) }
    };
    runs(&text[list.clone()], |c| c != ',' && !c.is_whitespace()).map(part).collect()
}

fn scope_of_filter(text: &str, argument: Range<usize>) -> Vec<TextPart> {
    let is_scope = |key: &str| ["include", "exclude"].iter().any(|scope| key.trim().eq_ignore_ascii_case(scope));
    match text[argument.clone()].split_once(':') {
        Some((key, list)) if is_scope(key) => patterns(text, argument.end - list.len()..argument.end),
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::working::schema::Grammar;

    #[test]
    fn each_language_gives_its_names() {
        let is_glyph = |name: &str| ["n", "o", "Ka", "Ka-cy", "10"].contains(&name);
        let cases: [(Grammar, _, _); _] = [
            (metrics_key, "=|Ka-cy", "Ka-cy"),
            (metrics_key, "==Ka-cy-10", "Ka-cy"),
            (metrics_key, "=Ka-n*1.2+o@300", "Ka n o"),
            (metrics_key, "=10+$n", ""),
            (tab, "no/n/Ka-cy o//n\n///o", "n Ka-cy o"),
            (patterns_or_property, "n, *.sc o", "n (*.sc) o"),
            (patterns_or_property, "script=latin", ""),
            (patterns_or_property, "case=upper", "?"),
            (filter, "Offset;n;o:n; Include: n,o", "n o"),
            (names, "n, o/Ka", "n o Ka"),
            (swap, "n = o", "n o"),
            (encoding, "n=10", "n"),
        ];
        for (grammar, text, expected) in cases {
            let shown = grammar(text, &is_glyph).into_iter().map(|part| match part {
                TextPart::Name(range) => text[range].to_string(),
                TextPart::Wildcard(range) => format!("({})", &text[range]),
                TextPart::Property => "?".into(),
            });
            assert_eq!(shown.collect::<Vec<_>>().join(" "), expected, "{text}");
        }
    }
}
