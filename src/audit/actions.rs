//! What findings ask of the planner.

use super::Settings;
use super::engine::Found;
use super::rule::FixKind;
use crate::meaning::Glyphs;
use crate::rename::Action;

/// What to do with each glyph, by glyph id, to fix these findings.
pub(super) fn actions_to_fix<'a>(
    glyphs: &Glyphs,
    findings: impl Iterator<Item = &'a Found>,
    settings: &Settings,
) -> Vec<Action<'static>> {
    let repair = if settings.scheme.is_some() { Action::Respell } else { Action::Repair };
    let mut actions = vec![Action::Leave; glyphs.count()];
    // Writing the table at all means giving a name to those that could not be read.
    actions[glyphs.face.table.read_count..].fill(repair);
    for found in findings.filter(|found| found.fix_kind().renames()) {
        let Some(action) = found.hit.glyph.map(|glyph| &mut actions[usize::from(glyph)]) else { continue };
        if *action != Action::Respell {
            *action = if matches!(found.fix_kind(), FixKind::Respell) { Action::Respell } else { repair };
        }
    }
    // The later glyph is the one faulted for a duplicate, but it may have the better claim to the name.
    let is_claimed = |&glyph: &_| {
        glyphs.reading(glyph).is_duplicate
            && actions[usize::from(glyph)] != Action::Leave
            && glyphs.owns_its_name(glyph)
    };
    let contested: foldhash::HashSet<&[u8]> = glyphs.ids().filter(is_claimed).map(|glyph| glyphs.name(glyph)).collect();
    for (glyph, action) in glyphs.ids().zip(&mut actions) {
        if *action == Action::Leave && glyphs.reading(glyph).is_shared && contested.contains(glyphs.name(glyph)) {
            *action = repair;
        }
    }
    actions
}
