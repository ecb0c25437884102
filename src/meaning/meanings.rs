//! The meanings of the glyphs, for one plan. Each is worked out when it is first asked for.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::parts::{self, Components};
use super::{Basis, Evidence, FixedName, Meaning, Policy, Reading, order};
use crate::font::GlyphId;

pub struct Meanings<'a> {
    evidence: &'a Evidence<'a>,
    policy: Policy<'a>,
    known: Vec<OnceCell<(Meaning, Components)>>,
}

impl<'a> Meanings<'a> {
    pub fn new(evidence: &'a Evidence<'a>, policy: Policy<'a>) -> Self {
        Self { evidence, policy, known: evidence.ids().map(|_| OnceCell::new()).collect() }
    }

    pub fn of(&self, glyph: GlyphId) -> &Meaning {
        &self.with_components(glyph).0
    }

    /// The glyphs whose names this one's is built from: `f` and `i` for `f_i`.
    pub fn components(&self, glyph: GlyphId) -> &[GlyphId] {
        &self.with_components(glyph).1
    }

    /// Whether other names can be built from this glyph's.
    pub fn can_be_component(&self, glyph: GlyphId) -> bool {
        self.as_component(glyph).is_some()
    }

    /// A name is longer than those that it is built from, so the recursion ends.
    fn with_components(&self, glyph: GlyphId) -> &(Meaning, Components) {
        self.known[glyph].get_or_init(|| {
            let Self { evidence, policy, .. } = self;
            let parts = match evidence.standard_code_point(glyph) {
                Some(_) => None,
                None => parts::read(evidence, glyph, &|component| self.as_component(component)),
            };
            let by_parts = parts.as_ref().map(|(meaning, _)| meaning);
            let meaning = order::meaning_of(evidence, glyph, || evidence.by_gsub(glyph), by_parts, policy);
            (meaning, parts.map(|(_, components)| components).unwrap_or_default())
        })
    }

    /// The text that a glyph gives to the names that are built from its own. A name that stays wrong gives none: while
    /// `gravecomb` is mapped from U+0301, `gravecomb_dot` is left alone.
    fn as_component(&self, glyph: GlyphId) -> Option<Cow<'_, Meaning>> {
        let (evidence, meaning) = (self.evidence, self.of(glyph));
        let reading = evidence.reading(glyph);
        let stays_wrong = match self.policy.fixed_names.get(&glyph) {
            Some(&FixedName::Assigned(name)) => {
                let assigned = Reading::of_name(name, evidence.face.lists);
                if assigned.has_sound_text() {
                    return Some(Cow::Owned(Meaning::of_name(name, &assigned, Basis::OwnText)));
                }
                false
            }
            Some(FixedName::InDoubt) => true,
            Some(FixedName::Stays) if reading.has_sound_text() && reading.text != meaning.text => true,
            Some(FixedName::Stays) if evidence.is_cmap_wrong(glyph) => true,
            _ => reading.text == meaning.text && evidence.is_contradicted_by_gsub(glyph),
        };
        (meaning.is_usable() && !stays_wrong).then_some(Cow::Borrowed(meaning))
    }
}
