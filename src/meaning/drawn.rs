//! The evidence of a glyph's drawing.

use super::GlyphIndex;
use crate::font::{Claims, GlyphId, Likeness, are_unrelated};
use crate::unicode::{self, Text};

/// A last-resort font maps thousands of characters to one glyph, and no ligature with a code point is longer.
const MOST_CHARACTERS: usize = 8;

/// The glyph's standard code points; none if they are too many.
fn mapped(index: &GlyphIndex, glyph: GlyphId) -> Text {
    let standard = index.code_points(glyph).iter().copied().filter(|&c| index.unicode.is_meaningful(c));
    Some(Text::from_iter(standard.take(MOST_CHARACTERS + 1)))
        .filter(|all| all.len() <= MOST_CHARACTERS)
        .unwrap_or_default()
}

/// Whether a glyph is drawn like what its name says, or like what the cmap says.
pub(super) fn between_name_and_cmap(index: &GlyphIndex, glyph: GlyphId) -> Likeness {
    let reading = index.reading(glyph);
    if !reading.contradicts_cmap() || reading.text.len() > MOST_CHARACTERS {
        return Likeness::Unknown;
    }
    let (named, mapped) = (Text::from_slice(&reading.text), mapped(index, glyph));
    index.face.shapes.likeness(glyph, &Claims { named, is_variant: reading.has_suffix, mapped })
}

/// Whether the glyph is at code points that cannot share a drawing, and its name means none of them: `ch144=0452,04D3`.
pub(super) fn is_at_unrelated_code_points(index: &GlyphIndex, glyph: GlyphId) -> bool {
    let reading = index.reading(glyph);
    let has_unrelated_pair = |all: Text| all.iter().any(|&one| all.iter().any(|&other| are_unrelated(one, other)));
    reading.agreement.is_dispute()
        && index.code_points(glyph).len() > 1
        && !reading.is_housekeeping
        && !reading.is_empty
        && has_unrelated_pair(mapped(index, glyph))
}

/// For such a glyph, the code point that it is drawn like.
pub(super) fn code_point(index: &GlyphIndex, glyph: GlyphId) -> Option<char> {
    let drawn_like = |likeness| if let Likeness::Mapped(c) = likeness { Some(c) } else { None };
    let claims = is_at_unrelated_code_points(index, glyph).then(|| Claims {
        named: Text::new(),
        is_variant: false,
        mapped: mapped(index, glyph),
    })?;
    let c = drawn_like(index.face.shapes.likeness(glyph, &claims))
        .or_else(|| drawn_like(between_name_and_cmap(index, glyph)))?;
    // Among look-alikes the drawing's choice is chance.
    unicode::most_typed(claims.mapped.into_iter().filter(|&other| !are_unrelated(c, other)))
}
