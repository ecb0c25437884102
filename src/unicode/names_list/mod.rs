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

/// A name line and the lines under it.
#[derive(Clone, Copy)]
pub struct ListedCharacter<'a> {
    list: &'a NamesList,
    character: &'a Character,
}

impl<'a> ListedCharacter<'a> {
    fn name(self) -> &'a str {
        &self.list.text[self.character.name.clone()]
    }

    pub fn notes(self) -> impl Iterator<Item = Note<'a>> {
        let lines = self.list.notes[self.character.notes.clone()].iter();
        lines.filter_map(|range| line::note(&self.list.text[range.clone()]))
    }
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

    pub(super) fn entry(&self, point: CodePoint) -> Option<ListedCharacter<'_>> {
        let at = self.characters.binary_search_by_key(&point, |character| character.point).ok()?;
        Some(ListedCharacter { list: self, character: &self.characters[at] })
    }

    pub(super) fn listing(&self, point: CodePoint) -> Listing<'_> {
        if let Some(name) = self.entry(point).map(ListedCharacter::name) {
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
        let mut entries = self.characters.iter().map(|character| ListedCharacter { list: self, character });
        let found = entries.find(|entry| {
            matches(entry.name())
                || entry.notes().any(|note| matches!(note, Note::FormalAlias(alias) if matches(alias)))
        });
        found.map(|entry| entry.character.point)
    }

    pub fn defines_sequence(&self, base: char, selector: char) -> bool {
        self.variation_sequences.binary_search(&(base.into(), selector.into())).is_ok()
    }

    /// Whether either character's entry refers to the other.
    pub fn cross_references(&self, a: char, b: char) -> bool {
        let refers = |from: char, to: char| {
            let mut notes = self.entry(from.into()).into_iter().flat_map(ListedCharacter::notes);
            notes.any(|note| note == Note::CrossReference(to.into()))
        };
        refers(a, b) || refers(b, a)
    }
}
