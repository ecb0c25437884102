//! Sets a short text word by word, to show it beside what it copies as.

use super::glyph_texts::GlyphTexts;
use super::result::Verdict;
use crate::font::shaper::{Shaped, ShapingOptions};
use crate::font::{Drawing, Face, Result};

/// Drawing more would take longer than typing.
const MOST_WORDS: usize = 200;
const LONGEST_WORD: usize = 200;

/// A word as a face sets it, and what a PDF reader that has only the glyphs' names copies.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct SetWord {
    /// The word.
    pub typed: String,
    /// The text of its glyphs' names.
    pub copied: String,
    /// Whether the face has glyphs for all of it.
    pub is_covered: bool,
    /// Whether no character is lost or added. That forgives the order of marks, and compatibility forms such as ﬁ.
    pub is_right: bool,
    /// An `<svg>` element; `None` if the word cannot be drawn.
    pub svg: Option<String>,
}

pub fn set_words(
    face: &Face,
    text: &str,
    mut draw: impl FnMut(&str, &Shaped) -> Option<Drawing>,
) -> Result<Vec<SetWord>> {
    let texts = GlyphTexts::new(face, face.names(), None);
    face.with_shaper(&ShapingOptions::default(), |shaper| {
        let set = |word: &str| {
            let characters: Vec<char> = word.chars().take(LONGEST_WORD).collect();
            let shaped = shaper.shape(&characters, &[])?;
            let typed = String::from_iter(&characters);
            Ok(SetWord {
                copied: texts.copy_word(&shaped).into_iter().collect(),
                is_covered: shaped.is_covered(),
                is_right: texts.judge_word(&characters, &shaped) > Verdict::Wrong,
                svg: draw(&typed, &shaped).as_ref().map(Drawing::to_svg),
                typed,
            })
        };
        text.split_whitespace().take(MOST_WORDS).map(set).collect()
    })?
}
