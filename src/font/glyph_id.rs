//! The number of a glyph in its face.

use std::fmt;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

/// Indexes any list that has one item for each glyph. It is shown and stored as the bare number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct GlyphId(pub u16);

impl GlyphId {
    /// The first glyph, which is drawn for a missing character, whatever its name.
    pub const NOTDEF: Self = Self(0);

    pub fn is_notdef(self) -> bool {
        self == Self::NOTDEF
    }

    /// The ids of so many glyphs, in order.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..count).map(|index| Self(index as u16))
    }

    /// Pairs each item of a list in glyph order with its id.
    pub fn enumerate<T>(items: &[T]) -> impl Iterator<Item = (Self, &T)> {
        (0..=u16::MAX).map(Self).zip(items)
    }
}

impl From<GlyphId> for usize {
    fn from(glyph: GlyphId) -> Self {
        glyph.0.into()
    }
}

impl From<GlyphId> for u32 {
    fn from(glyph: GlyphId) -> Self {
        glyph.0.into()
    }
}

impl fmt::Display for GlyphId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T> Index<GlyphId> for [T] {
    type Output = T;

    fn index(&self, glyph: GlyphId) -> &T {
        &self[usize::from(glyph)]
    }
}

impl<T> IndexMut<GlyphId> for [T] {
    fn index_mut(&mut self, glyph: GlyphId) -> &mut T {
        &mut self[usize::from(glyph)]
    }
}

impl<T> Index<GlyphId> for Vec<T> {
    type Output = T;

    fn index(&self, glyph: GlyphId) -> &T {
        &self[usize::from(glyph)]
    }
}

impl<T> IndexMut<GlyphId> for Vec<T> {
    fn index_mut(&mut self, glyph: GlyphId) -> &mut T {
        &mut self[usize::from(glyph)]
    }
}
