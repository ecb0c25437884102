//! The evidence of a name that reads well as it is.

use super::{Basis, Glyphs, Meaning, Policy, gsub};
use crate::agl::{Form, spelling};
use crate::font::GlyphId;

/// What the name says, if all of it can be read. That changes with a glyph that it is named after: once `Delta` is a
/// Greek letter, so is `Delta.sc`.
pub(super) fn read(glyphs: &Glyphs, glyph: GlyphId, by_parts: Option<&Meaning>, policy: &Policy) -> Option<Meaning> {
    let reading = glyphs.reading(glyph);
    if !reading.has_sound_text() || glyphs.has_suffix_inside_ligature(glyph) || glyphs.omits_virama(glyph) {
        return None;
    }
    let own = Meaning::of_name(glyphs.name(glyph), reading, Basis::OwnText);
    Some(match by_parts {
        Some(followed) if followed.text != own.text => gsub::settle(glyphs, glyph, own, followed),
        Some(_) => own,
        None => icon(glyphs, glyph, policy).unwrap_or(own),
    })
}

/// A glyph with only private-use code points keeps its name if nothing is wrong with it: people find icons by name.
pub(super) fn icon(glyphs: &Glyphs, glyph: GlyphId, policy: &Policy) -> Option<Meaning> {
    let reading = glyphs.reading(glyph);
    let is_sound = glyphs.is_private_only(glyph)
        && spelling::fault(glyphs.name(glyph), policy.max_length).is_none()
        && glyphs.owns_its_name(glyph)
        && glyphs.near_miss(glyph).is_none()
        && !reading.is_hex()
        && !reading.is_housekeeping
        && (reading.is_partial() || !reading.has(Form::Private));
    is_sound.then(|| Meaning::empty(Basis::KeptName))
}
