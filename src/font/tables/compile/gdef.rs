//! GDEF, with the two things that decide which glyphs a lookup passes over.

use super::table::coverage;
use crate::font::Result;
use crate::font::binary::Append;
use crate::font::layout::Layout;

/// Version 1.2, and its offsets to glyph classes, attachments, carets, attachment classes and mark sets.
const HEADER_BYTES: usize = 14;

/// `None` if there is nothing to say.
pub fn gdef(layout: &Layout) -> Result<Option<Vec<u8>>> {
    if layout.classes.is_empty() && layout.mark_sets.is_empty() {
        return Ok(None);
    }
    // The list of sets has long offsets, so it comes first, and the sets themselves after the classes.
    let list_bytes = 4 + 4 * layout.mark_sets.len();
    let classes_at = if layout.classes.is_empty() { 0 } else { super::offset16(HEADER_BYTES + list_bytes)? };
    let (mut table, mut rest) = (Vec::new(), class_definition(layout));
    for field in [1, 2, classes_at, 0, 0, 0, HEADER_BYTES, 1, super::offset16(layout.mark_sets.len())?] {
        table.push_u16(field);
    }
    for set in &layout.mark_sets {
        table.push_u32(list_bytes + rest.len());
        rest.extend(coverage(set).into_bytes()?);
    }
    Ok(Some([table, rest].concat()))
}

/// Format 1: the class of every glyph from 0 on.
fn class_definition(layout: &Layout) -> Vec<u8> {
    let Some(&last) = layout.classes.keys().next_back() else { return Vec::new() };
    let classes = (0..=last).map(|glyph| layout.classes.get(&glyph).map_or(0, |&class| class as usize));
    let mut table = Vec::new();
    [1, 0, usize::from(last) + 1].into_iter().chain(classes).for_each(|field| table.push_u16(field));
    table
}
