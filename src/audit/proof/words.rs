//! The text of a proof: a user's, or one that is made from the font.

use foldhash::HashSet;

use crate::font::Face;
use crate::font::shaper::{Shaped, Shaper};
use crate::meaning::typing::{self, Reach, Sampling};
use crate::text::{Problem, decode_file, line_number};
use crate::unicode::{self, Text};

pub const MAX_TEXT_BYTES: usize = 64 << 20;
/// Shapers insert it before a mark that has no base.
const DOTTED_CIRCLE: char = '\u{25CC}';

/// Distinct words in the order of their first use, with a space after each.
pub struct Words(String);

impl Words {
    pub fn of_texts<'a>(texts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut seen = HashSet::default();
        let distinct = texts.into_iter().flat_map(str::split_whitespace).filter(|&word| seen.insert(word));
        Self(distinct.flat_map(|word| [word, " "]).collect())
    }

    /// Decodes a text file. An unknown encoding is refused, as a wrong guess would test other words.
    pub fn read_file(bytes: &[u8]) -> Result<String, Problem> {
        let decoded = decode_file(bytes);
        let line_of =
            |is_wanted: fn(char) -> bool| decoded.text.find(is_wanted).map(|at| line_number(&decoded.text, at));
        if decoded.text.starts_with("{\\rtf") {
            Err(Problem::new("this is rich text (RTF); save it as plain text"))
        } else if let Some(line) = line_of(|c| c.is_ascii_control() && !c.is_whitespace()) {
            Err(Problem::new(format!(
                "line {line} has control codes: it is not plain text, or it is UTF-16 without a byte order mark; save it as UTF-8"
            )))
        } else if let Some(line) = decoded.guessed.then(|| line_of(|c| !c.is_ascii())).flatten() {
            Err(Problem::new(format!("line {line} is in an unknown code page; save the file as UTF-8")))
        } else {
            Ok(decoded.text)
        }
    }

    /// Text made from the font: every character, text that triggers each substitution, and its scripts' syllables.
    pub(super) fn of_face(face: &Face, shaper: &mut Shaper) -> Self {
        let base = face.cmap.glyph(DOTTED_CIRCLE).map(|_| DOTTED_CIRCLE);
        let on_its_base = |c| base.filter(|_| unicode::is_mark(c)).into_iter().chain([c]).collect();
        let characters = face.cmap.mappings().iter().map(|&(c, _)| on_its_base(c));
        let samples = typing::samples(face, &Reach::new(face), shaper, |_| Sampling::EachSubstitution);
        let texts = characters.chain(samples.into_iter().map(|sample| sample.text)).chain(typing::syllables(face));
        // Private use is for icons, which have no text to copy.
        let is_text = |text: &Text| text.iter().all(|&c| unicode::is_standard(c));
        let texts: Vec<String> = texts.filter(is_text).map(String::from_iter).collect();
        Self::of_texts(texts.iter().map(String::as_str))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.split_terminator(' ')
    }
}

/// Whether generated text is a fair test: the font covers it, and the shaper inserted no dotted circle.
pub(super) fn is_well_formed(face: &Face, word: &[char], shaped: &Shaped) -> bool {
    let circle = face.cmap.glyph(DOTTED_CIRCLE);
    let drawn = shaped.glyphs.iter().filter(|&&glyph| Some(glyph) == circle).count();
    shaped.is_covered() && drawn <= word.iter().filter(|&&c| face.cmap.glyph(c) == circle).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_read_or_refused_but_never_guessed_at() {
        assert_eq!(Words::read_file("\u{FEFF}café\r\n".as_bytes()).unwrap(), "café\n");
        let unmarked: Vec<u8> = "कि क".encode_utf16().flat_map(u16::to_le_bytes).collect();
        for (bytes, cause) in [
            (&b"tea\ncaf\xE9"[..], "line 2 is in an unknown code page"),
            (&unmarked, "UTF-16"),
            (b"{\\rtf1 tea}", "RTF"),
        ] {
            assert!(Words::read_file(bytes).unwrap_err().cause.contains(cause), "{cause}");
        }
    }
}
