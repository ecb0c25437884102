//! Tells when two faces must get the same findings and plans, as the weights of one family often do.

use std::sync::{Arc, LazyLock};

use super::layout_tables::ShapingData;
use super::tables::math::SizeOf;
use super::{ByGlyph, CharMap, Face, GlyphId, NameTable, Result};
use crate::agl::Lists;

/// Faces with equal keys share their results. The key has all that a rule or plan can read of a [`Face`], apart from
/// the family and style names and the [`SeacParts`], and holds no file open.
#[derive(PartialEq)]
pub struct SharingKey {
    index: u32,
    outlines: &'static str,
    table: NameTable,
    cmap: Arc<CharMap>,
    lists: Lists,
    read_only: Option<String>,
    signed: bool,
    tables_with_names: Vec<&'static str>,
    /// `None` without a MATH table.
    size_variants: Option<ByGlyph<SizeOf>>,
    has_expert_encoding: bool,
    damaged_tables: Vec<String>,
    shaping: ShapingData,
    has_advances: Vec<Option<bool>>,
    is_monospaced: bool,
}

impl SharingKey {
    /// For a face that is planned apart from its collection. `None` for a source, and if a table cannot be read.
    pub fn of(face: &Face) -> Option<Self> {
        // Every field is named, so that a new one cannot be forgotten here.
        let Face {
            index,
            outlines,
            table,
            cmap,
            lists,
            read_only,
            signed,
            tables_with_names,
            has_math_table,
            has_expert_encoding,
            provenance: None,
            damaged_tables,
            layout_tables,
            name_table_id: _,
            size_variants,
            substitutions: _,
            advances: _,
            seac_parts: _,
            identity: _,
        } = face.clone()
        else {
            return None;
        };
        Some(Self {
            index,
            outlines,
            table,
            cmap,
            lists,
            read_only,
            signed,
            tables_with_names,
            size_variants: if has_math_table { Some(Result::clone(&size_variants).ok()?) } else { None },
            has_expert_encoding,
            damaged_tables,
            shaping: layout_tables.shaping_data()?,
            has_advances: face.names().ids().map(|glyph| face.has_advance(glyph)).collect(),
            is_monospaced: face.is_monospaced(),
        })
    }

    /// An estimate of the memory for the key and for a finding or a rename of every glyph.
    pub fn bytes_with_results(&self) -> usize {
        const FOR_A_GLYPH: usize = 500;
        const FOR_A_MAPPING: usize = 16;
        let names = &self.table.names;
        FOR_A_GLYPH * names.count()
            + 4 * names.byte_count()
            + FOR_A_MAPPING * self.cmap.entries_read
            + self.shaping.size()
            + self.size_variants.as_ref().map_or(0, |variants| size_of_val(variants.all()))
    }
}

/// The glyphs that a face's `seac` accents are composed from, if an audit or plan asked for them. Finding them means
/// running every charstring, so they are compared only then.
pub struct SeacParts(Option<Result<Vec<GlyphId>>>);

impl SeacParts {
    /// To be called after the audit or plan.
    pub fn as_asked_of(face: &Face) -> Self {
        Self(LazyLock::get(&face.seac_parts).cloned())
    }

    pub fn hold_for(&self, other: &Face) -> bool {
        match &self.0 {
            None => true,
            Some(Ok(parts)) => other.seac_parts().is_ok_and(|theirs| theirs == parts),
            Some(Err(_)) => false,
        }
    }
}
