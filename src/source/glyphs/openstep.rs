//! Reads the OpenStep property lists that Glyphs writes, with the place of every value.
//!
//! <https://developer.apple.com/library/archive/documentation/Cocoa/Conceptual/PropertyLists/OldStylePlists/OldStylePLists.html>

use std::borrow::Cow;
use std::ops::Range;

use super::quoting::unescaped;
use crate::font;
use crate::source::file::TextFile;
use crate::source::limits::NESTING;
use crate::source::tree::{Content, Member, Value};

/// An offset, and what is wrong there.
#[derive(Debug)]
pub(super) struct Malformed(pub usize, pub String);

type Result<T> = std::result::Result<T, Malformed>;

/// The values of the keys that `passes_over` picks are only checked for their brackets and quotes.
pub(super) fn parse(text: &str, passes_over: fn(&str) -> bool) -> Result<Value<'_>> {
    parse_part(text, 0..text.len(), passes_over)
}

/// Parses the one value that fills `range`.
fn parse_part(text: &str, range: Range<usize>, passes_over: fn(&str) -> bool) -> Result<Value<'_>> {
    let mut parser = Parser { text: &text[..range.end], at: range.start, passes_over };
    let value = parser.value(0)?;
    match parser.peek()? {
        None => Ok(value),
        Some(_) => Err(parser.expected("the end of the file")),
    }
}

/// The same for a range of a file, with an error that gives the file and the line.
pub(super) fn parse_in(file: &TextFile, range: Range<usize>, passes_over: fn(&str) -> bool) -> font::Result<Value<'_>> {
    parse_part(file.text(), range, passes_over).map_err(|Malformed(at, cause)| file.error_at(at, cause))
}

/// Parses the value that `text` starts with, whatever follows it.
pub(super) fn parse_start(text: &str) -> Result<Value<'_>> {
    Parser { text, at: 0, passes_over: |_| false }.value(0)
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    passes_over: fn(&str) -> bool,
}

