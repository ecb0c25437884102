//! Compiles a source's [`Layout`] into [GSUB] and GDEF, with write-fonts.
//!
//! `subtables` splits each lookup's rules into subtables, and `features` makes the script and feature lists. Each of
//! these is packed by itself, and this file joins them under the header and the lookup list.
//!
//! write-fonts 0.56 is not given the whole table. Its packer puts all lookups before all their extension subtables, so
//! it fails on two lookups of 4,000 contextual rules each, which fit when each lookup is followed by its own.
//!
//! [GSUB]: https://learn.microsoft.com/en-us/typography/opentype/spec/gsub#gsub-header

mod features;
mod pack;
mod subtables;
#[cfg(test)]
mod tests;

use write_fonts::tables::gdef::{Gdef, MarkGlyphSets};
use write_fonts::tables::layout::LookupFlag;

use self::pack::{coverage, fit_16_bits, id, pack};
use crate::font::Result;
use crate::font::binary::Append;
use crate::font::layout::{Layout, Lookup};

const HEADER_BYTES: usize = 10;
const EXTENSION_TYPE: usize = 7;
const EXTENSION_BYTES: usize = 8;

pub fn gsub(layout: &Layout) -> Result<Vec<u8>> {
    let (scripts, features) = features::lists(layout)?;
    let (scripts, features) = (pack(&scripts)?, pack(&features)?);
    let mut header = vec![0, 1, 0, 0];
    for offset in [0, scripts.len(), scripts.len() + features.len()] {
        header.push_u16(fit_16_bits(HEADER_BYTES + offset)?.into());
    }
    Ok([header, scripts, features, lookup_list(&layout.lookups)?].concat())
}

/// Every lookup is an extension lookup, so only the lookups' headers must lie within 64 KB of the list.
fn lookup_list(lookups: &[Lookup]) -> Result<Vec<u8>> {
    let (mut list, mut headers, mut extensions) = (Vec::new(), Vec::new(), Vec::new());
    let list_bytes = 2 + 2 * lookups.len();
    list.push_u16(fit_16_bits(lookups.len())?.into());
    for Lookup { filter, rules } in lookups {
        let (lookup_type, subtables) = subtables::of(rules)?;
        let mark_set_flag = filter.mark_set.map_or(0, |_| LookupFlag::USE_MARK_FILTERING_SET.to_bits());
        list.push_u16(fit_16_bits(list_bytes + headers.len())?.into());
        headers.push_u16(EXTENSION_TYPE);
        headers.push_u16((filter.flags | mark_set_flag).into());
        headers.push_u16(subtables.len());
        let header_bytes = 8 + 2 * subtables.len();
        for index in 0..subtables.len() {
            headers.push_u16(fit_16_bits(header_bytes + EXTENSION_BYTES * index)?.into());
        }
        headers.push_u16(filter.mark_set.unwrap_or(0).into());
        for subtable in subtables {
            extensions.push((headers.len(), subtable));
            headers.push_u16(1);
            headers.push_u16(lookup_type);
            headers.push_u32(0);
        }
    }
    for (extension, subtable) in extensions {
        headers.set_u32(extension + 4, headers.len() - extension);
        headers.extend(subtable);
    }
    Ok([list, headers].concat())
}

/// [GDEF], with only what decides which glyphs a lookup skips: the glyph classes and the mark filtering sets. `None` if
/// the layout has neither.
///
/// [GDEF]: https://learn.microsoft.com/en-us/typography/opentype/spec/gdef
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
