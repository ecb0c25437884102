//! What is needed of a font or a source to show it with the rest of its family.

use std::path::PathBuf;
use std::sync::Arc;

use crate::font::{CharMap, Face, Identity, Names, Provenance};
use crate::report::font_title;

#[derive(Clone, Debug, Default)]
pub struct FamilyMember {
    /// Equal for the fonts of one family; `None` for a font that is shown by itself.
    pub key: Option<usize>,
    pub path: PathBuf,
    /// Its index, if the file is a collection.
    pub face: Option<u32>,
    pub identity: Identity,
    pub has_names: bool,
    /// `None` for a compiled font.
    pub source: Option<SourceGlyphs>,
}

/// The glyphs that a source builds.
#[derive(Clone, Debug)]
pub struct SourceGlyphs {
    pub(super) names: Arc<Names>,
    pub(super) cmap: Arc<CharMap>,
    pub(super) provenance: Arc<Provenance>,
}

impl SourceGlyphs {
    pub fn of(face: &Face) -> Option<Self> {
        Some(Self { provenance: face.provenance.clone()?, names: face.table.names.clone(), cmap: face.cmap.clone() })
    }
}

impl FamilyMember {
    pub fn title(&self) -> String {
        font_title(&self.path, self.face)
    }

    pub fn is_merged_with(&self, other: &Self) -> bool {
        self.key.is_some() && self.key == other.key
    }

    pub fn is_source(&self) -> bool {
        self.source.is_some()
    }
}
