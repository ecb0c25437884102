//! Tells when two faces must get the same findings and plans, as the weights of one family often do.

use std::sync::{Arc, LazyLock};

use super::layout_tables::ShapingData;
use super::shape::Answers;
use super::tables::math::SizeOf;
use super::{ByGlyph, CharMap, Face, GlyphId, NameTable, Result};
use crate::agl::Lists;

/// Faces with equal keys share their results. The key has all that a rule or plan can read of a [`Face`], apart from
/// the family and style names and the [`OutlineFacts`], and holds no file open.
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
            shapes: _,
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

/// What an audit or plan has asked of a face's outlines. Reading outlines is slow, so faces are compared only in their
/// answers to these questions.
pub struct OutlineFacts {
    /// The glyphs that `seac` accents are composed from.
    seac_parts: Option<Result<Vec<GlyphId>>>,
    drawings: Answers,
}

impl OutlineFacts {
    /// To be called after the audit or plan.
    pub fn as_asked_of(face: &Face) -> Self {
        Self { seac_parts: LazyLock::get(&face.seac_parts).cloned(), drawings: face.shapes.answers() }
    }

    pub fn hold_for(&self, other: &Face) -> bool {
        let has_same_parts = match &self.seac_parts {
            None => true,
            Some(Ok(parts)) => other.seac_parts().is_ok_and(|theirs| theirs == parts),
            Some(Err(_)) => false,
        };
        has_same_parts && self.drawings.hold_for(&other.shapes)
    }
}
