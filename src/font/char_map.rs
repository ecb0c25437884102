//! A face's cmap, searchable by character and by glyph.

use super::{ByGlyph, GlyphId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VariationSequence {
    pub base: char,
    pub selector: char,
    /// `None` where the sequence uses the base's own glyph.
    pub glyph: Option<GlyphId>,
}

/// An entry that points past the last glyph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BadEntry {
    pub code: u32,
    pub glyph: u32,
    /// Such as "Macintosh"; `None` for a Unicode subtable.
    pub subtable: Option<&'static str>,
}

/// How often a fault occurs, and the first case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrences<T> {
    pub count: usize,
    pub first: T,
}

impl<T> Occurrences<T> {
    pub(super) fn add(occurrences: &mut Option<Self>, count: usize, case: T) {
        occurrences.get_or_insert(Self { count: 0, first: case }).count += count;
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CharMap {
    /// The preferred Unicode subtable, sorted by character.
    mappings: Vec<(char, GlyphId)>,
    by_glyph: ByGlyph<char>,
    /// Characters that only another Unicode subtable maps.
    pub elsewhere: Vec<(char, GlyphId)>,
    pub variation_sequences: Vec<VariationSequence>,
    pub bad_glyphs: Option<Occurrences<BadEntry>>,
    /// A character, its glyph in the preferred subtable, and its glyph in another.
    pub disagreements: Option<Occurrences<(char, GlyphId, GlyphId)>>,
    pub damage: Option<String>,
    /// The entries of the symbol subtable, (3,0), by character; `None` if there is no such subtable.
    pub symbols: Option<Vec<(char, GlyphId)>>,
    /// The entries of the Mac Roman subtable, (1,0), by Unicode character. `None` if there is none, or if the Macintosh
    /// subtables hold more than plain Mac Roman.
    pub mac_roman: Option<Vec<(char, GlyphId)>>,
    /// The kinds of subtable that are no evidence of what a glyph stands for, such as "symbol" and "format 13".
    pub other_subtables: Vec<&'static str>,
    /// How many entries were read to build this.
    pub entries_read: usize,
}

impl CharMap {
    /// Takes mappings sorted by character.
    pub fn new(mappings: Vec<(char, GlyphId)>) -> Self {
        Self { by_glyph: ByGlyph::new(mappings.iter().map(|&(c, glyph)| (glyph, c))), mappings, ..Self::default() }
    }

    /// With all its Unicode subtables written anew.
    pub(super) fn with_mappings(&self, mappings: Vec<(char, GlyphId)>) -> Self {
        let Self { mappings, by_glyph, .. } = Self::new(mappings);
        Self { mappings, by_glyph, elsewhere: Vec::new(), disagreements: None, ..self.clone() }
    }

    /// Whether there is a Unicode subtable that maps anything.
    pub fn is_unicode(&self) -> bool {
        !self.mappings.is_empty()
    }

    pub fn mappings(&self) -> &[(char, GlyphId)] {
        &self.mappings
    }

    pub fn glyph(&self, c: char) -> Option<GlyphId> {
        self.mappings.binary_search_by_key(&c, |&(mapped, _)| mapped).ok().map(|at| self.mappings[at].1)
    }

    pub fn elsewhere_by_glyph(&self) -> ByGlyph<char> {
        ByGlyph::new(self.elsewhere.iter().map(|&(c, glyph)| (glyph, c)))
    }

    /// In ascending order.
    pub fn code_points(&self, glyph: GlyphId) -> &[char] {
        self.by_glyph.of(glyph)
    }
}
