//! Glyphs' predicates, such as `$[name endswith ".sc"]`, as far as they ask about names and tags.
//!
//! <https://glyphsapp.com/learn/tokens>

use std::sync::Arc;

use foldhash::HashSet;

use crate::font::GlyphId;

pub(in crate::source) struct TaggedGlyph {
    pub glyph: GlyphId,
    pub name: Arc<str>,
    pub tags: Vec<String>,
}

#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    is_quoted: bool,
}

impl Word<'_> {
    fn is_any_of(self, keywords: &[&str]) -> bool {
        !self.is_quoted && keywords.iter().any(|keyword| self.text.eq_ignore_ascii_case(keyword))
    }
}

fn is_operator(word: &Word) -> bool {
    word.is_any_of(&["and", "&&", "or", "||"])
}

/// The glyphs that a predicate picks; `None` if it is not understood. As in glyphsLib, AND and OR have the same
/// precedence and group from the right: `a AND b OR c` is `a AND (b OR c)`.
pub(super) fn choose(predicate: &str, glyphs: &[TaggedGlyph]) -> Option<Vec<GlyphId>> {
    let words = words(predicate)?;
    let mut clauses = words.rsplit(is_operator).map(|clause| matching(clause, glyphs));
    let mut chosen = clauses.next()??;
    for (operator, left) in words.iter().rev().filter(|word| is_operator(word)).zip(clauses) {
        let (mut left, right) = (left?, chosen);
        if operator.is_any_of(&["and", "&&"]) {
            let right: HashSet<GlyphId> = right.into_iter().collect();
            left.retain(|glyph| right.contains(glyph));
        } else {
            let known: HashSet<GlyphId> = left.iter().copied().collect();
            left.extend(right.into_iter().filter(|glyph| !known.contains(glyph)));
        }
        chosen = left;
    }
    Some(chosen)
}

fn words(mut rest: &str) -> Option<Vec<Word<'_>>> {
    let mut words = Vec::new();
    while let Some(first) = rest.trim_start().chars().next() {
        let (start, is_quoted) = (rest.trim_start(), matches!(first, '"' | '\''));
        let end_of_word = || start.find(|c: char| c.is_whitespace() || "\"'".contains(c)).unwrap_or(start.len());
        let (text, after) = if is_quoted { start[1..].split_once(first)? } else { start.split_at(end_of_word()) };
        words.push(Word { text, is_quoted });
        rest = after;
    }
    Some(words)
}

/// `None` for a pattern that is not understood.
pub fn wildcard(pattern: &str) -> Option<globset::GlobSet> {
    globset::GlobSet::new([globset::Glob::new(pattern).ok()?]).ok()
}

/// One comparison.
struct Test<'a> {
    is_negated: bool,
    property: &'a str,
    comparison: String,
    value: &'a str,
    pattern: Option<globset::GlobSet>,
}

impl<'a> Test<'a> {
    fn new(clause: &[Word<'a>]) -> Option<Self> {
        let is_negated = clause.first()?.is_any_of(&["not", "!"]);
        let (property, comparison, value) = match clause[usize::from(is_negated)..] {
            [value, is_in, property] if is_in.is_any_of(&["in"]) => (property.text, "contains".into(), value.text),
            [property, comparison, value] => (property.text, comparison.text.to_ascii_lowercase(), value.text),
            _ => return None,
        };
        let pattern = (comparison == "like").then(|| wildcard(value)).flatten();
        Some(Self { is_negated, property, comparison, value, pattern })
    }

    fn holds(&self, name: &str, tags: &[String]) -> Option<bool> {
        let holds = match (self.property, &*self.comparison) {
            ("name", "contains") => name.contains(self.value),
            ("name", "beginswith") => name.starts_with(self.value),
            ("name", "endswith") => name.ends_with(self.value),
            ("name", "=" | "==") => name == self.value,
            ("name", "!=" | "<>") => name != self.value,
            ("name", "like") => self.pattern.as_ref()?.is_match(name),
            ("tags", "contains") => tags.iter().any(|tag| tag == self.value),
            _ => return None,
        };
        Some(holds != self.is_negated)
    }
}

fn matching(clause: &[Word], glyphs: &[TaggedGlyph]) -> Option<Vec<GlyphId>> {
    let (test, mut chosen) = (Test::new(clause)?, Vec::new());
    for TaggedGlyph { glyph, name, tags } in glyphs {
        chosen.extend(test.holds(name, tags)?.then_some(*glyph));
    }
    Some(chosen)
}

/// The first glyph that a predicate may judge differently under its new name. `renames` has old and new names.
pub fn first_glyph_affected<'a>(predicate: &str, renames: &[(&'a str, &'a str)]) -> Option<&'a str> {
    /// Words in the properties that Glyphs derives from a name, such as `subCategory`, in lower case.
    const BY_NAME: [&str; 6] = ["name", "category", "script", "case", "direction", "glyphinfo"];
    let first = renames.first()?.0;
    let Some(words) = words(predicate) else { return Some(first) };
    let is_by_name =
        |word: &Word| !word.is_quoted && BY_NAME.iter().any(|part| word.text.to_lowercase().contains(part));
    words.split(is_operator).find_map(|clause| match Test::new(clause).filter(|test| test.holds("", &[]).is_some()) {
        Some(test) => {
            renames.iter().find(|(old, new)| test.holds(old, &[]) != test.holds(new, &[])).map(|&(old, _)| old)
        }
        None => clause.iter().any(is_by_name).then_some(first),
    })
}
