//! The evidence of the cmap.

use super::{Agreement, Basis, Glyphs, Meaning, Policy};
use crate::agl::{self, spelling};
use crate::font::GlyphId;
use crate::unicode;

/// The standard code point that the name means, else the lowest. A name that is right keeps its suffix.
pub(super) fn standard(glyphs: &Glyphs, glyph: GlyphId) -> Option<Meaning> {
    let (name, reading) = (glyphs.name(glyph), glyphs.reading(glyph));
    let lowest = glyphs.standard_code_point(glyph)?;
    let is_right = match reading.agreement {
        Agreement::Same => !reading.text.iter().any(|&c| unicode::is_private(c)),
        // A decomposition that is too long to spell gives way to the character itself.
        Agreement::Decomposition => reading.is_complete() && agl::split_suffix(name).0.len() <= spelling::MAX_LENGTH,
        _ => false,
    };
    Some(match is_right {
        true => Meaning::of_name(name, reading, Basis::CodePoint),
        false => Meaning::character(lowest, Basis::CodePoint),
    })
}

/// Under `--rename-private`.
pub(super) fn private_on_request(glyphs: &Glyphs, glyph: GlyphId, policy: &Policy) -> Option<Meaning> {
    (policy.rename_private && glyphs.is_private_only(glyph)).then(|| named_or_lowest(glyphs, glyph))?
}

/// A control or a private-use code point says nothing about what is drawn, but is better than no name at all.
pub(super) fn as_last_resort(glyphs: &Glyphs, glyph: GlyphId) -> Option<Meaning> {
    let reading = glyphs.reading(glyph);
    let applies = match glyphs.is_private_only(glyph) {
        true => reading.is_empty || reading.is_plain() && reading.is_private_hex() && reading.character().is_some(),
        false => reading.text.is_empty() || reading.agreement == Agreement::Same && reading.is_plain(),
    };
    applies.then(|| named_or_lowest(glyphs, glyph))?
}

fn named_or_lowest(glyphs: &Glyphs, glyph: GlyphId) -> Option<Meaning> {
    let reading = glyphs.reading(glyph);
    let named = reading.character().filter(|_| reading.agreement == Agreement::Same);
    let c = named.or(glyphs.code_points(glyph).first().copied())?;
    Some(Meaning::character(c, if c.is_control() { Basis::CodePoint } else { Basis::PrivateCodePoint }))
}
