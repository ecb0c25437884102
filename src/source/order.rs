//! The order in which a build puts the glyphs.

use foldhash::HashMap;

use super::glyph::{Glyph, NOTDEF};
use super::limits;
use super::reader::Reader;
use crate::font::{self, Location, Result};
use crate::text::grouped;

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
