//! [GDEF], with only what decides which glyphs a lookup skips: the glyph classes and the mark filtering sets.
//!
//! [GDEF]: https://learn.microsoft.com/en-us/typography/opentype/spec/gdef

use write_fonts::tables::gdef::{Gdef, MarkGlyphSets};

use super::pack::{coverage, id, pack};
use crate::font::Result;
use crate::font::layout::Layout;

/// `None` if the layout has neither.
pub fn gdef(layout: &Layout) -> Result<Option<Vec<u8>>> {
    if layout.classes.is_empty() && layout.mark_sets.is_empty() {
        return Ok(None);
    }
    let classes = layout.classes.iter().map(|(&glyph, &class)| (id(glyph), class as u16));
    let mark_sets = layout.mark_sets.iter().map(|set| coverage(set.iter()));
    // A shaper guesses the classes from Unicode only if the class definition is missing, not if it is empty.
    let mut table = Gdef::new((!layout.classes.is_empty()).then(|| classes.collect()), None, None, None);
    table.mark_glyph_sets_def = Some(MarkGlyphSets::new(mark_sets.collect())).into();
    pack(&table).map(Some)
}
