//! What each glyph copies as, for one producer and one set of names.

use std::borrow::Cow;

use super::pdftotext;
use super::result::Verdict;
use super::xetex::{self, FirstLookup, Lookups};
use crate::agl;
use crate::font::shaper::{Cluster, Shaped};
use crate::font::{Face, GlyphId, Names};
use crate::unicode::Text;

/// The limit of `post`. A CFF name can be far longer, and would be copied for every word.
const LONGEST_NAME: usize = 255;

pub(super) struct GlyphTexts<'a> {
    pub names: &'a Names,
    texts: Vec<Text>,
    /// `None` for a producer that has only names.
    pub xetex: Option<&'a Lookups<'a>>,
}

impl<'a> GlyphTexts<'a> {
    pub fn new(face: &Face, names: &'a Names, xetex: Option<&'a Lookups>) -> Self {
        let text = |(glyph, name): (GlyphId, &[u8])| {
            let name = &name[..name.len().min(LONGEST_NAME)];
            xetex.map_or_else(|| agl::decode(name, face.lists), |lookups| xetex::text(face, lookups, glyph, name))
        };
        Self { names, texts: names.ids().zip(names.iter()).map(text).collect(), xetex }
    }

    pub fn text(&self, glyph: GlyphId) -> &[char] {
        &self.texts[glyph]
    }

    /// The substitution from which the glyph has its text.
    pub fn first_lookup(&self, glyph: GlyphId) -> Option<FirstLookup<'a>> {
        self.xetex?.get(&glyph).copied()
    }

    /// Whether a new name would give the glyph new text.
    pub fn is_by_name(&self, face: &Face, glyph: GlyphId) -> bool {
        self.xetex.is_none() || (xetex::first_rate(face, glyph).is_none() && self.first_lookup(glyph).is_none())
    }

    /// pdftotext turns right-to-left text round by the character and not by the glyph, so lam-alef comes out as alef-lam.
    pub fn reverses_ligatures(&self, is_right_to_left: bool) -> bool {
        is_right_to_left && self.xetex.is_some()
    }

    pub fn copy(&self, glyphs: &[GlyphId], is_right_to_left: bool) -> Text {
        let mut copied = Text::new();
        for &glyph in glyphs {
            let start = copied.len();
            copied.extend(self.text(glyph).iter().copied());
            if self.reverses_ligatures(is_right_to_left) {
                copied[start..].reverse();
            }
        }
        copied
    }

    /// The indices of the glyphs that have text, as they are read. `None` if that is simply the order of the text.
    pub fn reading_order(&self, shaped: &Shaped) -> Option<Vec<usize>> {
        pdftotext::reading_order(shaped, |index| self.text(shaped.glyphs[index]))
    }

    pub fn copy_word(&self, shaped: &Shaped) -> Text {
        let read = self.reading_order(shaped).map(|order| order.into_iter().map(|at| shaped.glyphs[at]).collect());
        self.copy(&read.map_or(Cow::Borrowed(&shaped.glyphs[..]), Cow::Owned), shaped.is_right_to_left)
    }

    pub fn judge_cluster(&self, word: &[char], shaped: &Shaped, cluster: &Cluster) -> Verdict {
        let copied = self.copy(&shaped.glyphs[cluster.glyphs.clone()], shaped.is_right_to_left);
        Verdict::of(&word[cluster.typed.clone()], &copied)
    }

    /// The whole word is tried first: `==` may be shaped as a blank spacer and `equal_equal.liga`, where neither
    /// cluster is right by itself.
    pub fn judge_word(&self, word: &[char], shaped: &Shaped) -> Verdict {
        let is_right = |cluster| self.judge_cluster(word, shaped, cluster) > Verdict::Wrong;
        match Verdict::of(word, &self.copy_word(shaped)) {
            Verdict::Wrong if shaped.clusters.iter().all(is_right) => Verdict::Right,
            verdict => verdict,
        }
    }
}
