//! The evidence of the cmap.

use super::verdict::Verdicts;
use super::{Agreement, Basis, GlyphIndex, Meaning};
use crate::agl::{self, spelling};
use crate::font::GlyphId;
use crate::unicode::{self, Text, scripts};

/// The standard code point that the name means, else the lowest. A name that is right keeps its text and its suffix:
/// `f_i` at U+FB01 stays.
pub(super) fn standard(index: &GlyphIndex, glyph: GlyphId) -> Option<Meaning> {
    let lowest = index.standard_code_point(glyph)?;
    let (name, reading) = (index.name(glyph), index.reading(glyph));
    let is_right = match reading.agreement {
        Agreement::Same => !reading.text.iter().any(|&c| unicode::is_private(c)),
        // A decomposition that is too long for a name is replaced by the character itself. U+FDFA has 18 parts.
        Agreement::Decomposition => reading.is_complete() && agl::split_suffix(name).0.len() <= spelling::MAX_LENGTH,
        _ => false,
    };
    Some(match is_right {
        true => Meaning::of_name(name, reading, Basis::CodePoint),
        false => Meaning::character(lowest, Basis::CodePoint),
    })
}

/// A control or a private-use code point says nothing about what is drawn, so it replaces only a name that says no
/// more: `tab` at U+0009 and `uniF1B1` at U+F1B0, but not `t_t.sc` at U+0000.
pub(super) fn as_last_resort(index: &GlyphIndex, glyph: GlyphId) -> Option<Meaning> {
    let reading = index.reading(glyph);
    let applies = match index.is_private_only(glyph) {
        true => reading.is_empty || reading.is_plain() && reading.is_private_hex() && reading.character().is_some(),
        false => reading.text.is_empty() || reading.agreement == Agreement::Same && reading.is_plain(),
    };
    applies.then(|| named_or_lowest(index, glyph))?
}

/// For a glyph without a standard code point: the one that its name means, else its lowest.
pub(super) fn named_or_lowest(index: &GlyphIndex, glyph: GlyphId) -> Option<Meaning> {
    let reading = index.reading(glyph);
    let named = reading.character().filter(|_| reading.agreement == Agreement::Same);
    let c = named.or(index.code_points(glyph).first().copied())?;
    Some(Meaning::character(c, if c.is_control() { Basis::CodePoint } else { Basis::PrivateCodePoint }))
}

/// Whether the glyph has a standard code point, and no verdict says that the cmap is wrong.
pub(super) fn is_typed(index: &GlyphIndex, verdicts: &Verdicts, glyph: GlyphId) -> bool {
    index.standard_code_point(glyph).is_some() && !verdicts.is_cmap_wrong(index, glyph)
}

/// What people type for such a glyph. Among its code points the name decides: `Delta` at U+0394 and U+2206 is U+2206.
pub(super) fn typed_text(index: &GlyphIndex, verdicts: &Verdicts, glyph: GlyphId) -> Option<Text> {
    let lowest = index.standard_code_point(glyph).filter(|_| !glyph.is_notdef() && is_typed(index, verdicts, glyph))?;
    let reading = index.reading(glyph);
    let is_named = |&c: &char| reading.agreement == Agreement::Same && reading.is_complete() && unicode::is_standard(c);
    Some(scripts::as_typed(&[reading.character().filter(is_named).unwrap_or(lowest)]))
}
