//! What findings ask of the planner.

use super::Settings;
use super::engine::Found;
use super::rule::Cure;
use crate::meaning::Glyphs;
use crate::rename::Role;

/// The part that each glyph has in curing these findings.
pub(super) fn to_cure<'a>(
    glyphs: &Glyphs,
    findings: impl Iterator<Item = &'a Found>,
    settings: &Settings,
) -> Vec<Role<'static>> {
    let repair = if settings.scheme.is_some() { Role::Respell } else { Role::Repair };
    let mut roles = vec![Role::Leave; glyphs.count()];
    // Writing the table at all means giving a name to those that could not be read.
    roles[glyphs.face.table.read_count..].fill(repair);
    for found in findings.filter(|found| found.cure().renames()) {
        let Some(role) = found.hit.glyph.map(|glyph| &mut roles[usize::from(glyph)]) else { continue };
        if *role != Role::Respell {
            *role = if found.cure() == Cure::Respell { Role::Respell } else { repair };
        }
    }
    // The later glyph is the one faulted for a duplicate, but it may have the better claim to the name.
    let is_claimed = |&glyph: &_| {
        glyphs.reading(glyph).is_duplicate && roles[usize::from(glyph)] != Role::Leave && glyphs.owns_its_name(glyph)
    };
    let contested: foldhash::HashSet<&[u8]> = glyphs.ids().filter(is_claimed).map(|glyph| glyphs.name(glyph)).collect();
    for (glyph, role) in glyphs.ids().zip(&mut roles) {
        if *role == Role::Leave && glyphs.reading(glyph).is_shared && contested.contains(glyphs.name(glyph)) {
            *role = repair;
        }
    }
    roles
}
