//! GlyphData: what Glyphs knows of a glyph from its name or code point. `data/README.md` has the format.

use std::sync::{Arc, LazyLock};

use foldhash::HashMap;

use crate::source::goadb::makeotf;
use crate::text::{Problem, decode_file, xml};

/// Indexed only when a Glyphs source is read.
static BUILT_IN: LazyLock<Index<'static>> = LazyLock::new(|| Index::new(include_str!("../../../data/glyphdata.txt")));

#[derive(Clone, Copy, Default)]
pub(super) struct Record<'a> {
    pub production: Option<&'a str>,
    pub mark: Option<Mark>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Nonspacing,
    SpacingCombining,
    Other,
}

impl Mark {
    pub fn of_subcategory(subcategory: &str) -> Self {
        match subcategory {
            "Nonspacing" => Self::Nonspacing,
            "Spacing Combining" => Self::SpacingCombining,
            _ => Self::Other,
        }
    }
}

const MARK_LETTERS: [(Mark, &str); 3] = [(Mark::Nonspacing, "N"), (Mark::SpacingCombining, "C"), (Mark::Other, "M")];

/// A project's own GlyphData.xml, in the format of the built-in list.
#[derive(Clone, Debug)]
pub struct CustomGlyphData(Arc<str>);

impl CustomGlyphData {
    pub fn parse(bytes: &[u8]) -> Result<Self, Problem> {
        let decoded = decode_file(bytes);
        let text = decoded.text.trim_start();
        let blank_lines = decoded.text[..decoded.text.len() - text.len()].matches('\n').count();
        let text = without_doctype(text);
        let document = xml::parse(&text)
            .map_err(|problem| Problem { line: problem.line.map(|line| line + blank_lines), ..problem })?;
        if !document.root_element().has_tag_name("glyphData") {
            return Err(Problem::new("it is no GlyphData.xml: expected a <glyphData>"));
        }
        let lines = document.root_element().children().filter(|node| node.has_attribute("name")).map(|glyph| {
            let field = |key| glyph.attribute(key).unwrap_or_default().replace([' ', ';', '=', '\n'], "");
            let mark = (field("category") == "Mark")
                .then(|| Mark::of_subcategory(glyph.attribute("subCategory").unwrap_or_default()));
            let letter =
                MARK_LETTERS.into_iter().find(|&(known, _)| Some(known) == mark).map_or("", |(_, letter)| letter);
            format!("{};{letter}\n", ["name", "production", "unicode", "altNames"].map(field).join(";"))
        });
        Ok(Self(lines.collect::<String>().into()))
    }
}

/// Glyphs declares its elements at the top of the file, which the XML reader does not take. The lines stay.
fn without_doctype(text: &str) -> String {
    let start = text.find("<!DOCTYPE");
    match start.and_then(|start| Some(start..start + text[start..].find("<glyphData")?)) {
        Some(doctype) => {
            [&text[..doctype.start], &"\n".repeat(text[doctype.clone()].matches('\n').count()), &text[doctype.end..]]
                .concat()
        }
        None => text.into(),
    }
}

struct Index<'a> {
    records: Vec<Record<'a>>,
    by_name: HashMap<&'a str, u32>,
    by_code_point: HashMap<u32, u32>,
    /// Sorted ranges of the characters that are known only by their `uni` or `u` names.
    bare: Vec<(u32, u32)>,
}

fn hex(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok()
}

impl<'a> Index<'a> {
    fn new(list: &'a str) -> Self {
        let (mut records, mut bare, mut by_code_point) = (Vec::new(), Vec::new(), HashMap::default());
        let (mut productions, mut alternatives, mut names) = (Vec::new(), Vec::new(), Vec::new());
        for line in list.lines() {
            let mut fields = line.split(';');
            let [name, production, unicode, other_names, mark] = [(); 5].map(|()| fields.next().unwrap_or_default());
            if let Some(first) = name.strip_prefix('=') {
                bare.extend(hex(first).zip(hex(production)));
                continue;
            }
            let (at, production) = (records.len() as u32, Some(production).filter(|name| !name.is_empty()));
            let mark = MARK_LETTERS.into_iter().find(|&(_, letter)| letter == mark).map(|(mark, _)| mark);
            records.push(Record { production, mark });
            names.push((name, at));
            productions.extend(production.map(|name| (name, at)));
            alternatives.extend(other_names.split_terminator(',').map(|name| (name, at)));
            by_code_point.extend(hex(unicode).map(|value| (value, at)));
        }
        // The later wins: a name over an alternative name, and that over a production name.
        let by_name = productions.into_iter().chain(alternatives).chain(names).collect();
        Self { records, by_name, by_code_point, bare }
    }

    fn bare_record(&self, c: char) -> Option<Record<'a>> {
        let &(first, _) = self.bare.get(self.bare.partition_point(|&(_, last)| last < u32::from(c)))?;
        (first <= u32::from(c)).then(Record::default)
    }

    fn named(&self, name: &str) -> Option<Record<'a>> {
        let spelled = makeotf::code_point(name.as_bytes()).filter(|&c| name.starts_with("uni") || c > '\u{FFFF}');
        let listed = || self.by_name.get(name).map(|&at| self.records[at as usize]);
        spelled.and_then(|c| self.bare_record(c)).or_else(listed)
    }

    fn encoded(&self, c: char) -> Option<Record<'a>> {
        self.by_code_point.get(&c.into()).map(|&at| self.records[at as usize]).or_else(|| self.bare_record(c))
    }
}

/// The built-in data, under a project's own if it has any.
pub(super) struct GlyphData<'a> {
    custom: Option<Index<'a>>,
}

impl<'a> GlyphData<'a> {
    pub fn new(custom: Option<&'a CustomGlyphData>) -> Self {
        Self { custom: custom.map(|custom| Index::new(&custom.0)) }
    }

    pub fn named(&self, name: &str) -> Option<Record<'a>> {
        self.custom.as_ref().and_then(|custom| custom.named(name)).or_else(|| BUILT_IN.named(name))
    }

    /// By its name, or else by the first of its code points that is known.
    pub fn of_glyph(&self, name: &str, code_points: &[char]) -> Option<Record<'a>> {
        let encoded =
            |&c: &char| self.custom.as_ref().and_then(|custom| custom.encoded(c)).or_else(|| BUILT_IN.encoded(c));
        self.named(name).or_else(|| code_points.iter().find_map(encoded))
    }
}
