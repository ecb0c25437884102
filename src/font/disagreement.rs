//! How some masters of a designspace differ from the default one, whose names and code points a build takes.

use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Disagreement {
    /// The glyph of those masters, if it is one that the default master lacks.
    pub stray_name: Option<Arc<str>>,
    pub difference: Difference,
    /// The file name of each master that differs in this way.
    pub masters: Vec<Arc<str>>,
    /// Whether a new production name for the glyph ends it.
    pub is_fixed_by_renaming: bool,
}

/// What a master says of one of its glyphs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Difference {
    /// Another production name, or none.
    ProductionName { ours: String, theirs: Option<String> },
    /// Other code points, or none.
    CodePoints(Vec<char>),
    /// A code point that the default master gives to `owner`, and this master does not.
    TakenCodePoint { character: char, owner: Arc<str> },
    /// A code point that both masters give to `owner`.
    SharedCodePoint { character: char, owner: Arc<str> },
    /// The default master lacks the glyph and its code points.
    ExtraGlyph(Vec<char>),
    /// One kind of difference in many glyphs, with their working names.
    Many(ManyGlyphs, Vec<Arc<str>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ManyGlyphs {
    /// They have code points in the default master alone.
    Unencoded,
    /// They have code points, and the default master has none at all.
    Encoded,
    /// The default master has other glyphs for their code points.
    Renamed,
    /// The default master lacks them and their code points.
    Extra,
}
