//! The evidence of the cmap.

use super::verdict::Verdicts;
use super::{Agreement, Basis, GlyphIndex, Meaning, drawn, suffix};
use crate::agl::{self, spelling};
use crate::font::GlyphId;
use crate::unicode::compare::equivalent;
use crate::unicode::{Text, scripts};

/// The standard code point that the name means, else the one that the glyph is drawn like, else the one that people
/// type. A name that is right keeps its text and its suffix: `f_i` at U+FB01 stays.
pub(super) fn standard(index: &GlyphIndex, glyph: GlyphId) -> Option<Meaning> {
    let typed = drawn_or_typed(index, glyph)?;
    let (name, reading) = (index.name(glyph), index.reading(glyph));
    let is_right = match reading.agreement {
        Agreement::Same => !reading.is_own_free_slot,
        // A decomposition that is too long for a name is replaced by the character itself. U+FDFA has 18 parts.
        Agreement::Decomposition => reading.is_complete() && agl::split_suffix(name).0.len() <= spelling::MAX_LENGTH,
        _ => false,
    };
    Some(match is_right {
        true => Meaning::of_name(name, reading, Basis::CodePoint),
        false => marks(index, glyph, typed).unwrap_or_else(|| Meaning::character(typed, Basis::CodePoint)),
    })
}

fn drawn_or_typed(index: &GlyphIndex, glyph: GlyphId) -> Option<char> {
    index.standard_code_point(glyph).map(|typed| drawn::code_point(index, glyph).unwrap_or(typed))
}

/// For a glyph at a presentation form of marks, those marks, if GSUB makes it from them. They keep the lookup's order.
fn marks(index: &GlyphIndex, glyph: GlyphId, code_point: char) -> Option<Meaning> {
    if !scripts::is_form_of_marks(code_point) {
        return None;
    }
    index.face.substitutions().making(glyph).find_map(|substitution| {
        let inputs = substitution.inputs.iter().map(|&input| index.standard_code_point(input));
        let text = scripts::as_typed(&inputs.collect::<Option<Text>>()?);
        let feature = substitution.origin.feature;
        let suffix = if substitution.is_ligature() { Default::default() } else { suffix::of_feature(feature) };
        let is_same = equivalent(&text, &scripts::as_typed(&[code_point]));
        is_same.then_some(Meaning { text, suffix, basis: Basis::Substitution(feature) })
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
    let typed = drawn_or_typed(index, glyph).filter(|_| !glyph.is_notdef() && is_typed(index, verdicts, glyph))?;
    let reading = index.reading(glyph);
    let is_named = |&c: &char| reading.agreement == Agreement::Same && reading.has_sound_text() && !c.is_control();
    Some(scripts::as_typed(&[reading.character().filter(is_named).unwrap_or(typed)]))
}
