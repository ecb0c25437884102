//! What GSUB says about a glyph, beside what the glyph's own name says.

use crate::agl;
use crate::font::GlyphId;
use crate::meaning::basis::MAX_TEXT;
use crate::meaning::{GlyphIndex, Meaning, Reading, parts, suffix};
use crate::unicode::compare::{equal_ignoring_case, may_share_glyph, same_letters};
use crate::unicode::{self, Text, scripts};

/// Whether a name calls a subjoined consonant a variant of its letter, as `uni1001.sub` does. That can be fixed without
/// asking anyone: the name and the lookup agree on the letter, and only the virama is lost.
pub fn omits_virama<'a>(reading: &Reading, by_gsub: impl FnOnce() -> Option<&'a Meaning>) -> bool {
    let Some(letter) = reading.character().filter(|&c| reading.has_suffix && scripts::may_follow_virama(c)) else {
        return false;
    };
    by_gsub().and_then(|meaning| meaning.text.split_first()).is_some_and(|(&first, rest)| {
        unicode::is_virama(first) && rest.iter().filter(|&&c| !unicode::is_format(c)).eq([&letter])
    })
}

/// Whether the name will keep its text, whatever GSUB says.
pub(super) fn keeps_own_text(reading: &Reading, by_gsub: Option<&Meaning>) -> bool {
    reading.has_sound_text() && !omits_virama(reading, || by_gsub)
}

/// Whether ligatures give the glyph these texts, and its name has none of them.
pub(super) fn is_misnamed_ligature(reading: &Reading, candidates: &[Meaning]) -> bool {
    let named = &reading.text[..reading.text.len().min(2 * MAX_TEXT)];
    let differs = |text: &[char]| text.len() > 1 && !may_share_glyph(text, named) && !same_letters(text, named);
    !reading.has_suffix && !candidates.is_empty() && candidates.iter().all(|candidate| differs(&candidate.text))
}

/// GSUB's text, with the name's suffix in place of the features' tags: `ga.sub` becomes `uni10391002.sub`. If the
/// name's first parts spell that text, its other parts join the suffix: `f_narrow`, made from f, becomes `f.narrow`.
pub fn with_suffix_from_name(index: &GlyphIndex, glyph: GlyphId, by_gsub: &Meaning) -> Meaning {
    let (base, own_suffix) = agl::split_suffix(index.name(glyph));
    let (mut meaning, mut from_name) = (by_gsub.clone(), suffix::Suffix::new());
    let (mut parts, mut spelled) = (agl::parts(base).take(MAX_TEXT), Text::new());
    while let Some(part) = parts.next().filter(|part| part.len() <= agl::spelling::MAX_LENGTH) {
        if agl::read_part(part, index.face.lists, &mut spelled) == agl::Form::Unmapped {
            break;
        }
        if equal_ignoring_case(&spelled, &by_gsub.text) {
            meaning.text = spelled;
            parts.for_each(|left_over| suffix::merge(&mut from_name, &[b".", left_over].concat()));
            break;
        }
    }
    // In `_.eacute` and `.null`, what follows the period is a whole name and no suffix.
    if !matches!(base, b"" | b"_") {
        suffix::merge(&mut from_name, &without_parts_of_text(index, glyph, own_suffix, &by_gsub.text));
    }
    if from_name.len() > 1 {
        meaning.suffix = from_name;
    }
    meaning
}

/// A ligature's suffix, less the parts in it that name its characters: `.kinzi_u102D` becomes `.kinzi`.
fn without_parts_of_text(index: &GlyphIndex, glyph: GlyphId, suffix: &[u8], text: &[char]) -> suffix::Suffix {
    if text.len() < 2 || !index.reading(glyph).has_underscore_in_suffix || suffix.len() > u8::MAX.into() {
        return suffix::Suffix::from_slice(suffix);
    }
    let is_in_text = |part: &[u8]| {
        let mut named = Meaning::default();
        parts::append_part(index, glyph, part, &mut named).is_some() && named.text.iter().all(|c| text.contains(c))
    };
    let mut pieces = agl::parts(suffix);
    let mut kept = suffix::Suffix::from_slice(pieces.next().unwrap_or_default());
    for piece in pieces {
        match agl::split_suffix(piece) {
            (part, its_suffix) if is_in_text(part) => suffix::merge(&mut kept, its_suffix),
            _ => kept.extend(b"_".iter().chain(piece).copied()),
        }
    }
    kept
}
