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

#[derive(Clone, Debug, Default)]
pub struct NewCmap {
    /// The whole Unicode mapping, sorted by character.
    pub mappings: Vec<(char, GlyphId)>,
    /// The characters that leave their glyphs, sorted. Every other mapping must stay.
    pub released: Vec<char>,
    /// The whole Mac Roman subtable, sorted by character; `None` if it stays as it is.
    pub mac_roman: Option<Vec<(char, GlyphId)>>,
    /// Whether to remove the symbol subtable, (3,0).
    pub drops_symbol: bool,
}
