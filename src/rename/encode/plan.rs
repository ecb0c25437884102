//! The changes to one face's cmap, however they were chosen.

use std::collections::{BTreeMap, BTreeSet};

use crate::font::{ByGlyph, Edit, Face, GlyphId, NewCmap};
use crate::source::{NewCodePoints, Preview};

/// Where a new cmap entry comes from. If two glyphs claim a character the earlier variant wins: `uni0041` beats `A`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum MappingSource {
    Assigned,
    SymbolEntry,
    UniName,
    UName,
    AglfnName,
    OtherListedName,
    SecondValue,
    FreeCodePoint,
}

impl MappingSource {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Assigned => "asked for",
            Self::SymbolEntry => "moved from the symbol subtable",
            Self::UniName | Self::UName => "its name gives the code point",
            Self::AglfnName | Self::OtherListedName => "its name is listed for the character",
            Self::SecondValue => "the second value of a 1998 double mapping",
            Self::FreeCodePoint => "a free private-use code point",
        }
    }
}

#[derive(Debug, Default)]
pub struct EncodePlan {
    pub additions: BTreeMap<char, (MappingSource, GlyphId)>,
    /// A character that moves to another glyph is among the additions too.
    pub removals: BTreeSet<(char, GlyphId)>,
    /// What the glyphs that the plan is about will have.
    pub code_points: NewCodePoints,
    /// What the glyphs with assigned code points had, if that was something else. Assigning these is the undo.
    pub previous: BTreeMap<GlyphId, Vec<char>>,
    /// Glyphs whose name implies an entry that is not added, and why.
    pub skipped: Vec<(GlyphId, char, &'static str)>,
    pub drops_symbol: bool,
    /// The whole Mac Roman subtable, if it changes.
    pub mac_roman: Option<Vec<(char, GlyphId)>>,
    /// Empty for a compiled font.
    pub in_source: Preview,
    pub warnings: Vec<String>,
}

impl EncodePlan {
    pub fn changes_cmap(&self) -> bool {
        !self.additions.is_empty() || !self.removals.is_empty() || self.drops_symbol
    }

    pub fn changes_font(&self) -> bool {
        self.changes_cmap() || self.in_source.changes_files
    }

    /// `None` if the font stays as it is.
    pub fn edit(&self, face: &Face) -> Option<Edit> {
        self.changes_font().then(|| {
            Edit::Cmap(NewCmap {
                mappings: self.mappings(face),
                released: self.removals.iter().map(|&(c, _)| c).collect(),
                mac_roman: self.mac_roman.clone(),
                drops_symbol: self.drops_symbol,
            })
        })
    }

    /// The face as it will read once the plan is written.
    pub fn applied_to(&self, face: &Face) -> Face {
        face.encoded(self.mappings(face), &self.code_points.by_glyph)
    }

    /// The whole Unicode mapping after the changes, sorted by character.
    pub(super) fn mappings(&self, face: &Face) -> Vec<(char, GlyphId)> {
        let kept = existing_mappings(face).filter(|entry| !self.removals.contains(entry));
        let mut mappings: Vec<_> = kept.chain(self.additions.iter().map(|(&c, &(_, glyph))| (c, glyph))).collect();
        mappings.sort_unstable();
        mappings
    }
}

/// The mappings of every Unicode subtable, as all of these are replaced.
pub(super) fn existing_mappings(face: &Face) -> impl Iterator<Item = (char, GlyphId)> {
    face.cmap.mappings().iter().chain(&face.cmap.elsewhere).copied()
}

/// What a source states, in its order, or what any Unicode subtable of a font has. `elsewhere` is that of the cmap.
pub(super) fn code_points_of(face: &Face, elsewhere: &ByGlyph<char>, glyph: GlyphId) -> Vec<char> {
    match face.source_glyph(glyph) {
        Some(in_source) => in_source.code_points.to_vec(),
        None => [face.cmap.code_points(glyph), elsewhere.of(glyph)].concat(),
    }
}
