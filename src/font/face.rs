//! The one thing that the rest of the crate knows about a font.

use std::sync::{Arc, LazyLock};

use super::tables::cff;
use super::{CharMap, GlyphId, NameSource, NameTable, Names, Reach, Result, Substitutions};
use crate::agl::Lists;

/// Read on first use: most audits never need these.
pub(super) type Deferred<T> = Arc<LazyLock<Result<T>, Box<dyn FnOnce() -> Result<T> + Send>>>;

pub(super) fn defer<T>(read: impl FnOnce() -> Result<T> + Send + 'static) -> Deferred<T> {
    Arc::new(LazyLock::new(Box::new(read)))
}

#[derive(Clone)]
pub struct Face {
    /// The place in its collection.
    pub index: u32,
    /// "TrueType", "CFF", "Type 1" and so on.
    pub outlines: &'static str,
    pub table: NameTable,
    pub cmap: Arc<CharMap>,
    pub lists: Lists,
    /// Equal for the faces of a collection that share their names.
    pub name_table_id: Option<usize>,
    /// Why the names cannot be rewritten.
    pub read_only: Option<String>,
    pub signed: bool,
    /// VOLT or VTT sources, which may mention glyph names.
    pub has_source_tables: bool,
    pub(super) damaged_tables: Vec<String>,
    pub(super) direct: Deferred<Substitutions>,
    pub(super) contextual: Deferred<Substitutions>,
    pub(super) seac_parts: Deferred<Vec<GlyphId>>,
}

impl Face {
    pub fn new(outlines: &'static str, table: NameTable, cmap: CharMap) -> Self {
        Self {
            index: 0,
            outlines,
            table,
            cmap: Arc::new(cmap),
            lists: Lists::Standard,
            name_table_id: None,
            read_only: None,
            signed: false,
            has_source_tables: false,
            damaged_tables: Vec::new(),
            direct: defer(|| Ok(Substitutions::default())),
            contextual: defer(|| Ok(Substitutions::default())),
            seac_parts: defer(|| Ok(Vec::new())),
        }
    }

    pub fn names(&self) -> &Names {
        &self.table.names
    }

    pub fn glyph_count(&self) -> usize {
        self.names().count()
    }

    pub fn has_names(&self) -> bool {
        self.table.source != NameSource::None
    }

    /// The face as it will read once these names are written.
    pub fn renamed(&self, names: Arc<Names>) -> Self {
        Self { table: self.table.rewritten(names), ..self.clone() }
    }

    /// The names and the cmap alone, which no longer hold the file open or in memory.
    pub fn detached(self) -> Self {
        Self { index: self.index, cmap: self.cmap, ..Self::new(self.outlines, self.table, CharMap::default()) }
    }

    /// `None` if GSUB is damaged or past the limit: some of the ways to a glyph could seem to agree where all do not.
    pub fn substitutions(&self, reach: Reach) -> Option<&Substitutions> {
        (if reach == Reach::Direct { &self.direct } else { &self.contextual }).as_ref().as_ref().ok()
    }

    /// The glyph that an accented one finds by this name, if any does.
    pub fn seac_part_named(&self, name: &[u8]) -> Result<Option<GlyphId>> {
        if self.table.source != NameSource::Cff || !cff::is_in_standard_encoding(name) {
            return Ok(None);
        }
        Ok(self.seac_parts()?.iter().copied().find(|&part| self.names().get(part) == name))
    }

    pub(super) fn seac_parts(&self) -> Result<&[GlyphId]> {
        self.seac_parts.as_deref().map_err(Clone::clone)
    }

    /// Damage that stopped nothing, and that the user should hear of.
    pub fn remarks(&self) -> Vec<String> {
        let gsub = [&self.direct, &self.contextual].into_iter().find_map(|read| LazyLock::get(read)?.as_ref().err());
        let gsub = gsub.map(|error| format!("GSUB was not used ({error})"));
        self.damaged_tables.iter().cloned().chain(gsub).collect()
    }
}
