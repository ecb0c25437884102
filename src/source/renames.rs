//! New working names, and the pins that keep the build as it was.

use foldhash::HashMap;

/// New working names, by the old ones.
pub type Renames = HashMap<String, String>;

pub fn renamed<'a>(name: &'a str, renames: &'a Renames) -> &'a str {
    renames.get(name).map_or(name, |new| new)
}

/// How much of what the old working names implied is written down.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pinning {
    /// Everything, so that the build stays the same, and what GlyphData says of each glyph.
    All,
    /// As `All`, but without what no build reads, such as a `script` that only the old name implied.
    ForUndo,
    /// Only the glyph order and a GOADB's lines.
    None,
}

/// A key that a glyph gains or loses, such as `production = acutecomb` when `acutecomb` becomes `own`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pin {
    /// Its new working name.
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
