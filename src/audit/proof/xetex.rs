//! How XeTeX's xdvipdfmx finds the text of a glyph for a PDF's ToUnicode map. The first step that gives any decides:
//!
//! 1. The glyph's highest code point, unless that is second-rate, as private use is.
//! 2. The first substitution that makes it from encoded glyphs, in the order of GSUB's feature list.
//! 3. Its name.
//! 4. A second-rate code point.
//!
//! That is the behaviour of `tt_cmap.c`, `tt_gsub.c` and `agl.c` in TeX Live 2022.

use foldhash::HashMap;

use crate::agl::{self, Form, Lists};
use crate::font::{Face, Feature, GlyphId, Result, Substitution};
use crate::unicode::{Text, is_second_rate_in_xetex, taken_by_xetex};

/// A name that spells more characters has no text.
const LONGEST_TEXT: usize = 32;

/// Endings that are dropped from a name that is unknown or private use: `zerooldstyle` is read as `zero`.
const VARIANT_ENDINGS: [&str; 12] = [
    "swash",
    "superior",
    "inferior",
    "numerator",
    "denominator",
    "oldstyle",
    "display",
    "text",
    "big",
    "bigg",
    "Big",
    "Bigg",
];

/// The letters and ligatures of TeX's `texglyphlist.txt`, which goes before the AGL. Its symbols are left out: a font
/// encodes those, so their names are not read.
const TEX_LETTERS: [(&str, &str); 17] = [
    ("Dbar", "Đ"),
    ("Germandbls", "SS"),
    ("Ng", "Ŋ"),
    ("SS", "SS"),
    ("ct", "ct"),
    ("dbar", "đ"),
    ("dotlessj", "ȷ"),
    ("longdbls", "ſſ"),
    ("longsh", "ſh"),
    ("longsi", "ſi"),
    ("longsl", "ſl"),
    ("longst", "\u{FB05}"),
    ("ng", "ŋ"),
    ("phi", "\u{3D5}"),
    ("phi1", "\u{3C6}"),
    ("rho1", "\u{3F1}"),
    ("st", "\u{FB06}"),
];

/// The substitution that gives a glyph its text in step 2.
#[derive(Clone, Copy)]
pub(super) struct FirstLookup<'a> {
    pub feature: Feature,
    pub inputs: &'a [GlyphId],
}

/// For each glyph that gets its text in step 2.
pub(super) type Lookups<'a> = HashMap<GlyphId, FirstLookup<'a>>;

pub(super) fn lookups(face: &Face) -> Result<Lookups<'_>> {
    let order = face.lookups_in_feature_order()?;
    let has_encoded_inputs = |made: &Substitution| {
        made.inputs.len() <= LONGEST_TEXT && made.inputs.iter().all(|&input| code_point(face, input).is_some())
    };
    let first_lookup = |glyph| {
        let candidates = face.substitutions().making(glyph).filter(has_encoded_inputs);
        let placed = candidates.filter_map(|made| Some((*order.get(&made.origin.lookup)?, made.inputs)));
        let ((_, feature), inputs) = placed.min_by_key(|&((place, _), _)| place)?;
        Some((glyph, FirstLookup { feature, inputs }))
    };
    Ok(face.names().ids().filter(|&glyph| first_rate(face, glyph).is_none()).filter_map(first_lookup).collect())
}

fn code_point(face: &Face, glyph: GlyphId) -> Option<char> {
    taken_by_xetex(face.cmap.code_points(glyph))
}

pub(super) fn first_rate(face: &Face, glyph: GlyphId) -> Option<char> {
    code_point(face, glyph).filter(|&c| !is_second_rate_in_xetex(c))
}

