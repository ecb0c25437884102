//! New working names, and what a source must come to state because of them.

use foldhash::HashMap;

/// New working names, by the old ones.
pub type Renames = HashMap<String, String>;

pub fn renamed<'a>(name: &'a str, renames: &'a Renames) -> &'a str {
    renames.get(name).map_or(name, |new| new)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pinning {
    /// The build is to stay the same, and so is what GlyphData says of each glyph.
    All,
    /// As `All`, but what no build reads is left behind with the names that brought it.
    ForUndo,
    /// Only the glyph order and a GOADB's lines are kept.
    None,
}

/// Something that a source comes to state, or no longer does.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pin {
    /// By its new name.
    pub glyph: String,
    pub key: &'static str,
    /// Empty for a place in the glyph order.
    pub value: String,
    pub is_removed: bool,
}

impl Pin {
    pub const PRODUCTION: &str = "production";
    pub const ORDER: &str = "glyphOrder";

    pub(super) fn added(glyph: &str, key: &'static str, value: &str) -> Self {
        Self { glyph: glyph.into(), key, value: value.into(), is_removed: false }
    }

    pub(super) fn removed(glyph: &str, key: &'static str, value: &str) -> Self {
        Self { is_removed: true, ..Self::added(glyph, key, value) }
    }
}
