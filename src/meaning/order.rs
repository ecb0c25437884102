//! The order of evidence. In the examples, `Delta=0394` is a glyph called `Delta` that is mapped from U+0394.

use foldhash::HashMap;

use super::basis::MAX_TEXT;
use super::gsub::{is_foreign_name, omits_virama, with_suffix_from_name};
use super::{Basis, GlyphIndex, Meaning, code_points, icons, parts};
use crate::agl::spelling::{self, NOTDEF};
use crate::font::GlyphId;
use crate::unicode::compare::{equal_ignoring_case, same_letters};
use crate::unicode::{is_private, scripts};

/// What a plan has decided before any evidence is weighed.
pub struct Policy<'a> {
    pub rename_private: bool,
    /// The longest name that is no error.
    pub max_length: usize,
    /// The glyphs that will not be named for what they stand for.
    pub fixed_names: HashMap<GlyphId, FixedName<'a>>,
}

#[derive(Clone, Copy)]
pub enum FixedName<'a> {
    /// Given by a map.
    Assigned(&'a [u8]),
    Stays,
    /// Stays until a person has looked at it.
    InDoubt,
}

impl Default for Policy<'_> {
    fn default() -> Self {
        Self { rename_private: false, max_length: spelling::MAX_LENGTH, fixed_names: HashMap::default() }
    }
}

/// What a glyph stands for: the first step that applies decides.
///
/// `by_gsub` gives the text that GSUB makes the glyph from, and is slow on its first call. `by_parts` is what the
/// parts of the glyph's name stand for.
pub(super) fn meaning_of<'a>(
    index: &GlyphIndex,
    glyph: GlyphId,
    by_gsub: impl Fn() -> Option<&'a Meaning>,
    by_parts: Option<&Meaning>,
    policy: &Policy,
) -> Meaning {
    let (name, reading) = (index.name(glyph), index.reading(glyph));
    let keeps_icon_name = || icons::has_name_to_keep(index, glyph, policy.max_length);

    // 1. Glyph 0, and names that font tools rely on, have no text: `.notdef`, `.null`, `nonmarkingreturn`.
    if glyph.is_notdef() || reading.is_housekeeping && !reading.is_duplicate && name != NOTDEF {
        return Meaning::empty(Basis::KeptName);
    }

    // 2. A standard code point: `Delta=0394` becomes `uni0394`.
    if let Some(meaning) = code_points::standard(index, glyph) {
        return meaning;
    }

    // 3. Under `--rename-private`, a private-use code point: `icon=E000` becomes `uniE000`.
    if policy.rename_private
        && index.is_private_only(glyph)
        && let Some(meaning) = code_points::named_or_lowest(index, glyph)
    {
        return meaning;
    }

    // 4. The name's own text, if every part has some: `a.sc` stays, even if GSUB makes it from b.
    //    Not `T.swash_h`, which loses its h, or a subjoined `uni1002.sub`, which loses its virama.
    if reading.has_sound_text() && !index.has_suffix_inside_ligature(glyph) && !omits_virama(reading, &by_gsub) {
        let own = Meaning::of_name(name, reading, Basis::OwnText);
        return match by_parts {
            // An icon only happens to have text: `asterisk=E000`.
            None if keeps_icon_name() => Meaning::empty(Basis::KeptName),
            // The name follows the glyphs that it is built from: beside `Delta=0394`, `Delta.sc` is a Greek letter.
            // GSUB can confirm either reading, or add a virama that the parts lack.
            Some(parts) if parts.text != own.text => match by_gsub() {
                Some(gsub) if equal_ignoring_case(&gsub.text, &parts.text) => parts.clone(),
                Some(gsub) if equal_ignoring_case(&gsub.text, &own.text) => own,
                Some(gsub) if same_letters(&gsub.text, &parts.text) => {
                    Meaning { suffix: parts.suffix.clone(), ..gsub.clone() }
                }
                _ => parts.clone(),
            },
            _ => own,
        };
    }

    // 5. GSUB, a variation sequence or MATH: `lig`, which `liga` makes from f and t, becomes `f_t`.
    if let Some(gsub) = by_gsub() {
        return match by_parts {
            // Where only the case differs, the name decides: `Asmall` becomes `a.sc`, though `c2sc` makes it from A.
            Some(parts) if equal_ignoring_case(&parts.text, &gsub.text) => {
                Meaning { text: scripts::as_typed(&parts.text), ..parts.clone() }
            }
            _ => with_suffix_from_name(index, glyph, gsub),
        };
    }

    // 6. The glyphs that the name is built from: `lam_alef-ar` stands for what `lam-ar` and `alef-ar` do.
    if let Some(parts) = by_parts.filter(|parts| parts.basis == Basis::OtherGlyphs) {
        return parts.clone();
    }

    // 7. An icon keeps its name: `home=E000`.
    if keeps_icon_name() {
        return Meaning::empty(Basis::KeptName);
    }

    // 8. A control or a private-use code point: `tab=0009` becomes `uni0009`.
    if let Some(meaning) = code_points::as_last_resort(index, glyph) {
        return meaning;
    }

    // 9. What a misspelled name was meant to say: `uniD83DDE00.alt` becomes `u1F600.alt`. Else there is no evidence.
    by_parts.cloned().unwrap_or_default()
}

/// Steps 4, 5 and 9 for an unencoded glyph as the input of a substitution: the text that it gives to the output.
///
/// The one change of order is that GSUB beats the name if `is_direct` (no context or split is involved), so that a
/// wrong name does not spread. If `liga` makes `f_l` from f and i, its ligature with t becomes `f_i_t`.
pub(super) fn meaning_as_input(
    index: &GlyphIndex,
    glyph: GlyphId,
    by_gsub: Option<&Meaning>,
    is_direct: bool,
) -> Option<Meaning> {
    let reading = index.reading(glyph);
    // A suffix marks a variant of a letter, even in a private-use slot.
    let is_icon = !reading.has_suffix && icons::is_icon(index, glyph, || by_gsub);
    let own = (reading.has_sound_text() && !is_icon && !index.has_suffix_inside_ligature(glyph)).then(|| Meaning {
        text: scripts::as_typed(&reading.text[..reading.text.len().min(2 * MAX_TEXT)]),
        ..Meaning::of_name(index.name(glyph), reading, Basis::OwnText)
    });
    let meaning = match (own, by_gsub) {
        (Some(own), None) => own,
        (Some(own), Some(gsub))
            if !is_direct && !omits_virama(reading, || by_gsub) && !is_foreign_name(reading, &gsub.text) =>
        {
            own
        }
        (Some(own), Some(gsub)) if equal_ignoring_case(&own.text, &gsub.text) => own,
        (_, Some(gsub)) => with_suffix_from_name(index, glyph, gsub),
        (None, None) => parts::corrected(index, glyph).filter(|name| !name.text.iter().any(|&c| is_private(c)))?,
    };
    meaning.is_usable().then_some(meaning)
}
