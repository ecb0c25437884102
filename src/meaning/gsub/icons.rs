//! Icon fonts turn a typed word into a picture. The word is the icon's name, and no text of the page.

use crate::font::{GlyphId, Substitution};
use crate::meaning::Glyphs;
use crate::unicode::Text;

/// No ligature of letters in a text face is as long.
const LONG_WORD: usize = 5;

/// The ASCII letters and digits that a ligature is made from, if it is made from ASCII alone.
fn word(glyphs: &Glyphs, way: &Substitution) -> Option<Text> {
    let ascii = |&input: &GlyphId| glyphs.standard_code_point(input).filter(char::is_ascii);
    let typed: Text = way.is_ligature().then(|| way.inputs.iter().map(ascii).collect::<Option<_>>())??;
    Some(typed.into_iter().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect())
}

/// For each glyph, whether it is an icon that a word calls up.
pub(super) fn called_by_word(glyphs: &Glyphs) -> Vec<bool> {
    let words = || {
        let to_private = glyphs.face.substitutions().all().filter(|&(glyph, _)| glyphs.is_private_only(glyph));
        to_private.filter_map(|(glyph, way)| Some((glyph, word(glyphs, &way)?)))
    };
    // Among icons, even `tv` is a word.
    let is_icon_font = 4 * words().filter(|(_, word)| word.len() >= LONG_WORD).count() > words().count();
    let mut is_called = vec![false; glyphs.count()];
    for (glyph, word) in words() {
        let name = glyphs.name(glyph).iter().filter(|byte| byte.is_ascii_alphanumeric());
        let spells_name = || name.map(|byte| char::from(byte.to_ascii_lowercase())).eq(word.iter().copied());
        is_called[usize::from(glyph)] |= is_icon_font || word.len() >= LONG_WORD || word.len() > 2 && spells_name();
    }
    is_called
}
