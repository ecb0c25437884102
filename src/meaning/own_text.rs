//! A name's own text, with near misses mended and private-use names put right.

use super::suffix::{self, Suffix};
use super::{Composed, Evidence, Glyphs};
use crate::agl::{self, Form, NearMiss};
use crate::font::GlyphId;
use crate::unicode::Text;

/// `None` unless every part has text or was meant to.
pub(super) fn mend(glyphs: &Glyphs, glyph: GlyphId) -> Option<Composed> {
    let reading = Some(glyphs.reading(glyph)).filter(|reading| reading.is_complete() || reading.has_near_miss)?;
    let (base, own_suffix) = agl::split_suffix(glyphs.name(glyph));
    let mut meaning = Composed::new(Evidence::OwnText);
    let mut stays_private = false;
    for part in agl::parts(base) {
        stays_private |= read_part(glyphs, glyph, part, &mut meaning.text, &mut meaning.suffix)? == Outcome::Private;
    }
    suffix::merge(&mut meaning.suffix, own_suffix);
    Some(if stays_private && reading.is_complete() { Composed::new(Evidence::KeptName) } else { meaning })
}

#[derive(PartialEq)]
pub(super) enum Outcome {
    Read,
    /// A listed name for private use that stands for no other character.
    Private,
}

/// Appends what one part stands for; `None` if that is nothing.
pub(super) fn read_part(
    glyphs: &Glyphs,
    glyph: GlyphId,
    part: &[u8],
    text: &mut Text,
    suffix: &mut Suffix,
) -> Option<Outcome> {
    let before = text.len();
    match agl::read_part(part, glyphs.face.lists, text) {
        Form::Unmapped => {
            let miss = NearMiss::of(part, glyphs.code_points(glyph))?;
            text.extend(miss.mended(|c| glyphs.face.cmap.glyph(c).is_some())?);
        }
        Form::Private | Form::Apple => {
            let Some((standard, its_suffix)) = agl::standard_reading(part) else { return Some(Outcome::Private) };
            text.truncate(before);
            text.extend(standard);
            suffix::merge(suffix, its_suffix.as_bytes());
        }
        _ => {}
    }
    Some(Outcome::Read)
}