fn ends_a_word(byte: u8) -> bool {
    matches!(byte, 0..=b' ' | b'{' | b'}' | b'(' | b')' | b'=' | b';' | b',' | b'"' | b'\'' | b'<' | b'>')
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn expected(&self, what: &str) -> Malformed {
        match self.text[self.at..].chars().next() {
            Some(found) => Malformed(self.at, format!("expected {what}, found `{found}`")),
            None => Malformed(self.text.trim_end().len(), format!("the file is cut short: expected {what}")),
        }
    }

    /// The next byte after white space and comments.
    fn peek(&mut self) -> Result<Option<u8>> {
        loop {
            match self.rest() {
                [b' ' | b'\t'..=b'\r', ..] => self.at += 1,
                [b'/', b'/' | b'*', ..] => self.comment()?,
                rest => return Ok(rest.first().copied()),
            }
        }
    }

    fn comment(&mut self) -> Result<()> {
        let (rest, body) = (self.rest(), &self.text[self.at + 2..]);
        self.at += match rest[1] {
            b'/' => memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
            _ => 4 + body.find("*/").ok_or_else(|| Malformed(self.at, "this comment does not end".into()))?,
        };
        Ok(())
    }

    fn take(&mut self, byte: u8) -> Result<bool> {
        let is_there = self.peek()? == Some(byte);
        self.at += usize::from(is_there);
        Ok(is_there)
    }

    fn too_deep(&self) -> Malformed {
        Malformed(self.at, format!("past a limit: brackets are nested more than {NESTING} deep"))
    }

    fn value(&mut self, depth: usize) -> Result<Value<'a>> {
        let (first, start) = (self.peek()?, self.at);
        let content = match first {
            Some(b'{' | b'(') if depth >= NESTING => return Err(self.too_deep()),
            Some(b'{') => Content::Dict(self.members(depth + 1)?),
            Some(b'(') => Content::List(self.items(depth + 1)?),
            Some(b'<') => {
                let length = memchr::memchr(b'>', self.rest());
                self.at += 1 + length.ok_or_else(|| Malformed(start, "this data does not end".into()))?;
                Content::Unread
            }
            _ => Content::Text(self.string("a value")?),
        };
        Ok(Value { range: start..self.at, content })
    }

    fn members(&mut self, depth: usize) -> Result<Vec<Member<'a>>> {
        self.at += 1;
        let mut members = Vec::new();
        while !self.take(b'}')? {
            let (start, key) = (self.at, self.string("a key or `}`")?);
            let key_range = start..self.at;
            if !self.take(b'=')? {
                return Err(self.expected("`=`"));
            }
            let is_nested = matches!(self.peek()?, Some(b'{' | b'('));
            let value = if is_nested && (self.passes_over)(&key) { self.pass_over(depth)? } else { self.value(depth)? };
            if !self.take(b';')? {
                return Err(Malformed(value.range.end, self.expected("`;` after the value").1));
            }
            members.push(Member { key, key_range, range: start..self.at, value });
        }
        Ok(members)
    }

    fn items(&mut self, depth: usize) -> Result<Vec<Value<'a>>> {
        self.at += 1;
        let mut items = Vec::new();
        while !self.take(b')')? {
            items.push(self.value(depth)?);
            if !self.take(b',')? && self.peek()? != Some(b')') {
                return Err(self.expected("`,` or `)`"));
            }
        }
        Ok(items)
    }

    /// Skips from an opening bracket to the one that closes it.
    fn pass_over(&mut self, depth: usize) -> Result<Value<'a>> {
        let (start, mut closers) = (self.at, smallvec::SmallVec::<[u8; 16]>::new());
        loop {
            let matters = |byte: &u8| matches!(byte, b'{' | b'}' | b'(' | b')' | b'"' | b'\'' | b'/');
            self.at += self.rest().iter().position(matters).unwrap_or(self.rest().len());
            match *self.rest() {
                [b'{' | b'(', ..] if depth + closers.len() >= NESTING => return Err(self.too_deep()),
                [b'{', ..] => closers.push(b'}'),
                [b'(', ..] => closers.push(b')'),
                [quote @ (b'"' | b'\''), ..] => {
                    self.quoted(quote)?;
                    continue;
                }
                [b'/', b'/' | b'*', ..] if ends_a_word(self.text.as_bytes()[self.at - 1]) => {
                    self.comment()?;
                    continue;
                }
                [b'/', ..] => {}
                [byte, ..] if closers.last() == Some(&byte) => drop(closers.pop()),
                _ => return Err(self.expected(if closers.last() == Some(&b'}') { "`}`" } else { "`)`" })),
            }
            self.at += 1;
            if closers.is_empty() {
                return Ok(Value { range: start..self.at, content: Content::Unread });
            }
        }
    }

    fn string(&mut self, what: &str) -> Result<Cow<'a, str>> {
        if let Some(quote @ (b'"' | b'\'')) = self.peek()? {
            return self.quoted(quote).map(unescaped);
        }
        let (start, length) = (self.at, self.rest().iter().copied().position(ends_a_word).unwrap_or(self.rest().len()));
        if length == 0 {
            return Err(self.expected(what));
        }
        self.at += length;
        Ok(self.text[start..self.at].into())
    }

    /// What stands between the quotes.
    fn quoted(&mut self, quote: u8) -> Result<&'a str> {
        let (rest, mut end) = (self.rest(), 1);
        loop {
            let found = rest.get(end..).and_then(|rest| memchr::memchr2(quote, b'\\', rest));
            end += found.ok_or_else(|| Malformed(self.at, "this string does not end".into()))?;
            if rest[end] == quote {
                let inside = &self.text[self.at + 1..self.at + end];
                self.at += end + 1;
                return Ok(inside);
            }
            end += 2;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Value<'_>> {
        parse(text, |key| key == "shapes")
    }

    #[test]
    fn strings_lose_their_escapes_and_keep_their_places() {
        let text = r#"{ /* c */ a = "x\012\"\Ud83d\Ude00\\"; 'b c' = (1, two,); // d
            data = <00 ff>; }"#;
        let value = read(text).unwrap();
        assert_eq!(value.text_of("a"), Some("x\n\"\u{1F600}\\"));
        assert_eq!(&text[value.items_of("b c")[1].range.clone()], "two");
        assert_eq!(&text[value.members()[2].range.clone()], "data = <00 ff>;");
    }

    #[test]
    fn brackets_in_strings_do_not_end_what_is_passed_over() {
        assert_eq!(read(r#"{shapes = ({ref = ")\"}"; n = a//b;}); width = 5;}"#).unwrap().text_of("width"), Some("5"));
    }

    #[test]
    fn a_fault_is_found_where_it_is() {
        let deep = format!("{{shapes = {};}}", "(".repeat(200));
        for (text, at, cause) in [
            ("{a = 1\nb = 2;}", 6, "expected `;`"),
            ("{a = \"1;}", 5, "does not end"),
            ("{shapes = ({);}", 12, "expected `}`"),
            ("{a = (1,\n", 8, "cut short"),
            ("{} x", 3, "the end of the file"),
            (&deep, 109, "nested more than 100"),
            (&"(".repeat(100_000), 100, "nested more than 100"),
        ] {
            let Malformed(found_at, found) = read(text).err().unwrap();
            assert!(found_at == at && found.contains(cause), "{found} at {found_at}");
        }
    }
}
