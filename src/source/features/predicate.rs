//! Glyphs' predicates, such as `$[name endswith ".sc"]`, as far as they ask about names and tags.

use foldhash::HashSet;

use super::{Repertoire, Tagged};
use crate::font::GlyphId;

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

/// `None` for a predicate that is not understood. As in glyphsLib, AND and OR bind to the right, and neither closer.
pub(super) fn choose(predicate: &str, repertoire: &Repertoire) -> Option<Vec<GlyphId>> {
    let words = words(predicate)?;
    let is_joint = |word: &Word| word.is_any_of(&["and", "&&", "or", "||"]);
    let mut clauses = words.rsplit(is_joint).map(|clause| matching(clause, repertoire));
    let mut chosen = clauses.next()??;
    for (joint, left) in words.iter().rev().filter(|word| is_joint(word)).zip(clauses) {
        let (mut left, right) = (left?, chosen);
        if joint.is_any_of(&["and", "&&"]) {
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
        let (text, after) = match is_quoted {
            true => start[1..].split_once(first)?,
            false => {
                start.split_at(start.find(|c: char| c.is_whitespace() || "\"'".contains(c)).unwrap_or(start.len()))
            }
        };
        words.push(Word { text, is_quoted });
        rest = after;
    }
    Some(words)
}

fn matching(clause: &[Word], repertoire: &Repertoire) -> Option<Vec<GlyphId>> {
    let is_negated = clause.first()?.is_any_of(&["not", "!"]);
    let (property, comparison, value) = match clause[usize::from(is_negated)..] {
        [value, is_in, property] if is_in.is_any_of(&["in"]) => (property.text, "contains".into(), value.text),
        [property, comparison, value] => (property.text, comparison.text.to_ascii_lowercase(), value.text),
        _ => return None,
    };
    let name = |tagged: &Tagged| &*repertoire.glyphs[usize::from(tagged.glyph)].name;
    let pattern = (comparison == "like")
        .then(|| globset::Glob::new(value).ok())
        .flatten()
        .map(|glob| globset::GlobSet::new([glob]).ok());
    let holds = |tagged: &Tagged| match (property, &*comparison) {
        ("name", "contains") => Some(name(tagged).contains(value)),
        ("name", "beginswith") => Some(name(tagged).starts_with(value)),
        ("name", "endswith") => Some(name(tagged).ends_with(value)),
        ("name", "=" | "==") => Some(name(tagged) == value),
        ("name", "!=" | "<>") => Some(name(tagged) != value),
        ("name", "like") => Some(pattern.as_ref()?.as_ref()?.is_match(name(tagged))),
        ("tags", "contains") => Some(tagged.tags.iter().any(|tag| tag == value)),
        _ => None,
    };
    let mut chosen = Vec::new();
    for tagged in repertoire.tagged {
        chosen.extend((holds(tagged)? != is_negated).then_some(tagged.glyph));
    }
    Some(chosen)
}
