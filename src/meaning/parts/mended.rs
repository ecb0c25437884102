//! Parts that say something else than was meant: near misses, and Adobe's names for private use.

use crate::agl::{self, Form, NearMiss};
use crate::font::GlyphId;
use crate::meaning::{Basis, Glyphs, Meaning, suffix};
use crate::unicode::Text;

/// `None` if the name needs no mending, or some part cannot be mended.
pub(in crate::meaning) fn mend(glyphs: &Glyphs, glyph: GlyphId) -> Option<Meaning> {
    let reading = glyphs.reading(glyph);
    if reading.has_sound_text() || reading.text.is_empty() && !reading.has_near_miss {
        return None;
    }
    let (base, own_suffix) = agl::split_suffix(glyphs.name(glyph));
    let (mut meaning, mut follows_hex) = (Meaning::empty(Basis::MendedName), false);
    for part in agl::parts(base) {
        match agl::bare_hex(part).filter(|&c| follows_hex && glyphs.face.cmap.glyph(c).is_some()) {
            Some(c) => meaning.text.push(c),
            None => follows_hex = matches!(append_part(glyphs, glyph, part, &mut meaning)?, Form::Uni | Form::U),
        }
    }
    suffix::merge(&mut meaning.suffix, own_suffix);
    Some(meaning)
}

/// Appends what one part stands for, and tells how it read before. `None` if it stands for no character.
pub(super) fn append_part(glyphs: &Glyphs, glyph: GlyphId, part: &[u8], meaning: &mut Meaning) -> Option<Form> {
    let mut text = Text::new();
    let form = agl::read_part(part, glyphs.face.lists, &mut text);
    match form {
        Form::Unmapped => {
            text = NearMiss::of(part, glyphs.code_points(glyph))?.mended(|c| glyphs.face.cmap.glyph(c).is_some())?;
        }
        Form::Private | Form::Apple => {
            let (standard, its_suffix) = agl::standard_reading(part)?;
            text = standard;
            suffix::merge(&mut meaning.suffix, its_suffix.as_bytes());
        }
        _ => {}
    }
    meaning.text.extend(text);
    Some(form)
}

/// Whether a name with a part for private use can be replaced by one for real characters.
pub(in crate::meaning) fn has_better_name(glyphs: &Glyphs, glyph: GlyphId) -> bool {
    glyphs.standard_code_point(glyph).is_some() || mend(glyphs, glyph).is_some() || glyphs.shown(glyph).is_some()
}
