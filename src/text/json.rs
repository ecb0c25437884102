//! Reads our stored [JSON](https://www.rfc-editor.org/rfc/rfc8259) documents. Each has a `schema_version`, and one list
//! that may be too long to hold in memory.

use std::cell::Cell;
use std::fmt;
use std::io::{self, BufReader, Read};

use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::error::Category;
use serde_json::value::RawValue;

use super::Problem;
use super::stream::Utf8Stream;

/// Printed and stored documents share one version, because a printed plan can be read back.
pub const SCHEMA_VERSION: u64 = 1;

/// serde_json's error, without the names of Rust types.
pub fn problem(error: &serde_json::Error) -> Problem {
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    let cause = match (error.classify(), message.rsplit_once(", expected ")) {
        (Category::Eof, _) => "the JSON is cut short".into(),
        (Category::Syntax, _) => format!("the JSON is malformed: {message}"),
        (Category::Data, Some((_, expected))) => format!("expected {}", in_plain_words(expected)),
        (Category::Data, None) => message.replace("field", "member"),
        (Category::Io, _) => message.into(),
    };
    Problem { line: Some(error.line()).filter(|&line| line > 0), cause }
}

fn in_plain_words(expected: &str) -> &str {
    match expected {
        "a sequence" => "a list",
        "u16" => "a whole number from 0 to 65,535",
        "u32" | "u64" | "usize" => "a whole number",
        _ if expected.starts_with("struct ") => "an object",
        _ => expected,
    }
}

/// Whether the start of a text has this member, with a value that begins with one of these characters.
pub fn has_member(start: &str, name: &str, value_starts: &str) -> bool {
    let value = |after_name: &str| after_name.trim_start().strip_prefix(':')?.trim_start().chars().next();
    start.split(&format!("\"{name}\"")).skip(1).filter_map(value).any(|c| value_starts.contains(c))
}

/// One item of a document's list.
pub struct Item<T> {
    /// Empty if the list is an array, and not an object.
    pub key: String,
    pub value: T,
    /// The value as it is written.
    pub text: Box<str>,
    /// The file is in a code page, so what is not ASCII may be misread.
    pub guessed: bool,
}

/// Reads a stored document, and hands over the items of its member `list` one by one. `kind` is what to call the file.
pub fn read_list<T: DeserializeOwned>(
    source: impl Read,
    kind: &str,
    list: &str,
    mut each: impl FnMut(Item<T>),
) -> Result<(), Problem> {
    let (line, guessed) = (&Cell::new(1), &Cell::new(false));
    let mut reader =
        DocumentVisitor { list, line, guessed, each: &mut each, version: None, has_list: false, bad_item: None };
    let text = BufReader::new(Utf8Stream::new(source, guessed));
    let mut parser = serde_json::Deserializer::from_reader(LineCounter(text, line));
    let outcome = parser.deserialize_map(&mut reader).and_then(|()| parser.end());
    let problem = match (reader.version, outcome, reader.bad_item) {
        (Some(version), ..) if version > SCHEMA_VERSION => {
            return Err(Problem::new(format!("a {kind} of version {version}, which needs a newer glyphlint")));
        }
        (_, _, Some(problem)) => problem,
        (_, Err(error), None) if error.is_io() => return Err(Problem::new(problem(&error).cause)),
        (_, Err(error), None) => problem(&error),
        (Some(SCHEMA_VERSION), ..) if reader.has_list => return Ok(()),
        (Some(SCHEMA_VERSION), ..) => Problem::new(format!("it has no member `{list}`")),
        _ => Problem::new(format!("it has no `schema_version` of {SCHEMA_VERSION}")),
    };
    Err(problem.reworded(|cause| format!("not a {kind} that glyphlint wrote: {cause}")))
}

/// Counts the lines read so far, to locate a bad item. serde_json gives a position only with an error of its own.
struct LineCounter<'a, R>(R, &'a Cell<usize>);

impl<R: Read> Read for LineCounter<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        self.1.update(|line| line + buffer[..length].iter().filter(|&&byte| byte == b'\n').count());
        Ok(length)
    }
}

struct DocumentVisitor<'a, T> {
    list: &'a str,
    line: &'a Cell<usize>,
    guessed: &'a Cell<bool>,
    each: &'a mut dyn FnMut(Item<T>),
    version: Option<u64>,
    has_list: bool,
    bad_item: Option<Problem>,
}

impl<T: DeserializeOwned> DocumentVisitor<'_, T> {
    fn item<E: de::Error>(&mut self, key: String, text: Box<RawValue>) -> Result<(), E> {
        let value = serde_json::from_str(text.get()).map_err(|error| {
            let lines_back = text.get().lines().count().saturating_sub(error.line());
            self.bad_item = Some(Problem::at(self.line.get().saturating_sub(lines_back), problem(&error).cause));
            E::custom("")
        })?;
        (self.each)(Item { key, value, text: text.into(), guessed: self.guessed.get() });
        Ok(())
    }
}

impl<'de, T: DeserializeOwned> Visitor<'de> for &mut DocumentVisitor<'_, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        while let Some(name) = members.next_key::<String>()? {
            match &*name {
                "schema_version" => self.version = Some(members.next_value()?),
                name if name == self.list => members.next_value_seed(ListVisitor(self))?,
                _ => drop(members.next_value::<IgnoredAny>()?),
            }
        }
        Ok(())
    }
}

struct ListVisitor<'r, 'a, T>(&'r mut DocumentVisitor<'a, T>);

impl<'de, T: DeserializeOwned> DeserializeSeed<'de> for ListVisitor<'_, '_, T> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        self.0.has_list = true;
        parser.deserialize_any(self)
    }
}

impl<'de, T: DeserializeOwned> Visitor<'de> for ListVisitor<'_, '_, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the entries of each font")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        while let Some(text) = items.next_element()? {
            self.0.item(String::new(), text)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        while let Some((key, text)) = items.next_entry()? {
            self.0.item(key, text)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(serde::Deserialize)]
    struct Numbered {
        id: u16,
    }

    fn read(text: &str) -> Result<Vec<u16>, String> {
        let mut ids = Vec::new();
        let outcome = read_list(text.as_bytes(), "plan", "fonts", |item: Item<Numbered>| ids.push(item.value.id));
        outcome.map(|()| ids).map_err(|problem| problem.in_file("p").replace("not a plan that glyphlint wrote: ", ""))
    }

    #[test]
    fn members_may_come_in_any_order() {
        assert_eq!(read(r#"{"x": [], "fonts": [{"id": 1}, {"id": 2}], "schema_version": 1}"#), Ok(vec![1, 2]));
    }

    #[test]
    fn complaints_have_their_line_and_no_type_names() {
        for (text, expected) in [
            ("[]", "p, line 1: expected an object"),
            (
                "{\"fonts\": [\n{\"id\": 1},\n{\"id\": -1,\n\"x\": 0\n}\n]}",
                "p, line 3: expected a whole number from 0 to 65,535",
            ),
            ("{\"fonts\": [\n7]}", "p, line 2: expected an object"),
            ("{\"fonts\": [{}]}", "p, line 1: missing member `id`"),
            ("{\"fonts\": [\n{", "p, line 2: the JSON is cut short"),
            ("{\"fonts\": []}", "p: it has no `schema_version` of 1"),
            ("{\"schema_version\": 1}", "p: it has no member `fonts`"),
            ("{\"schema_version\": 2, \"fonts\": 0}", "p: a plan of version 2, which needs a newer glyphlint"),
        ] {
            assert_eq!(read(text), Err(expected.into()));
        }
    }
}
