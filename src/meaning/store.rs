//! What a glyph stands for, and flat storage for that over a whole face.

use std::ops::Range;

use super::Reading;
use super::suffix::Suffix;
use crate::agl;
use crate::font::GlyphId;
use crate::unicode::Text;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Evidence {
    #[default]
    None,
    /// The name is best left alone: housekeeping, an icon's, or a private-use one that stands for no character.
    KeptName,
    CodePoint,
    PrivateCodePoint,
    OtherGlyphs,
    OwnText,
    VariationSequence,
    Substitution([u8; 4]),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Meaning<'a> {
    pub text: &'a [char],
    /// With its leading period; empty for none.
    pub suffix: &'a [u8],
    pub evidence: Evidence,
}

impl<'a> Meaning<'a> {
    pub(super) const KEPT_NAME: Self = Self { text: &[], suffix: &[], evidence: Evidence::KeptName };

    pub(super) fn character(c: &'a char, evidence: Evidence) -> Self {
        Self { text: std::slice::from_ref(c), suffix: &[], evidence }
    }

    /// Exactly what the name says.
    pub fn of_name(name: &'a [u8], reading: &'a Reading, evidence: Evidence) -> Self {
        Self { text: &reading.text, suffix: if reading.has_suffix { agl::split_suffix(name).1 } else { &[] }, evidence }
    }
}

/// A meaning that is being put together from several.
#[derive(Clone, Debug, Default)]
pub struct Composed {
    pub text: Text,
    pub suffix: Suffix,
    pub evidence: Evidence,
}

impl Composed {
    pub fn new(evidence: Evidence) -> Self {
        Self { evidence, ..Self::default() }
    }

    pub fn meaning(&self) -> Meaning<'_> {
        Meaning { text: &self.text, suffix: &self.suffix, evidence: self.evidence }
    }

    /// `None` if that makes more text than any name of 63 characters can hold.
    pub(super) fn append(&mut self, more: Meaning) -> Option<()> {
        const MAX_TEXT: usize = 32;
        (self.text.len() + more.text.len() <= MAX_TEXT).then(|| {
            more.text.iter().for_each(|&c| self.text.push(c));
            super::suffix::merge(&mut self.suffix, more.suffix);
        })
    }
}

#[derive(Clone, Default)]
struct Record {
    text: Range<u32>,
    suffix: Range<u32>,
    evidence: Evidence,
}

/// A meaning for each glyph, at first none.
pub(super) struct Store {
    records: Vec<Record>,
    texts: Vec<char>,
    suffixes: Vec<u8>,
}

fn append<T: Copy>(all: &mut Vec<T>, more: &[T]) -> Range<u32> {
    match more {
        [] => {}
        [one] => all.push(*one),
        _ => all.extend_from_slice(more),
    }
    (all.len() - more.len()) as u32..all.len() as u32
}

impl Store {
    pub fn new(glyphs: usize) -> Self {
        Self { records: vec![Record::default(); glyphs], texts: Vec::with_capacity(2 * glyphs), suffixes: Vec::new() }
    }

    #[inline]
    pub fn set(&mut self, glyph: GlyphId, meaning: Meaning) {
        let (text, suffix) = (append(&mut self.texts, meaning.text), append(&mut self.suffixes, meaning.suffix));
        self.records[usize::from(glyph)] = Record { text, suffix, evidence: meaning.evidence };
    }

    pub fn get(&self, glyph: GlyphId) -> Meaning<'_> {
        let Record { text, suffix, evidence } = &self.records[usize::from(glyph)];
        let wide = |range: &Range<u32>| range.start as usize..range.end as usize;
        Meaning { text: &self.texts[wide(text)], suffix: &self.suffixes[wide(suffix)], evidence: *evidence }
    }

    pub fn is_open(&self, glyph: GlyphId) -> bool {
        self.records[usize::from(glyph)].evidence == Evidence::None
    }
}
