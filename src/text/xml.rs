//! Parses [XML](https://www.w3.org/TR/xml/) with positions. Deep nesting and entity declarations are refused.

use roxmltree::{Document, ParsingOptions, TextPos};

use super::{Problem, line_number};

/// The parser recurses, so a deep document could overflow the stack. A real one is a few levels deep.
const MAX_DEPTH: usize = 100;

/// The text without leading white space, and the offset of the rest. Nothing may precede an XML declaration.
pub fn without_lead(text: &str) -> (&str, usize) {
    let xml = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
    (xml, text.len() - xml.len())
}

pub fn parse(text: &str) -> Result<Document<'_>, Problem> {
    check_nesting(text)?;
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        let message = error.to_string();
        let Some((before, after)) = message.rsplit_once(&format!(" at {}", error.pos())) else {
            return Problem::new("the XML is malformed or cut short");
        };
        Problem::at(line_number(text, offset_of(text, error.pos())), format!("the XML is malformed: {before}{after}"))
    })
}

/// roxmltree counts only LF as a line end, so its row is turned into an offset and counted again.
fn offset_of(text: &str, TextPos { row, col }: TextPos) -> usize {
    let row_start: usize = text.split_inclusive('\n').take(row.saturating_sub(1) as usize).map(str::len).sum();
    row_start + text[row_start..].chars().take(col.saturating_sub(1) as usize).map(char::len_utf8).sum::<usize>()
}

fn check_nesting(text: &str) -> Result<(), Problem> {
    let (mut at, mut depth) = (0, 0usize);
    while let Some(start) = text[at..].find('<').map(|offset| at + offset) {
        let Some(tag) = tag_at(&text[start..]) else { break };
        let refusal = |cause: String| Err(Problem::at(line_number(text, start), cause));
        if tag.starts_with("<!DOCTYPE") && tag.contains('[') {
            return refusal("the XML declares entities or elements of its own".into());
        } else if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !(tag.starts_with("<!") || tag.starts_with("<?") || tag.ends_with("/>")) {
            depth += 1;
        }
        if depth > MAX_DEPTH {
            return refusal(format!("the XML is nested more than {MAX_DEPTH} deep"));
        }
        at = start + tag.len();
    }
    Ok(())
}

/// The tag, comment or the like that the text starts with; `None` if it does not end.
fn tag_at(text: &str) -> Option<&str> {
    let opaque = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
    if let Some((opening, closing)) = opaque.into_iter().find(|(opening, _)| text.starts_with(opening)) {
        return Some(&text[..opening.len() + text[opening.len()..].find(closing)? + closing.len()]);
    }
    let mut quote = None;
    let end = text.bytes().position(|byte| {
        match quote {
            Some(open) if open == byte => quote = None,
            None if matches!(byte, b'"' | b'\'') => quote = Some(byte),
            _ => {}
        }
        byte == b'>' && quote.is_none()
    })?;
    Some(&text[..=end])
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_has_its_whole_cause_and_its_line() {
        for line_end in ["\n", "\r\n", "\r"] {
            let problem = parse(&["<a>é", "", "<b c='1' c='2'/>", "</a>"].join(line_end)).unwrap_err();
            assert_eq!(
                (problem.line, &*problem.cause),
                (Some(3), "the XML is malformed: attribute 'c' is already defined")
            );
        }
    }

    #[test]
    fn depth_cannot_hide_in_quotes_or_comments() {
        for level in ["<a>", "<a b='/>'>", "<a><!-- </a> -->", "<a><![CDATA[</a>]]>"] {
            assert!(parse(&level.repeat(50_000)).unwrap_err().cause.contains("nested more than"), "{level}");
        }
        assert!(parse(&format!("<a>{}</a>", "<b/><c></c><!-- <d> -->".repeat(500))).is_ok());
        assert!(parse(&("<a>".repeat(MAX_DEPTH) + &"</a>".repeat(MAX_DEPTH))).is_ok());
    }
}
