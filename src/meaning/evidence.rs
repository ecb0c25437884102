//! The table of evidence about a face's glyphs. Each part is worked out once, when it is first asked for.

use std::cell::OnceCell;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use super::gsub::{self, Contradiction, GsubTexts};
use super::typing::TypingCache;
use super::verdict::{Side, Verdict, Verdicts};
use super::{Basis, GlyphIndex, Meaning, Reading, code_points, drawn, icons, parts};
use crate::font::{Face, GlyphId};
use crate::unicode::compare::equivalent;
use crate::unicode::{self, Database, scripts};

pub struct Evidence<'a> {
    index: GlyphIndex<'a>,
    verdicts: Verdicts,
    gsub: OnceCell<GsubTexts>,
    /// Kept because every name that is built from the glyph's asks again.
    is_contradicted: Vec<OnceCell<bool>>,
    /// Does not depend on names, so every renamed copy of the face shares it.
    typing: Rc<TypingCache>,
}

impl<'a> Deref for Evidence<'a> {
    type Target = GlyphIndex<'a>;

    fn deref(&self) -> &GlyphIndex<'a> {
        &self.index
    }
}

impl<'a> Evidence<'a> {
    pub fn new(face: &'a Face) -> Self {
        Self::with_database(face, &Database::default())
    }

    /// A names list may assign code points that would otherwise count as private use.
    pub fn with_database(face: &'a Face, unicode: &Database) -> Self {
        Self::over(GlyphIndex::new(face, unicode), Rc::default())
    }

