//! One glyph, as any kind of source gives it.

use std::sync::Arc;

use foldhash::HashMap;

use crate::font::layout::GlyphClass;
use crate::font::{GlyphId, Location};

pub(super) const NOTDEF: &str = ".notdef";

pub(super) struct Glyph {
    pub name: Arc<str>,
    /// Where its working name stands.
    pub at: Location,
    /// In the order of the source.
    pub code_points: Vec<char>,
    pub advance: u16,
    pub class: Option<GlyphClass>,
    pub entry: Option<Entry>,
}

pub(super) struct Entry {
    pub name: String,
    /// `None` for a name from GlyphData.
    pub at: Option<Location>,
    /// Where the entry has the working name, if that is not the glyph's own place.
    pub key_at: Option<Location>,
}

impl Entry {
    pub fn new(name: impl Into<String>, at: Option<Location>) -> Self {
        Self { name: name.into(), at, key_at: None }
    }
}

impl Glyph {
    pub fn new(name: Arc<str>, at: Location) -> Self {
        Self { name, at, code_points: Vec::new(), advance: 0, class: None, entry: None }
    }

    pub fn has_other_entry(&self) -> bool {
        self.entry.as_ref().is_some_and(|entry| entry.name != *self.name)
    }
}

pub(super) fn with_ids(glyphs: &[Glyph]) -> impl Iterator<Item = (GlyphId, &Glyph)> {
    (0..=GlyphId::MAX).zip(glyphs)
}

pub(super) type GlyphIndex<'a> = HashMap<&'a str, GlyphId>;

pub(super) fn index_of(glyphs: &[Glyph]) -> GlyphIndex<'_> {
    with_ids(glyphs).map(|(id, glyph)| (&*glyph.name, id)).collect()
}

/// A width, rounded as a compiler rounds it.
pub(super) fn advance(written: &str) -> u16 {
    written.trim().parse::<f32>().map_or(0, |width| width.round() as u16)
}
