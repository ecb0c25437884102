//! Has write-fonts make the Unicode subtables: [format 4] for the BMP, and [format 12] where that is not enough.
//!
//! [format 4]: https://learn.microsoft.com/en-us/typography/opentype/spec/cmap#format-4-segment-mapping-to-delta-values
//! [format 12]: https://learn.microsoft.com/en-us/typography/opentype/spec/cmap#format-12-segmented-coverage

use write_fonts::tables::cmap::{Cmap, Cmap4, CmapSubtable};

use crate::font::{Error, GlyphId, Result};

#[derive(Default)]
pub(super) struct UnicodeSubtables {
    /// `None` if the BMP has no mappings, or too many for format 4.
    pub format_4: Option<Vec<u8>>,
    /// `None` if format 4 holds every mapping.
    pub format_12: Option<Vec<u8>>,
}

impl UnicodeSubtables {
    pub fn new(mappings: &[(char, GlyphId)]) -> Result<Self> {
        let refusal = |error: &dyn std::fmt::Display| Error::Refused(format!("the cmap cannot be built: {error}"));
        let cmap = Cmap::from_mappings(mappings.iter().map(|&(c, glyph)| (c, glyph.0.into())));
        let mut subtables = Self::default();
        // Each subtable comes twice, for the Unicode and the Windows platform.
        for record in cmap.map_err(|conflict| refusal(&conflict))?.encoding_records {
            let mut subtable = record.subtable.into_inner();
            let bytes = match &mut subtable {
                CmapSubtable::Format4(table) => {
                    separate_last_segment(table, mappings);
                    &mut subtables.format_4
                }
                _ => &mut subtables.format_12,
            };
            *bytes = Some(write_fonts::dump_table(&subtable).map_err(|error| refusal(&error))?);
        }
        Ok(subtables)
    }
}

/// Given U+FFFE and U+FFFF, write-fonts 0.56 puts both into one segment, and then adds the required last segment for
/// U+FFFF too. The OpenType Sanitizer rejects that overlap, so U+FFFF moves into the last segment.
fn separate_last_segment(table: &mut Cmap4, mappings: &[(char, GlyphId)]) {
    if let [.., end @ 0xFFFF, _] = &mut table.end_code[..]
        && let Some(delta) = table.id_delta.last_mut()
        && let Some(&(_, glyph)) = mappings.iter().rfind(|&&(c, _)| c == '\u{FFFF}')
    {
        *end = 0xFFFE;
        *delta = glyph.0.wrapping_sub(0xFFFF).cast_signed();
    }
}

/// Format 4 counts its length in 16 bits, which 8,189 characters overflow if no two are neighbours.
pub fn fits_format_4(mappings: &[(char, GlyphId)]) -> bool {
    UnicodeSubtables::new(mappings).is_ok_and(|subtables| subtables.format_4.is_some())
}
