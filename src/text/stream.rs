//! Decodes a text file piece by piece, for files too large to hold in memory.

use std::cell::Cell;
use std::io::{self, Cursor, Read};

use super::encoding::{Encoding, without_end_marks};

const PIECE_BYTES: u64 = 1 << 16;

/// Gives UTF-8, without byte-order marks and the marks that DOS tools leave at the end.
pub(super) struct Utf8Stream<'a, R> {
    source: R,
    /// Set once a piece has been read in a code page, which is a guess.
    guessed: &'a Cell<bool>,
    /// [`Encoding::marked`] of the first bytes, once they are read.
    marked: Option<Option<Encoding>>,
    /// Read, but perhaps only part of a character.
    undecoded: Vec<u8>,
    decoded: Cursor<String>,
}

impl<'a, R: Read> Utf8Stream<'a, R> {
    pub fn new(source: R, guessed: &'a Cell<bool>) -> Self {
        Self { source, guessed, marked: None, undecoded: Vec::new(), decoded: Cursor::default() }
    }

    /// Returns false at the end.
    fn decode_piece(&mut self) -> io::Result<bool> {
        let is_last = self.source.by_ref().take(PIECE_BYTES).read_to_end(&mut self.undecoded)? == 0;
        let marked = *self.marked.get_or_insert_with(|| Encoding::marked(&self.undecoded));
        let whole = marked.unwrap_or(Encoding::Utf8).end_of_last_ascii(&self.undecoded).filter(|_| !is_last);
        let piece: Vec<u8> = match whole {
            Some(end) => self.undecoded.drain(..end).collect(),
            None => std::mem::take(&mut self.undecoded),
        };
        let encoding = marked.unwrap_or_else(|| Encoding::unmarked(&piece));
        self.guessed.update(|guessed| guessed || encoding == Encoding::CodePage);
        let text = encoding.decode(&piece);
        self.decoded = Cursor::new(without_end_marks(&text).replace('\u{FEFF}', ""));
        Ok(!piece.is_empty())
    }
}

impl<R: Read> Read for Utf8Stream<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.decoded.read(buffer)? {
                0 if !buffer.is_empty() && self.decode_piece()? => {}
                length => return Ok(length),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_is_split_between_pieces() {
        let guessed = &Cell::new(false);
        let text = "{é😀€".repeat(40_000);
        let marked = format!("\u{FEFF}{text}");
        for bytes in [
            text.clone().into_bytes(),
            format!("{marked}\u{1A}").into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect::<Vec<u8>>(),
        ] {
            assert!(io::read_to_string(Utf8Stream::new(&bytes[..], guessed)).unwrap() == text && !guessed.get());
        }
        assert_eq!(io::read_to_string(Utf8Stream::new(&b"S\xF6hne"[..], guessed)).unwrap(), "Söhne");
        assert!(guessed.get());
    }
}
