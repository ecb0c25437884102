//! Edits a user's text file by replacing ranges, so that every other byte stays as it was.

use std::ops::Range;

use super::Problem;
use super::encoding::{Encoding, without_end_marks};

pub struct Editable {
    /// With the byte-order mark and the line ends that the file has.
    text: String,
    encoding: Encoding,
}

/// One line, without its line end.
pub struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    /// Where it starts in the text.
    pub at: usize,
    pub text: &'a str,
}

impl Editable {
    pub fn new(bytes: &[u8]) -> Result<Self, Problem> {
        let encoding = Encoding::of(bytes);
        let text = encoding.decode(bytes);
        if encoding.encode(&text) != bytes {
            return Err(Problem::new("its text is damaged or in more than one encoding; save it as UTF-8"));
        }
        Ok(Self { text, encoding })
    }

    pub fn text(&self) -> &str {
        without_end_marks(&self.text)
    }

    /// Whether a piece of the text has the same bytes in the file as in UTF-8.
    pub fn stores_as_utf8(&self, piece: &str) -> bool {
        self.encoding.encode(piece) == piece.as_bytes()
    }

    /// The line end of the first line, for new lines to use.
    pub fn line_end(&self) -> &'static str {
        self.text.find(['\r', '\n']).map_or("\n", |at| line_end_at(&self.text[at..]))
    }

    /// Takes ranges of [`Self::text`] that do not overlap, each with its replacement. Insertions at one offset
    /// keep their order.
    pub fn with(&self, mut edits: Vec<(Range<usize>, String)>) -> Vec<u8> {
        edits.sort_by_key(|(range, _)| (range.start, range.end));
        self.encoding.encode(&spliced(&self.text, 0..self.text.len(), &edits))
    }
}

impl<'a> Line<'a> {
    /// Splits at the same line ends as [`super::decode_file`], so that the line numbers agree.
    pub fn all(text: &'a str) -> impl Iterator<Item = Self> {
        let mut at = 0;
        (1..).map_while(move |number| {
            let rest = text.get(at..).filter(|rest| !rest.is_empty())?;
            let line = Self { number, at, text: rest.split(['\r', '\n']).next()? };
            at += line.text.len() + line_end_at(&rest[line.text.len()..]).len();
            Some(line)
        })
    }

    /// The range in the whole text of a slice of this line.
    pub fn range_of(&self, part: &str) -> Range<usize> {
        let start = self.at + (part.as_ptr().addr() - self.text.as_ptr().addr());
        start..start + part.len()
    }
}

/// The line, counted from 1, that holds a byte offset.
pub fn line_number(text: &str, offset: usize) -> usize {
    let before = text.get(..offset).unwrap_or(text);
    let is_line_end = |line: &Line| line.at + line.text.len() < before.len();
    1 + Line::all(before).filter(is_line_end).count()
}

/// Applies sorted edits to a range of a text. They must all lie within that range.
pub(super) fn spliced(text: &str, within: Range<usize>, edits: &[(Range<usize>, String)]) -> String {
    let (mut edited, mut copied) = (String::with_capacity(within.len()), within.start);
    for (range, replacement) in edits {
        edited.extend([&text[copied..range.start], replacement]);
        copied = range.end;
    }
    edited + &text[copied..within.end]
}

fn line_end_at(text: &str) -> &'static str {
    ["\r\r\n", "\r\n", "\r"].into_iter().find(|end| text.starts_with(end)).unwrap_or("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_keeps_the_encoding_and_every_other_byte() {
        let savers: [fn(&str) -> Vec<u8>; 4] = [
            |text| format!("\u{FEFF}{text}").into(),
            |text| text.chars().map(|c| c as u8).chain([0x1A]).collect(),
            |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            |text| format!("\u{FEFF}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        ];
        for save in savers {
            let file = Editable::new(&save("# é\r\n\rold x\nend")).unwrap();
            let line = Line::all(file.text()).find(|line| line.text == "old x").unwrap();
            assert_eq!((line.number, file.line_end()), (3, "\r\n"));
            assert_eq!(
                file.with(vec![(line.range_of(&line.text[..3]), "newer".into())]),
                save("# é\r\n\rnewer x\nend")
            );
        }
    }

    #[test]
    fn text_that_could_not_be_saved_again_is_refused() {
        assert!(Editable::new(b"\xEF\xBB\xBFa\xE9").is_err());
    }
}
