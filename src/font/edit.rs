//! What is to change in one face.

use std::sync::Arc;

use super::{GlyphId, Names};

#[derive(Clone, Debug)]
pub enum Edit {
    /// Names that are all empty strip the font of names.
    Names {
        names: Arc<Names>,
        /// For a CFF font that has `post` names too, if those are to differ.
        in_post: Option<Arc<Names>>,
    },
    Cmap(NewCmap),
}

#[derive(Clone, Debug)]
pub struct NewCmap {
    /// The whole Unicode mapping, sorted by character.
    pub mappings: Vec<(char, GlyphId)>,
    /// The symbol subtable is left out.
    pub drops_symbol: bool,
}
