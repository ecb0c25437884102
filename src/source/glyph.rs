//! A glyph as any format gives it, and the order in which a build puts the glyphs.

use std::sync::Arc;

use foldhash::HashMap;

use super::limits;
use super::reader::Reader;
use crate::agl::spelling;
use crate::font::layout::GlyphClass;
use crate::font::{self, GlyphId, Location, RenameObstacle, Result};
use crate::text::grouped;

pub(super) const NOTDEF: &str = ".notdef";

#[derive(Clone)]
pub(super) struct Glyph {
    /// Its working name.
    pub name: Arc<str>,
    /// Where its working name stands.
    pub at: Location,
    /// In the order of the source.
    pub code_points: Vec<char>,
    /// Where the code points come from, if not from the glyph itself.
    pub code_points_at: Option<Location>,
    pub advance: u16,
    pub class: Option<GlyphClass>,
    /// As the source gives it. The build may still strip or number it.
    pub production_name: Option<ProductionName>,
    /// Why it can have no new production name at all.
    pub obstacle: Option<RenameObstacle>,
}

#[derive(Clone)]
pub(super) struct ProductionName {
    pub name: String,
    /// `None` for a name from GlyphData.
    pub at: Option<Location>,
    /// Where the working name stands as its key, as in `public.postscriptNames`.
    pub key_at: Option<Location>,
}

impl ProductionName {
    pub fn new(name: impl Into<String>, at: Option<Location>) -> Self {
        Self { name: name.into(), at, key_at: None }
    }
}

impl Glyph {
    pub fn new(name: Arc<str>, at: Location) -> Self {
        let (code_points, code_points_at, class, production_name, obstacle) = Default::default();
        Self { name, at, code_points, code_points_at, advance: 0, class, production_name, obstacle }
    }

    /// The production name that the source gives it, or else its working name.
    pub fn stated_name(&self) -> &str {
        self.production_name.as_ref().map_or(&self.name, |stated| &stated.name)
    }

    pub fn has_illegal_name(&self) -> bool {
        is_illegal(&self.name)
    }

    pub fn has_other_production_name(&self) -> bool {
        self.stated_name() != &*self.name
    }
}

/// Whether a working name cannot stand in a font, as `be-cy` cannot.
pub(super) fn is_illegal(name: &str) -> bool {
    spelling::validate(name.as_bytes(), spelling::MAX_LENGTH).is_err()
}

pub(super) type GlyphIndex<'a> = HashMap<&'a str, GlyphId>;

pub(super) fn index_of(glyphs: &[Glyph]) -> GlyphIndex<'_> {
    GlyphId::enumerate(glyphs).map(|(id, glyph)| (&*glyph.name, id)).collect()
}

/// A width, rounded as a compiler rounds it.
pub(super) fn advance(written: &str) -> u16 {
    written.trim().parse::<f32>().map_or(0, |width| width.round() as u16)
}

/// The position at which each name first stands.
pub(super) fn ranks<'a>(order: impl Iterator<Item = &'a str>) -> HashMap<&'a str, usize> {
    let mut ranks = HashMap::default();
    for (rank, name) in order.enumerate() {
        ranks.entry(name).or_insert(rank);
    }
    ranks
}

/// `.notdef`, which a build makes if need be, then the glyphs that `order` lists, then the rest as they come.
pub(super) fn in_build_order<'a>(
    mut glyphs: Vec<Glyph>,
    order: impl Iterator<Item = &'a str>,
    start: &Location,
    reader: &Reader,
) -> Result<Vec<Glyph>> {
    if let Some(glyph) = glyphs.iter().find(|glyph| glyph.name.len() > limits::WORKING_NAME_BYTES) {
        let limit = grouped(limits::WORKING_NAME_BYTES);
        return Err(reader.error_at(&glyph.at, format!("past a limit: a glyph's name has more than {limit} bytes")));
    }
    if !glyphs.iter().any(|glyph| *glyph.name == *NOTDEF) {
        glyphs.push(Glyph { advance: 500, ..Glyph::new(NOTDEF.into(), start.clone()) });
    }
    font::limits::check(glyphs.len(), font::limits::GLYPHS, "glyphs")?;
    let ranks = ranks([NOTDEF].into_iter().chain(order));
    glyphs.sort_by_cached_key(|glyph| ranks.get(&*glyph.name).copied().unwrap_or(usize::MAX));
    Ok(glyphs)
}
