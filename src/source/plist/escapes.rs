//! The escapes in XML text and attributes: <https://www.w3.org/TR/xml/#sec-references>.

use std::ops::Range;

use crate::source::working::string::{Escape, SourceString, Span, Syntax};
use crate::text::xml;

pub(in crate::source) struct Xml;

impl Syntax for Xml {
    fn next_escape(&self, rest: &str, _: bool) -> Option<Escape> {
        let start = rest.find(['&', '<', ']'])?;
        let (text, length) = unescaped(&rest[start..]);
        Some(Escape { start, length, text })
    }

    fn has_markup(&self, written: &str) -> bool {
        written.contains('<')
    }

    fn span(&self, string: &SourceString, part: Range<usize>) -> Span {
        Span::new(string.in_file(part), |text| xml::escape(text).replace('"', "&quot;").replace('\'', "&apos;"))
    }
}

/// What the escape that a text starts with stands for, and its length. Comments and CDATA marks read as spaces.
fn unescaped(rest: &str) -> (String, usize) {
    let up_to = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
    if rest.starts_with("<![CDATA[") {
        return (" ".into(), "<![CDATA[".len());
    } else if rest.starts_with("]]>") {
        return (" ".into(), "]]>".len());
    } else if rest.starts_with("<!--") {
        return (" ".into(), up_to("-->"));
    }
    let name = rest.strip_prefix('&').and_then(|name| Some(&name[..name.bytes().take(12).position(|b| b == b';')?]));
    let numbered = |digits: &str, radix| char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    let character = name.and_then(|name| match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => name.strip_prefix("#x").map_or_else(|| numbered(name.strip_prefix('#')?, 10), |hex| numbered(hex, 16)),
    });
    character.zip(name).map_or((rest[..1].into(), 1), |(character, name)| (character.into(), name.len() + 2))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::working::string::replaced;

    #[test]
    fn a_word_is_replaced_between_escapes() {
        assert_eq!(replaced(&Xml, "&lt;&#x41;&#66; a&amp;b ]", "a&b", "c<d"), "&lt;&#x41;&#66; c&lt;d ]");
        assert_eq!(replaced(&Xml, "<!-- b --><![CDATA[b]]>", "b", "c"), "<!-- b --><![CDATA[c]]>");
    }
}
