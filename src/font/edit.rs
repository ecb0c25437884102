//! What is to change in one face.

use std::sync::Arc;

use super::{GlyphId, Names};

#[derive(Clone, Debug)]
pub enum Edit {
    /// If all the names are empty, `post` is written without names.
    Names {
        names: Arc<Names>,
        /// For a CFF font that has names in `post` too, if those are to differ from the charset's.
        in_post: Option<Arc<Names>>,
    },
    Cmap(NewCmap),
}

#[derive(Clone, Debug)]
pub struct NewCmap {
    /// The whole Unicode mapping, sorted by character.
    pub mappings: Vec<(char, GlyphId)>,
    /// Whether to remove the symbol subtable, (3,0).
    pub drops_symbol: bool,
}
