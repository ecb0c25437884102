//! What the parts of a name were meant to say: `uni04f6` means `uni04F6`, and Adobe's private-use `Asmall` means
//! `a.sc`.

use crate::agl::{self, Form, NearMiss};
use crate::font::GlyphId;
use crate::meaning::{Basis, GlyphIndex, Meaning, suffix};
use crate::unicode::Text;

/// `None` if the name needs no correction, or some part has none.
pub fn corrected(index: &GlyphIndex, glyph: GlyphId) -> Option<Meaning> {
    let reading = index.reading(glyph);
    if reading.has_sound_text() || reading.text.is_empty() && !reading.has_near_miss {
        return None;
    }
    let (base, own_suffix) = agl::split_suffix(index.name(glyph));
    let (mut meaning, mut follows_hex) = (Meaning::empty(Basis::CorrectedName), false);
    for part in agl::parts(base) {
        // `u1F1EB_1F1F7` has left out its second `u`, if the font has U+1F1F7.
        match agl::bare_hex(part).filter(|&c| follows_hex && index.face.cmap.glyph(c).is_some()) {
            Some(c) => meaning.text.push(c),
            None => follows_hex = matches!(append_part(index, glyph, part, &mut meaning)?, Form::Uni | Form::U),
        }
    }
    suffix::merge(&mut meaning.suffix, own_suffix);
    Some(meaning)
}

/// Appends what one part stands for, and returns its form as it is spelled. `None` if it stands for no character.
pub fn append_part(index: &GlyphIndex, glyph: GlyphId, part: &[u8], meaning: &mut Meaning) -> Option<Form> {
    let mut text = Text::new();
    let form = agl::read_part(part, index.face.lists, &mut text);
    match form {
        Form::Unmapped => {
            text =
                NearMiss::of(part, index.code_points(glyph))?.intended_text(|c| index.face.cmap.glyph(c).is_some())?;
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
