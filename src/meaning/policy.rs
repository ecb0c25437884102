//! What a plan has decided before any evidence is weighed.

use foldhash::HashMap;

use crate::agl::spelling;
use crate::font::GlyphId;

pub struct Policy<'a> {
    pub rename_private: bool,
    /// The longest name that is no error.
    pub max_length: usize,
    /// The glyphs that will not be named for what they stand for.
    pub fixed_names: HashMap<GlyphId, FixedName<'a>>,
}

#[derive(Clone, Copy)]
pub enum FixedName<'a> {
    /// Given by a map.
    Assigned(&'a [u8]),
    Stays,
    /// Stays until a person has looked at it.
    InDoubt,
}

impl Default for Policy<'_> {
    fn default() -> Self {
        Self { rename_private: false, max_length: spelling::MAX_LENGTH, fixed_names: HashMap::default() }
    }
}
