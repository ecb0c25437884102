//! What a face's cmap says, in flat tables that answer in both directions.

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
    /// The subtable's kind, if its codes are not Unicode's.
    pub subtable: Option<&'static str>,
}

/// How often a fault occurs, and the first case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally<T> {
    pub count: usize,
    pub first: T,
}

impl<T> Tally<T> {
    pub(super) fn add(tally: &mut Option<Self>, count: usize, case: T) {
        tally.get_or_insert(Self { count: 0, first: case }).count += count;
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CharMap {
    /// The best Unicode subtable, by character.
    mappings: Vec<(char, GlyphId)>,
    by_glyph: ByGlyph<char>,
    /// Characters that only a lesser Unicode subtable maps.
    pub elsewhere: Vec<(char, GlyphId)>,
    pub variation_sequences: Vec<VariationSequence>,
    pub bad_glyphs: Option<Tally<BadEntry>>,
    /// A character, and the two glyphs that Unicode subtables give it to.
    pub disagreements: Option<Tally<(char, GlyphId, GlyphId)>>,
    pub damage: Option<String>,
    /// The entries of the symbol subtable, (3,0), by character; `None` if there is no such subtable.
    pub symbols: Option<Vec<(char, GlyphId)>>,
    /// The kinds of subtable that say nothing about meaning.
    pub other_subtables: Vec<&'static str>,
    /// How many entries were read to build this.
    pub entries_read: usize,
}

impl CharMap {
    /// Takes mappings sorted by character.
    pub fn new(mappings: Vec<(char, GlyphId)>) -> Self {
        Self { by_glyph: ByGlyph::new(mappings.iter().map(|&(c, glyph)| (glyph, c))), mappings, ..Self::default() }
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

    /// In ascending order.
    pub fn code_points(&self, glyph: GlyphId) -> &[char] {
        self.by_glyph.of(glyph)
    }
}
