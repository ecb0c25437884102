//! Looks a glyph up by name or code point. `data/README.md` has the format of the list.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::source::CustomGlyphData;
use crate::source::goadb::makeotf;

/// Indexed when it is first needed, which it never is for a compiled font.
static BUILT_IN: LazyLock<Index<'static>> = LazyLock::new(|| Index::new(include_str!("../../../data/glyphdata.txt")));

#[derive(Clone, Copy, Default)]
pub(super) struct Record<'a> {
    /// `None` for a character that is known only by its `uni` or `u` name.
    pub name: Option<&'a str>,
    pub production: Option<&'a str>,
    pub code_point: Option<char>,
    pub classification: Classification<'a>,
}

#[derive(Clone, Copy, Default)]
pub struct Classification<'a> {
    pub category: Option<&'a str>,
    pub subcategory: Option<&'a str>,
    pub script: Option<&'a str>,
}

struct Index<'a> {
    /// Each record's line, and the heading above it that has its classification.
    lines: Vec<(&'a str, &'a str)>,
    by_name: HashMap<&'a str, u32>,
    by_code_point: HashMap<char, u32>,
    /// Presentation forms such as U+FE8E, which a build does not look up.
    by_legacy_code_point: HashMap<char, u32>,
    /// Sorted ranges of the characters that have only a `uni` or `u` name, such as `uni4E00`, each with its heading.
    bare: Vec<(char, char, &'a str)>,
}

fn character(digits: Option<&str>) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits?, 16).ok()?)
}

fn fields<const N: usize>(line: &str) -> [Option<&str>; N] {
    let mut fields = line.split(';');
    [(); N].map(|()| fields.next().filter(|field| !field.is_empty()))
}

fn classification(line: &str) -> Classification<'_> {
    let [category, subcategory, script] = fields(line);
    Classification { category, subcategory, script }
}

impl<'a> Index<'a> {
    fn new(list: &'a str) -> Self {
        let (mut lines, mut bare, mut by_code_point) = (Vec::new(), Vec::new(), HashMap::default());
        let (mut productions, mut alternatives, mut names) = (Vec::new(), Vec::new(), Vec::new());
        let (mut heading, mut by_legacy_code_point) = ("", HashMap::default());
        for line in list.lines() {
            if let Some(classification) = line.strip_prefix(':') {
                heading = classification;
            } else if let Some([first, last]) = line.strip_prefix('=').map(fields) {
                bare.extend(character(first).zip(character(last)).map(|(first, last)| (first, last, heading)));
            } else {
                let ([name, production, unicode, other_names, legacy], at) = (fields(line), lines.len() as u32);
                lines.push((line, heading));
                names.extend(name.map(|name| (name, at)));
                productions.extend(production.map(|name| (name, at)));
                alternatives.extend(other_names.unwrap_or_default().split_terminator(',').map(|name| (name, at)));
                by_code_point.extend(character(unicode).map(|c| (c, at)));
                by_legacy_code_point.extend(character(legacy).map(|c| (c, at)));
            }
        }
        bare.sort_unstable();
        // The later wins: a name over an alternative name, and that over a production name.
        let by_name = productions.into_iter().chain(alternatives).chain(names).collect();
        Self { lines, by_name, by_code_point, by_legacy_code_point, bare }
    }

    fn record(&self, at: u32) -> Record<'a> {
        let (line, heading) = self.lines[at as usize];
        let [name, production, unicode] = fields(line);
        Record { name, production, code_point: character(unicode), classification: classification(heading) }
    }

    fn bare_record(&self, c: char) -> Option<Record<'a>> {
        let &(first, _, heading) = self.bare.get(self.bare.partition_point(|&(_, last, _)| last < c))?;
        let record = || Record { code_point: Some(c), classification: classification(heading), ..Record::default() };
        (first <= c).then(record)
    }

    fn named(&self, name: &str) -> Option<Record<'a>> {
        let spelled = makeotf::code_point(name.as_bytes()).filter(|&c| name.starts_with("uni") || c > '\u{FFFF}');
        let listed = || self.by_name.get(name).map(|&at| self.record(at));
        spelled.and_then(|c| self.bare_record(c)).or_else(listed)
    }

    fn encoded(&self, c: char) -> Option<Record<'a>> {
        self.by_code_point.get(&c).map(|&at| self.record(at)).or_else(|| self.bare_record(c))
    }
}

/// The built-in data. A project's own comes before it.
pub struct GlyphData<'a> {
    custom: Option<Index<'a>>,
}

impl<'a> GlyphData<'a> {
    pub fn new(custom: Option<&'a CustomGlyphData>) -> Self {
        Self { custom: custom.map(|custom| Index::new(&custom.0)) }
    }

    pub(super) fn named(&self, name: &str) -> Option<Record<'a>> {
        self.custom.as_ref().and_then(|custom| custom.named(name)).or_else(|| BUILT_IN.named(name))
    }

    fn encoded(&self, c: char) -> Option<Record<'a>> {
        self.custom.as_ref().and_then(|custom| custom.encoded(c)).or_else(|| BUILT_IN.encoded(c))
    }

    /// The nice name of a character, even of a presentation form: U+FE8E is `alef-ar.fina`.
    pub(super) fn name_for(&self, c: char) -> Option<&'a str> {
        let legacy = || Some(BUILT_IN.record(*BUILT_IN.by_legacy_code_point.get(&c)?));
        self.encoded(c).or_else(legacy)?.name
    }

    /// By its name, or else by the first of its code points that is known.
    pub(super) fn of_glyph(&self, name: &str, code_points: &[char]) -> Option<Record<'a>> {
        self.named(name).or_else(|| code_points.iter().find_map(|&c| self.encoded(c)))
    }
}