    /// The same as `Evidence::new(renamed)`, but quicker. `renamed` must come from this face by [`Face::renamed`].
    pub fn after_rename<'b>(&self, renamed: &'b Face) -> Evidence<'b> {
        debug_assert!(Arc::ptr_eq(&self.face.cmap, &renamed.cmap) && self.count() == renamed.glyph_count());
        Evidence::over(self.index.after_rename(renamed), self.typing.clone())
    }

    fn over(index: GlyphIndex<'a>, typing: Rc<TypingCache>) -> Self {
        let is_contradicted = vec![OnceCell::new(); index.count()];
        Self { index, verdicts: Verdicts::default(), gsub: OnceCell::new(), is_contradicted, typing }
    }

    /// Which side is wrong, if the name and the cmap disagree and the glyph's drawing or the font's tables show it.
    pub fn verdict(&self, glyph: GlyphId) -> Option<Verdict> {
        self.verdicts.of(self, glyph)
    }

    pub fn is_cmap_wrong(&self, glyph: GlyphId) -> bool {
        self.verdicts.is_cmap_wrong(self, glyph)
    }

    pub fn is_name_wrong(&self, glyph: GlyphId) -> bool {
        self.verdict(glyph).is_some_and(|verdict| verdict.wrong_side == Side::Name)
    }

    /// For a glyph without a verdict: whether naming it for its code point could hide a wrong cmap. It cannot between
    /// look-alikes, as for `minus` at U+00AD.
    pub fn is_cmap_in_doubt(&self, glyph: GlyphId) -> bool {
        self.reading(glyph).contradicts_cmap() && !self.verdicts.is_between_look_alikes(self, glyph)
            || drawn::is_at_unrelated_code_points(self, glyph) && drawn::code_point(self, glyph).is_none()
    }

    /// Asks the face's drawings about every dispute, so that its family can read the answers off them.
    pub fn compare_drawings(&self) {
        for glyph in self.ids().skip(1) {
            drawn::between_name_and_cmap(self, glyph);
            drawn::code_point(self, glyph);
        }
    }

    /// This takes most of the time of an audit, so callers first see whether they can do without it.
    fn gsub(&self) -> &GsubTexts {
        self.gsub.get_or_init(|| gsub::texts(self, &self.verdicts, &self.typing))
    }

    /// What a glyph without a standard code point stands for, going by GSUB, the variation sequences and MATH.
    pub fn by_gsub(&self, glyph: GlyphId) -> Option<&Meaning> {
        let may_be_made = || {
            self.face.substitutions().makes(glyph)
                || !self.face.cmap.variation_sequences.is_empty()
                || !self.face.sizes_of(glyph).is_empty()
        };
        (self.standard_code_point(glyph).is_none() && may_be_made()).then(|| self.gsub()[glyph].by_gsub.as_ref())?
    }

    /// Whether the name of a subjoined consonant leaves out the virama that is typed for it, as `uni1002.sub` does.
    pub fn omits_virama(&self, glyph: GlyphId) -> bool {
        gsub::omits_virama(self.reading(glyph), || self.by_gsub(glyph))
    }

    /// Whether features that are on by default lead to the glyph, or formulas get it as a larger size.
    pub fn is_in_ordinary_text(&self, glyph: GlyphId) -> bool {
        self.face.substitutions().makes(glyph) && self.typing.reach(self.face).is_in_ordinary_text[glyph]
            || !self.face.sizes_of(glyph).is_empty()
    }

    /// Whether a private-use glyph is a small capital, a figure in another style or a ligature of letters.
    pub fn is_private_form_of_running_text(&self, glyph: GlyphId) -> bool {
        let is_of_letters = || {
            let is_in_words = |&c: &char| c.is_alphabetic() || unicode::is_mark(c);
            self.by_gsub(glyph).is_some_and(|meaning| meaning.text.iter().all(is_in_words))
        };
        let mut substitutions = self.face.substitutions().making(glyph);
        self.is_private_only(glyph)
            && substitutions.any(|one| one.origin.feature.styles_running_text() || one.is_ligature() && is_of_letters())
    }

    /// What GSUB makes the glyph from, if that is equivalent to its name's text, as U+0627 is to `uniFE8E`.
    pub fn by_gsub_if_equivalent(&self, glyph: GlyphId) -> Option<&Meaning> {
        let named = scripts::as_typed(&self.reading(glyph).text);
        let is_made = |meaning: &&Meaning| matches!(meaning.basis, Basis::Substitution(_));
        self.by_gsub(glyph).filter(is_made).filter(|meaning| equivalent(&meaning.text, &named))
    }

    /// Whether the font shows that no text leads to the glyph, as for one that is only a component.
    pub fn is_out_of_reach(&self, glyph: GlyphId) -> bool {
        self.code_points(glyph).is_empty()
            && self.face.cmap.is_unicode()
            && !self.face.substitutions().makes(glyph)
            && !self.face.may_have_unknown_substitutions(glyph)
            && self.by_gsub(glyph).is_none()
    }

    /// The substitution that would contradict a name with this reading, if the glyph had it.
    pub fn contradiction(&self, glyph: GlyphId, reading: &Reading) -> Option<Contradiction> {
        // Most inputs are encoded, and then GSUB need not be followed.
        let by_gsub = |input: GlyphId| Some(self.gsub()[input].as_input.as_ref()?.text.clone());
        let text_of_input = |input| code_points::typed_text(self, &self.verdicts, input).or_else(|| by_gsub(input));
        gsub::contradiction(self, glyph, reading, text_of_input)
    }

    pub fn is_contradicted_by_gsub(&self, glyph: GlyphId) -> bool {
        let is_contradicted = || self.contradiction(glyph, self.reading(glyph)).is_some();
        *self.is_contradicted[glyph].get_or_init(is_contradicted)
    }

    /// Whether a name with a part for private use can be replaced by one for real characters, as `Asmall` by `a.sc`.
    pub fn has_better_name(&self, glyph: GlyphId) -> bool {
        self.standard_code_point(glyph).is_some()
            || parts::corrected(self, glyph).is_some()
            || self.by_gsub(glyph).is_some()
    }

    pub fn is_icon(&self, glyph: GlyphId) -> bool {
        icons::is_icon(self, glyph, || self.by_gsub(glyph))
    }
}
