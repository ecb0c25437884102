//! Compares another master with the default one, whose names and code points a build of the designspace takes.

use std::collections::BTreeSet;

use super::master::Master;
use crate::font::{Fault, FaultKind, GlyphId, Location, Result};
use crate::source::glyph::Glyph;
use crate::source::reader::Reader;

pub(super) fn disagreements(default: &Master, other: &Master, glyphs: &[Glyph], reader: &Reader) -> Result<Vec<Fault>> {
    // Many families have `public.postscriptNames` in the default master alone. So a missing key counts only in a master
    // that has more than half as many as the default one.
    let has_own_names = 2 * other.lib.postscript_names.len() > default.lib.postscript_names.len();
    let mut faults = Vec::new();
    for (id, glyph) in GlyphId::enumerate(glyphs).filter(|(_, glyph)| other.has(&glyph.name)) {
        let ours = glyph.stated_name();
        let theirs = other.glyph(&glyph.name, reader)?;
        let other_name = |theirs| FaultKind::OtherName { ours: ours.into(), theirs };
        let mut add = |kind, at: &Location| faults.push(Fault::new(kind, Some(id), at.clone()));
        match other.lib.postscript_names.get(&*glyph.name) {
            Some(stated) if stated.value != ours => add(other_name(Some(stated.value.clone())), &stated.key_at),
            None if has_own_names && *ours != *glyph.name => add(other_name(None), &theirs.at),
            _ => {}
        }
        let as_set = |glyph: &Glyph| glyph.code_points.iter().copied().collect::<BTreeSet<_>>();
        if !theirs.code_points.is_empty() && as_set(&theirs) != as_set(glyph) {
            add(FaultKind::OtherCodePoints { theirs: theirs.code_points }, &theirs.at);
        }
    }
    Ok(faults)
}
