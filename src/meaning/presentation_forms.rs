//! Arabic presentation forms that people reach by typing other text than the form's decomposition.

use crate::font::{Face, GlyphId, Substitution};
use crate::unicode::compare::{as_copied, equivalent};
use crate::unicode::scripts;

/// U+FDFA, the longest ligature, has 18 characters.
const MAX_TEXT: usize = 32;
/// The most substitutions to look at for one glyph. Real fonts need a few dozen.
const MAX_STEPS: usize = 500;
/// A ligature's inputs may be joining forms, and those may be variants.
const MAX_DEPTH: usize = 4;

/// Whether a name's text is what people type for the glyph at this code point. That is the marks of U+FC60 without the
/// space that carries them, or the letters that GSUB makes a ligature from, such as lam, lam and heh at U+FDF2.
pub(super) fn is_typed_as(face: &Face, glyph: GlyphId, code_point: char, text: &[char]) -> bool {
    if !scripts::is_presentation_form(code_point) || text.len() > MAX_TEXT {
        return false;
    }
    let typed = scripts::as_typed(text);
    if scripts::is_form_of_marks(code_point) {
        return equivalent(&typed, &scripts::as_typed(&[code_point]));
    }
    let (letters, mut search) = (as_copied(&typed), Search { face, steps_left: MAX_STEPS });
    let mut ligatures = face.substitutions().making(glyph).take(MAX_STEPS).filter(Substitution::is_ligature);
    scripts::is_arabic_ligature(code_point)
        && ligatures.any(|ligature| search.after_all(ligature.inputs, &letters, 0).is_some_and(<[char]>::is_empty))
}

/// Matches glyphs against a text, by the cmap and GSUB alone. A name's reading must not depend on other names.
struct Search<'a> {
    face: &'a Face,
    steps_left: usize,
}

impl Search<'_> {
    /// What is left of the text, if it starts with what these glyphs are typed as.
    fn after_all<'t>(&mut self, glyphs: &[GlyphId], text: &'t [char], depth: usize) -> Option<&'t [char]> {
        glyphs.iter().try_fold(text, |rest, &glyph| self.after(glyph, rest, depth))
    }

    fn after<'t>(&mut self, glyph: GlyphId, text: &'t [char], depth: usize) -> Option<&'t [char]> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let mut code_points = self.face.cmap.code_points(glyph).iter().take(8);
        let by_cmap = code_points.find_map(|&c| text.strip_prefix(&as_copied(&scripts::as_typed(&[c]))[..]));
        if by_cmap.is_some() || depth == MAX_DEPTH {
            return by_cmap;
        }
        let mut substitutions = self.face.substitutions().making(glyph).take(self.steps_left);
        substitutions.find_map(|substitution| self.after_all(substitution.inputs, text, depth + 1))
    }
}
