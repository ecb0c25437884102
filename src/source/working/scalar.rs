//! A string of a file as it reads, with the way back to its bytes.

use std::borrow::Cow;
use std::ops::Range;

use crate::source::file::Edits;
use crate::source::glyphs::quoting::{self, escaped, escaped_unit, is_bare};
use crate::text::xml;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    /// Text that stands for itself.
    Plain,
    Xml,
    OpenStep,
}

pub(super) struct Scalar<'a> {
    pub text: Cow<'a, str>,
    syntax: Syntax,
    /// In the file, with any quotes.
    pub whole: Range<usize>,
    /// An offset in `text` and the same place in the file: for the start, and for the end of each escape.
    anchors: Vec<(usize, usize)>,
    /// XML's comments and the marks of its CDATA sections read as spaces.
    pub has_markup: bool,
}

/// A stretch of a file that new text can take the place of.
#[derive(Clone)]
pub(super) struct Spot {
    pub range: Range<usize>,
    quoting: Quoting,
}

#[derive(Clone)]
enum Quoting {
    None,
    Xml,
    WithinQuotes,
    /// Part of a string without quotes, which has this range.
    WithinBare(Range<usize>),
    /// A whole string with its quotes.
    Whole {
        has_needless_quotes: bool,
    },
}

/// What the escape that a text starts with stands for, and its length.
type Escape = (String, usize);

fn xml_escape(rest: &str) -> Escape {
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

/// Two escapes can be one character.
fn openstep_escape(rest: &str) -> Escape {
    let (first, length) = escaped_unit(&rest[1..]);
    let is_high_surrogate = first.is_some_and(|unit| (0xD800..0xDC00).contains(&unit));
    let next = rest[1 + length..].strip_prefix('\\').filter(|_| is_high_surrogate).map(escaped_unit);
    let units: Vec<u16> = first.into_iter().chain(next.and_then(|(unit, _)| unit)).collect();
    (String::from_utf16_lossy(&units), 1 + length + next.map_or(0, |(_, length)| 1 + length))
}

impl<'a> Scalar<'a> {
    /// `whole` is a range of the file's text.
    pub fn new(file: &'a str, whole: Range<usize>, syntax: Syntax) -> Self {
        let quote = usize::from(syntax == Syntax::OpenStep && file[whole.clone()].starts_with(['"', '\'']));
        let (start, end) = (whole.start + quote, whole.end - quote);
        let (starts, escape): (&[char], fn(&str) -> Escape) = match syntax {
            Syntax::Xml => (&['&', '<', ']'], xml_escape),
            Syntax::OpenStep if quote == 1 => (&['\\'], openstep_escape),
            _ => (&[], xml_escape),
        };
        let (mut text, mut anchors, mut at) = (String::new(), vec![(0, start)], start);
        while let Some(plain) = file[at..end].find(starts).filter(|_| !starts.is_empty()) {
            let (meaning, length) = escape(&file[at + plain..end]);
            text.extend([&file[at..at + plain], &meaning]);
            at += plain + length;
            anchors.push((text.len(), at));
        }
        let text = if at == start { file[start..end].into() } else { (text + &file[at..end]).into() };
        let has_markup = syntax == Syntax::Xml && file[start..end].contains('<');
        Self { text, syntax, whole, anchors, has_markup }
    }

    /// Where an offset of the text is in the file.
    pub fn offset(&self, offset: usize) -> usize {
        let (from, in_file) = self.anchors[self.anchors.partition_point(|&(from, _)| from <= offset) - 1];
        in_file + (offset - from)
    }

    /// Takes a range of the text.
    pub fn spot(&self, part: Range<usize>) -> Spot {
        let is_quoted = self.anchors[0].1 > self.whole.start;
        let range = self.offset(part.start)..self.offset(part.end);
        match self.syntax {
            Syntax::Plain => Spot::plain(range),
            Syntax::Xml => Spot { range, quoting: Quoting::Xml },
            Syntax::OpenStep if part.len() == self.text.len() => {
                let has_needless_quotes = quoting::has_needless_quotes(&self.text, self.whole.len());
                Spot { range: self.whole.clone(), quoting: Quoting::Whole { has_needless_quotes } }
            }
            Syntax::OpenStep if is_quoted => Spot { range, quoting: Quoting::WithinQuotes },
            Syntax::OpenStep => Spot { range, quoting: Quoting::WithinBare(self.whole.clone()) },
        }
    }
}

impl Spot {
    pub fn plain(range: Range<usize>) -> Self {
        Self { range, quoting: Quoting::None }
    }

    /// Adds the edits that put the text there.
    pub fn write(&self, text: &str, edits: &mut Edits) {
        let written = match &self.quoting {
            Quoting::None => text.into(),
            Quoting::Xml => xml::escape(text).replace('"', "&quot;").replace('\'', "&apos;"),
            Quoting::Whole { has_needless_quotes } => quoting::written(text, *has_needless_quotes),
            Quoting::WithinQuotes => escaped(text),
            Quoting::WithinBare(_) if is_bare(text) => text.into(),
            Quoting::WithinBare(whole) => {
                edits.extend([whole.start, whole.end].map(|at| (at..at, "\"".into())));
                escaped(text)
            }
        };
        edits.push((self.range.clone(), written));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Editable;

    #[test]
    fn a_word_is_replaced_between_escapes_and_with_the_quotes_that_it_needs() {
        for (syntax, file, old, new, expected) in [
            (Syntax::OpenStep, r#""x\012\"\UD83D\UDE00 b\012""#, "b", r"\by", r#""x\012\"\UD83D\UDE00 \\by\012""#),
            (Syntax::OpenStep, r#""\012\U00C4 x""#, "Ä", "A", r#""\012A x""#),
            (Syntax::OpenStep, "b", "b", "be-cy", "\"be-cy\""),
            (Syntax::OpenStep, "\"be-cy\"", "be-cy", "b", "b"),
            (Syntax::OpenStep, "\"b\"", "b", "c", "\"c\""),
            (Syntax::OpenStep, "/a/b", "b", "be-cy", "\"/a/be-cy\""),
            (Syntax::Xml, "&lt;&#x41;&#66; a&amp;b ]", "a&b", "c<d", "&lt;&#x41;&#66; c&lt;d ]"),
            (Syntax::Xml, "<!-- b --><![CDATA[b]]>", "b", "c", "<!-- b --><![CDATA[c]]>"),
        ] {
            let (scalar, mut edits) = (Scalar::new(file, 0..file.len(), syntax), Edits::new());
            let start = scalar.text.find(old).unwrap();
            scalar.spot(start..start + old.len()).write(new, &mut edits);
            assert_eq!(Editable::new(file.as_bytes()).unwrap().with(edits), expected.as_bytes(), "{file}");
        }
    }
}
