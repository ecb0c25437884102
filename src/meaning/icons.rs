//! Every test for an icon. An icon is encoded in private use alone and has no text, and people find it by its name.
//!
//! | Glyph at U+E000 | `is_icon` | `has_name_to_keep` | `is_icon_name` |
//! |---|---|---|---|
//! | `home` | yes | yes | yes |
//! | `arrow-up`, which is illegal | yes | no | yes |
//! | `uniE000` or `Asmall` | yes | no | no |
//! | `lig`, which `liga` makes from c and t | no | yes | yes |
//!
//! Only `is_icon` asks GSUB, and `typed_as_words` tells GSUB which ligatures give no text.

use super::agreement::is_private_only;
use super::{GlyphIndex, Meaning, Reading};
use crate::agl::{self, Form, NearMiss, spelling};
use crate::font::{Face, GlyphId, Substitution};
use crate::unicode::{Database, Text};

/// Whether the glyph is encoded in private use alone, and GSUB does not make it from text.
pub(super) fn is_icon<'a>(index: &GlyphIndex, glyph: GlyphId, by_gsub: impl FnOnce() -> Option<&'a Meaning>) -> bool {
    index.is_private_only(glyph) && by_gsub().is_none()
}

/// Whether a private-use glyph has a name of its own, and nothing is wrong with it.
pub(super) fn has_name_to_keep(index: &GlyphIndex, glyph: GlyphId, max_length: usize) -> bool {
    let reading = index.reading(glyph);
    index.is_private_only(glyph)
        && spelling::validate(index.name(glyph), max_length).is_ok()
        && index.owns_its_name(glyph)
        && index.near_miss(glyph).is_none()
        && !reading.is_hex()
        && !reading.is_housekeeping
        // `Asmall` is Adobe's name for a small capital, but `Asmall_icon` only happens to start with it.
        && (reading.is_partial() || !reading.has(Form::Private))
}

/// Whether software may look a private-use glyph up by this name, legal or not.
pub fn is_icon_name(face: &Face, glyph: GlyphId, name: &[u8]) -> bool {
    is_private_only(face.cmap.code_points(glyph), &Database::default())
        && !NearMiss::has_shape(agl::split_suffix(name).0)
        && !Reading::of_name(name, face.lists).has(Form::Private)
}

/// For each glyph, whether it is an icon that a ligature makes from a typed word, as `car` from c, a and r. Such a word
/// is the icon's name, and no text of the page.
pub(super) fn typed_as_words(index: &GlyphIndex) -> Vec<bool> {
    /// A text face's ligatures, such as `f_f_i`, are shorter.
    const LONG_WORD: usize = 5;
    let to_private = index.face.substitutions().all().filter(|&(glyph, _)| index.is_private_only(glyph));
    let words: Vec<_> = to_private.filter_map(|(glyph, ligature)| Some((glyph, word(index, &ligature)?))).collect();
    // If over a quarter of the words are long, this is an icon font, where even `tv` is a word.
    let is_icon_font = 4 * words.iter().filter(|(_, word)| word.len() >= LONG_WORD).count() > words.len();
    let mut is_word = vec![false; index.count()];
    for (glyph, word) in words {
        let name = index.name(glyph).iter().filter(|byte| byte.is_ascii_alphanumeric());
        let spells_name = || name.map(|byte| char::from(byte.to_ascii_lowercase())).eq(word.iter().copied());
        // Two letters that spell the name are an ordinary ligature, such as `c_t`.
        is_word[glyph] |= is_icon_font || word.len() >= LONG_WORD || word.len() > 2 && spells_name();
    }
    is_word
}

/// The letters and digits that a ligature is made from, in lower case, if it is made from ASCII alone.
fn word(index: &GlyphIndex, substitution: &Substitution) -> Option<Text> {
    if !substitution.is_ligature() {
        return None;
    }
    let ascii = |&input: &GlyphId| index.standard_code_point(input).filter(char::is_ascii);
    let typed: Text = substitution.inputs.iter().map(ascii).collect::<Option<_>>()?;
    Some(typed.into_iter().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect())
}