pub(super) fn text(face: &Face, lookups: &Lookups, glyph: GlyphId, name: &[u8]) -> Text {
    let by_cmap = first_rate(face, glyph).map(|c| Text::from_slice(&[c]));
    let of_inputs = |first: &FirstLookup| first.inputs.iter().filter_map(|&input| code_point(face, input)).collect();
    let found = by_cmap.or_else(|| lookups.get(&glyph).map(of_inputs)).or_else(|| read_name(name));
    found.unwrap_or_else(|| code_point(face, glyph).into_iter().collect())
}

/// Unlike the AGL Specification, one unknown part leaves the whole name without text: `f_foo` is not read as "f".
fn read_name(name: &[u8]) -> Option<Text> {
    let base = agl::split_suffix(name).0;
    let mut text = Text::new();
    for part in agl::parts(base.strip_suffix(b"_").unwrap_or(base)) {
        text.extend(read_part(str::from_utf8(part).ok()?)?);
    }
    (text.len() <= LONGEST_TEXT).then_some(text)
}

fn read_part(part: &str) -> Option<Text> {
    let (form, text) = look_up(part);
    if !matches!(form, Form::Unmapped | Form::Private) {
        return Some(text);
    }
    // `Asmall` is a small capital, but `asmall` is not.
    let small_capital = part.strip_suffix("small").filter(|stem| !is_lower_case_letter(stem));
    let stem = small_capital.map(str::to_ascii_lowercase);
    let stem = stem.as_deref().or_else(|| VARIANT_ENDINGS.iter().find_map(|ending| part.strip_suffix(ending)));
    match look_up(stem.unwrap_or(part)) {
        (Form::Unmapped | Form::Uni | Form::U, _) => None,
        (_, text) => Some(text),
    }
}

fn is_lower_case_letter(name: &str) -> bool {
    look_up(name).1.iter().any(|c| c.is_lowercase())
}

fn look_up(part: &str) -> (Form, Text) {
    if let Some((_, text)) = TEX_LETTERS.iter().find(|(listed, _)| *listed == part) {
        return (Form::Legacy, text.chars().collect());
    }
    let mut text = Text::new();
    (agl::read_part(part.as_bytes(), Lists::Standard, &mut text), text)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text_of_last_glyph(rows: &str) -> String {
        let face = Face::sketch(rows);
        let glyph = face.names().ids().last().unwrap();
        text(&face, &lookups(&face).unwrap(), glyph, face.names().get(glyph)).into_iter().collect()
    }

    #[test]
    fn the_first_step_that_gives_text_decides() {
        for (rows, expected) in [
            ("B=0041", "A"),
            ("uni0394=0394,2206", "\u{2206}"),
            ("hyphen=002D,00AD", "-"),
            ("f=0066 i=0069 x=FB01 liga:f+i>x", "fi"),
            ("f_l=FB01", "fl"),
            ("lig=FB01", "\u{FB01}"),
            ("a=E000 a.alt salt:a>a.alt", "\u{E000}"),
            // The feature list is sorted by tag, whatever the order of the lookups.
            ("a=0061 A=0041 a.sc smcp:a>a.sc c2sc:A>a.sc", "A"),
            // There is one pass, and it takes neither contexts nor multiple substitutions.
            ("a=0061 a.sc x smcp:a>a.sc salt:a.sc>x", "x"),
            ("a=0061 b=0062 x calt:a'+b>x", "x"),
            ("a=0061 b=0062 x ccmp:a>b+x", "x"),
        ] {
            assert_eq!(text_of_last_glyph(rows), expected, "{rows}");
        }
    }

    #[test]
    fn names_are_not_read_as_the_specification_says() {
        for (name, expected) in [
            ("f_uni00660069.alt", "ffi"),
            ("f_foo", ""),
            ("_f", ""),
            ("f__i", ""),
            ("f_", "f"),
            ("Asmall", "a"),
            ("asmall", ""),
            ("zerooldstyle", "0"),
            ("Qswash_u", "Qu"),
            ("ct", "ct"),
            ("a1", ""),
        ] {
            assert_eq!(text_of_last_glyph(name), expected, "{name}");
        }
    }
}
