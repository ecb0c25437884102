//! The structure of a names list: its encoding, and which line may follow which (format, section 2.0).

use std::ops::Range;

use super::line::{self, Line, Note};
use super::{Block, Character, Malformed, NamesList};
use crate::text;

/// Thirty times the size of version 17.
pub const MAX_BYTES: usize = 64 << 20;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum BadNamesList {
    #[error("larger than the limit of {} MiB for a names list", MAX_BYTES >> 20)]
    TooLarge,
    #[error("not a Unicode names list: expected `@@` block headers and lines of code and name, as in NamesList.txt")]
    OtherFile,
}

impl NamesList {
    pub fn parse(bytes: &[u8]) -> Result<Self, BadNamesList> {
        if bytes.len() > MAX_BYTES {
            return Err(BadNamesList::TooLarge);
        }
        let text = decode(bytes);
        let mut parser = Parser::default();
        for (index, range) in lines(&text).enumerate() {
            if let Err(reason) = parser.take(range.start, text[range].trim_ascii_end()) {
                parser.list.malformed.push(Malformed { line: index + 1, reason });
            }
        }
        let mut list = parser.list;
        let understood = list.blocks.len() + list.characters.len() + list.notes.len();
        // A draft may have a few bad lines. Another kind of file, such as UnicodeData.txt, has hardly any good ones.
        if list.blocks.is_empty() || list.malformed.len() > 20 + understood {
            return Err(BadNamesList::OtherFile);
        }
        // Drafts are not always in order. The sorts are stable, so the first of two entries stands.
        list.blocks.sort_by_key(|block| block.first);
        list.characters.sort_by_key(|character| character.point);
        list.characters.dedup_by_key(|character| character.point);
        list.variation_sequences.sort_unstable();
        list.text = text;
        Ok(list)
    }
}

fn decode(bytes: &[u8]) -> String {
    let first_line = bytes.split(|&byte| byte == b'\n' || byte == b'\r').next().unwrap_or_default();
    let declared =
        first_line.starts_with(b";") && first_line.windows(5).any(|word| word.eq_ignore_ascii_case(b"utf-8"));
    // A file may declare UTF-8 and yet have been saved in a code page.
    let utf8 = || str::from_utf8(bytes).ok().filter(|_| declared).map(str::to_owned);
    text::decode_marked(bytes).or_else(utf8).unwrap_or_else(|| encoding_rs::mem::decode_latin1(bytes).into_owned())
}

/// Lines end in CR, LF, CR LF or LF CR.
fn lines(text: &str) -> impl Iterator<Item = Range<usize>> {
    let (bytes, mut start) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        let rest = bytes.get(start..).filter(|rest| !rest.is_empty())?;
        let length = memchr::memchr2(b'\r', b'\n', rest).unwrap_or(rest.len());
        let line = start..start + length;
        start = line.end + if matches!(rest[length..], [b'\r', b'\n', ..] | [b'\n', b'\r', ..]) { 2 } else { 1 };
        Some(line)
    })
}

#[derive(Default)]
struct Parser {
    list: NamesList,
    position: Position,
}

/// What the lines so far have ended in.
#[derive(Default, PartialEq)]
enum Position {
    #[default]
    TitlePage,
    Block,
    Character,
    /// Under a line that was skipped: its annotations must not go to the character before.
    Skipped,
}

impl Parser {
    fn take(&mut self, start: usize, text: &str) -> Result<(), &'static str> {
        let line = line::classify(text).inspect_err(|_| {
            if self.position != Position::TitlePage && !text.starts_with(' ') {
                self.position = Position::Skipped;
            }
        })?;
        match (line, &self.position) {
            (Line::Block { first, name, last }, _) => {
                self.list.blocks.push(Block { first, last, name: name.into(), lists_names: false });
                self.position = Position::Block;
            }
            (Line::Ignored, _) | (Line::Title | Line::Heading | Line::Annotation, Position::TitlePage) => {}
            (Line::Title, _) => return Err("a title comes before the first block"),
            (Line::Heading, _) => self.position = Position::Block,
            (Line::Name { point, name }, _) => {
                let block = self.list.blocks.last_mut().ok_or("a name comes after its block header")?;
                self.position = Position::Skipped;
                if !(block.first..=block.last).contains(&point) {
                    return Err("the code point is outside its block");
                }
                block.lists_names |= !name.starts_with('<');
                let at = start + (name.as_ptr().addr() - text.as_ptr().addr());
                let notes = self.list.notes.len();
                self.list.characters.push(Character { point, name: at..at + name.len(), notes: notes..notes });
                self.position = Position::Character;
            }
            (Line::Annotation, _) => return self.annotate(start, text),
        }
        Ok(())
    }

    fn annotate(&mut self, start: usize, text: &str) -> Result<(), &'static str> {
        let note = line::note(text).ok_or("expected a code point of four to six upper-case hex digits")?;
        match (&self.position, self.list.characters.last_mut(), note) {
            (Position::Character, Some(character), _) => {
                if let Note::Variation { base, selector: Some(selector), .. } = note {
                    self.list.variation_sequences.push((base, selector));
                }
                self.list.notes.push(start..start + text.len());
                character.notes.end = self.list.notes.len();
                Ok(())
            }
            // The grammar has no comments on a block, but published lists do.
            (Position::Skipped, ..) | (.., Note::Notice(_) | Note::CrossReference(_) | Note::Comment(_)) => Ok(()),
            _ => Err("this annotation belongs under a character's name"),
        }
    }
}
