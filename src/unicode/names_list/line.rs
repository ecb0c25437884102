//! The syntax of single lines (NamesList format, section 2.1).

use crate::unicode::CodePoint;

#[derive(Debug, PartialEq)]
pub(super) enum Line<'a> {
    /// Empty lines, file comments, ignored lines and sidebars: allowed anywhere.
    Ignored,
    Title,
    /// Subheaders of every kind, page breaks and index tabs: they end a character's entry.
    Heading,
    Block {
        first: CodePoint,
        name: &'a str,
        last: CodePoint,
    },
    Name {
        point: CodePoint,
        name: &'a str,
    },
    /// To be read by [`note`].
    Annotation,
}

/// A line under a character's name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Note<'a> {
    Alias(&'a str),
    FormalAlias(&'a str),
    Comment(&'a str),
    Notice(&'a str),
    CrossReference(CodePoint),
    Decomposition(&'a str),
    CompatibilityMapping(&'a str),
    /// The selector is absent for the `ALT1` to `ALT9` of alternate chart glyphs.
    Variation {
        base: CodePoint,
        selector: Option<CodePoint>,
        label: &'a str,
    },
}

fn code(digits: &str) -> Option<CodePoint> {
    let well_formed = (4..=6).contains(&digits.len()) && digits.bytes().all(|b| matches!(b, b'0'..=b'9' | b'A'..=b'F'));
    well_formed.then(|| CodePoint::from_hex(digits)).flatten()
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_at(text.bytes().position(|b| b == b' ' || b == b'\t').unwrap_or(text.len()));
    (word, rest.trim_ascii_start())
}

/// Takes a line without its trailing white space.
pub(super) fn classify(line: &str) -> Result<Line<'_>, &'static str> {
    let (marker, rest) = first_word(line);
    match marker {
        "" if rest.is_empty() || rest.starts_with(';') => Ok(Line::Ignored),
        _ if marker.starts_with(';') => Ok(Line::Ignored),
        "" if !line.trim_start_matches(' ').starts_with('\t') => Err("an annotation starts with a tab"),
        "" | "@+" => Ok(Line::Annotation),
        "@@@" | "@@@+" => Ok(Line::Title),
        "@@" if !rest.is_empty() => block(rest).ok_or("a block header is @@, first code, name and last code"),
        "@" | "@@" | "@@+" | "@~" | "@@~" | "@@@~" => Ok(Line::Heading),
        _ if marker.starts_with('@') => Err("not one of the format's @ markers"),
        _ => {
            let point = code(marker).ok_or("expected a code point of four to six upper-case hex digits")?;
            Ok(Line::Name { point, name: name(rest).ok_or("expected an upper-case name or a <label>")? })
        }
    }
}

fn block(fields: &str) -> Option<Line<'_>> {
    let (first, rest) = first_word(fields);
    let (label, last) = rest.rsplit_once(['\t', ' '])?;
    // The alternate label is the block's name in the standard: "C0 Controls and Basic Latin (Basic Latin)".
    let alternate = label.trim().strip_suffix(')').and_then(|label| label.split_once(" ("));
    let name = alternate.map_or(label.trim(), |(_, alternate)| alternate);
    let (first, last) = (code(first)?, code(last)?);
    (first <= last).then_some(Line::Block { first, name, last })
}

/// A name without its ISO comment or asterisk.
fn name(field: &str) -> Option<&str> {
    let name = field[..field.bytes().position(|b| b == b'(' || b == b'*').unwrap_or(field.len())].trim_ascii_end();
    let is_label = name.starts_with('<') && name.ends_with('>');
    // The French list has apostrophes and accented letters.
    let is_name = name.bytes().all(|b| matches!(b, b'A'..=b'Z' | b'0'..=b'9' | b' ' | b'-' | b'\'' | 0x80..));
    (!name.is_empty() && (is_label || is_name)).then_some(name)
}

/// Reads an annotation line. `None` if it is marked as a cross reference or a variation and is not one.
pub(super) fn note(line: &str) -> Option<Note<'_>> {
    if let Some(notice) = line.strip_prefix("@+").map(str::trim_ascii_start) {
        return Some(Note::Notice(notice.strip_prefix("* ").unwrap_or(notice)));
    }
    let line = line.trim_ascii_start();
    let (marker, rest) = first_word(line);
    Some(match marker {
        "=" => Note::Alias(rest),
        "%" => Note::FormalAlias(rest),
        "*" => Note::Comment(rest),
        ":" => Note::Decomposition(rest),
        "#" => Note::CompatibilityMapping(rest),
        "x" => Note::CrossReference(cross_reference(rest)?),
        "~" => variation(rest)?,
        _ => Note::Comment(line),
    })
}

/// `0041`, `0041 name` or `(name - 0041)`.
fn cross_reference(text: &str) -> Option<CodePoint> {
    match text.strip_prefix('(') {
        Some(inner) => code(inner.strip_suffix(')')?.trim_ascii_end().rsplit([' ', '-']).next()?),
        None => code(first_word(text).0),
    }
}

fn variation(text: &str) -> Option<Note<'_>> {
    let (base, rest) = first_word(text);
    let (selector, label) = first_word(rest);
    let is_alternate = matches!(selector.as_bytes(), [b'A', b'L', b'T', b'1'..=b'9']);
    let selector = if is_alternate { None } else { Some(code(selector)?) };
    Some(Note::Variation { base: code(base)?, selector, label })
}
