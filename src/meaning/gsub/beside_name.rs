//! What is shown for a glyph, beside what the glyph's own name says.

use crate::agl;
use crate::font::GlyphId;
use crate::meaning::{Glyphs, Meaning, Reading, suffix};
use crate::unicode::{self, Text, scripts};

/// Whether two texts differ only in case, or in how their characters are composed.
pub(super) fn is_alike(one: &[char], other: &[char]) -> bool {
    one == other || unicode::folded(one) == unicode::folded(other)
}

/// Whether a name calls a subjoined consonant a variant of its letter, as `uni1001.sub` does. Such a name is no fault
/// to leave to a person: it and the lookup agree on the letter, and only the virama is lost.
pub fn omits_virama(reading: &Reading, shown: &Meaning) -> bool {
    may_omit_virama(reading)
        && shown.text.first().is_some_and(|&c| unicode::is_virama(c))
        && reading.character().is_some_and(|c| shown.text[1..].iter().filter(|&&c| !unicode::is_format(c)).eq([&c]))
}

/// Whether [`omits_virama`] can hold, as far as the name alone tells.
pub fn may_omit_virama(reading: &Reading) -> bool {
    reading.has_suffix && reading.character().is_some_and(scripts::may_follow_virama)
}

/// The name's suffix beats the features' tags. If its first parts spell the text, the others join that suffix.
pub(super) fn with_what_the_name_adds(glyphs: &Glyphs, glyph: GlyphId, shown: &Meaning) -> Meaning {
    const MAX_PARTS: usize = 32;
    let (base, own_suffix) = agl::split_suffix(glyphs.name(glyph));
    let (mut meaning, mut added) = (shown.clone(), suffix::Suffix::new());
    let (mut parts, mut spelled) = (agl::parts(base).take(MAX_PARTS), Text::new());
    while let Some(part) = parts.next().filter(|part| part.len() <= agl::spelling::MAX_LENGTH) {
        if agl::read_part(part, glyphs.face.lists, &mut spelled) == agl::Form::Unmapped {
            break;
        }
        if is_alike(&spelled, &shown.text) {
            meaning.text = spelled;
            parts.for_each(|left_over| suffix::merge(&mut added, &[b".", left_over].concat()));
            break;
        }
    }
    // After `_.` or a leading period, the suffix is a whole name.
    if !matches!(base, b"" | b"_") {
        suffix::merge(&mut added, own_suffix);
    }
    if added.len() > 1 {
        meaning.suffix = added;
    }
    meaning
}
