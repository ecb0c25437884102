//! Unicode's NamesList.txt: one version's characters, or a draft's, with their annotations.
//!
//! `line` reads one line, and `parse` knows which line may follow which; a malformed line is skipped. The format is
//! [specified by Unicode](https://www.unicode.org/Public/UCD/latest/ucd/NamesList.html).

mod line;
mod parse;
#[cfg(test)]
mod tests;

use std::ops::Range;

use super::{CodePoint, names};
pub use line::Note;
pub use parse::MAX_BYTES;

#[derive(Debug, Default)]
pub struct NamesList {
    /// Names and notes are ranges of this, so parsing allocates nothing for each line.
    text: String,
    blocks: Vec<Block>,
    characters: Vec<Character>,
    notes: Vec<Range<usize>>,
    /// Sorted pairs of base and selector.
    variation_sequences: Vec<(CodePoint, CodePoint)>,
    malformed: Vec<Malformed>,
}

#[derive(Debug, PartialEq)]
pub struct Malformed {
    pub line: usize,
    pub reason: &'static str,
}

#[derive(Debug)]
struct Block {
    first: CodePoint,
    last: CodePoint,
    name: String,
    lists_names: bool,
}

#[derive(Debug)]
struct Character {
    point: CodePoint,
    name: Range<usize>,
    notes: Range<usize>,
}

/// How a list accounts for a code point.
pub(super) enum Listing<'a> {
    Named(&'a str),
    /// In a block of ideographs or Hangul, with the prefix of its derived names if the block's name tells it.
    Unlisted(Option<&'static str>),
    Absent,
}

impl NamesList {
    /// The lines that were skipped.
    pub fn malformed(&self) -> &[Malformed] {
        &self.malformed
    }

    /// A list that starts with Basic Latin is a whole version; any other is a draft, which covers only its own blocks.
    pub(super) fn covers(&self, point: CodePoint) -> bool {
        self.blocks.first().is_some_and(|block| block.first.0 < 0x80) || self.block(point).is_some()
    }

    fn block(&self, point: CodePoint) -> Option<&Block> {
        let after = self.blocks.partition_point(|block| block.first <= point);
        self.blocks[..after].last().filter(|block| point <= block.last)
    }

    pub(super) fn block_name(&self, point: CodePoint) -> Option<&str> {
        self.block(point).map(|block| block.name.as_str())
    }

    fn character(&self, point: CodePoint) -> Option<&Character> {
        let at = self.characters.binary_search_by_key(&point, |character| character.point).ok()?;
        Some(&self.characters[at])
    }

    fn name_of(&self, character: &Character) -> &str {
        &self.text[character.name.clone()]
    }

    /// The lines under a character's name.
    pub fn notes(&self, point: CodePoint) -> impl Iterator<Item = Note<'_>> {
        let lines = self.character(point).into_iter().flat_map(|character| &self.notes[character.notes.clone()]);
        lines.filter_map(|range| line::note(&self.text[range.clone()]))
    }

    pub(super) fn listing(&self, point: CodePoint) -> Listing<'_> {
        if let Some(name) = self.character(point).map(|character| self.name_of(character)) {
            return if name.starts_with('<') { Listing::Absent } else { Listing::Named(name) };
        }
        match self.block(point).filter(|block| !block.lists_names) {
            Some(block) if block.name.starts_with("CJK Unified") => Listing::Unlisted(Some(names::CJK_PREFIX)),
            Some(block) if block.name.starts_with("Tangut") => Listing::Unlisted(Some(names::TANGUT_PREFIX)),
            Some(block) if block.first.to_char().is_some_and(names::is_named_by_rule) => Listing::Unlisted(None),
            _ => Listing::Absent,
        }
    }

    /// The character whose name or formal alias has this loose key.
    pub(super) fn find(&self, key: &str) -> Option<CodePoint> {
        let matches = |name: &str| names::loose_key(name) == key;
        let is_alias = |note| matches!(note, Note::FormalAlias(alias) if matches(alias));
        let has_key =
            |character: &&Character| matches(self.name_of(character)) || self.notes(character.point).any(is_alias);
        self.characters.iter().find(has_key).map(|character| character.point)
    }

    pub fn defines_sequence(&self, base: char, selector: char) -> bool {
        self.variation_sequences.binary_search(&(base.into(), selector.into())).is_ok()
    }

    /// Whether either character's entry refers to the other.
    pub fn cross_references(&self, a: char, b: char) -> bool {
        let refers = |from: char, to: char| self.notes(from.into()).any(|note| note == Note::CrossReference(to.into()));
        refers(a, b) || refers(b, a)
    }
}
