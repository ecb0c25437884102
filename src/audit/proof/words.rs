//! The text of a proof: a user's, or one that is made from the font.

use foldhash::HashSet;

use crate::font::Face;
use crate::font::shaper::{Shaped, Shaper};
use crate::meaning::typing::{self, Reach, Sampling};
use crate::text::{decode_file, line_number};
use crate::unicode::{self, Text};

pub const MAX_TEXT_BYTES: usize = 64 << 20;
/// Shapers put it under a mark that has nothing to stand on.
const DOTTED_CIRCLE: char = '\u{25CC}';

/// Distinct words in the order of their first use, with a space after each.
pub struct Words(String);

impl Words {
    pub fn of_texts<'a>(texts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut seen = HashSet::default();
        let distinct = texts.into_iter().flat_map(str::split_whitespace).filter(|&word| seen.insert(word));
        Self(distinct.flat_map(|word| [word, " "]).collect())
    }

    /// The content of a text file. A guess at its encoding would prove other words than its author's.
    pub fn read_file(bytes: &[u8]) -> Result<String, String> {
        let decoded = decode_file(bytes);
        let line_of = |is_odd: fn(char) -> bool| decoded.text.find(is_odd).map(|at| line_number(&decoded.text, at));
        if decoded.text.starts_with("{\\rtf") {
            Err("this is rich text (RTF); save it as plain text".into())
        } else if let Some(line) = line_of(|c| c.is_ascii_control() && !c.is_whitespace()) {
            Err(format!(
                "line {line} has control codes: it is no plain text, or UTF-16 without a mark; save it as UTF-8"
            ))
        } else if let Some(line) = decoded.guessed.then(|| line_of(|c| !c.is_ascii())).flatten() {
            Err(format!("line {line} is in an unknown code page; save the file as UTF-8"))
        } else {
            Ok(decoded.text)
        }
    }

    /// Every character, what the lookups spell, and the syllables of the face's scripts.
    pub(super) fn of_face(face: &Face, shaper: &mut Shaper) -> Self {
        let base = face.cmap.glyph(DOTTED_CIRCLE).map(|_| DOTTED_CIRCLE);
        let characters = face
            .cmap
            .mappings()
            .iter()
            .map(|&(c, _)| base.filter(|_| unicode::is_mark(c)).into_iter().chain([c]).collect());
        let sightings = typing::sightings(face, &Reach::new(face), shaper, |_| Sampling::EachSubstitution);
        let texts =
            characters.chain(sightings.into_iter().map(|sighting| sighting.text)).chain(typing::syllables(face));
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

/// Whether made-up text is fit to judge a font by: it shows, and the shaper finds no broken syllable in it.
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
            assert!(Words::read_file(bytes).unwrap_err().contains(cause), "{cause}");
        }
    }
}
