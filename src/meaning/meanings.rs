//! The meaning of every glyph, for one plan.

use std::borrow::Cow;

use super::parts::{self, Components};
use super::{Basis, Evidence, FixedName, Meaning, Policy, Reading, order};
use crate::font::GlyphId;

pub struct Meanings {
    all: Vec<Meaning>,
    /// Each glyph whose name is built from those of others, with those: `f_i` with `f` and `i`. A glyph comes after
    /// its components.
    pub followers: Vec<(GlyphId, Components)>,
}

impl Meanings {
    pub fn new(evidence: &Evidence, policy: &Policy) -> Self {
        let (mut all, mut followers) = (Vec::from_iter(evidence.ids().map(|_| Meaning::default())), Vec::new());
        let is_encoded = |glyph| evidence.standard_code_point(glyph).is_some();
        // A name is longer than those that it is built from, so in this order each finds its components decided.
        let (encoded, mut unencoded): (Vec<_>, Vec<_>) = evidence.ids().partition(|&glyph| is_encoded(glyph));
        unencoded.sort_by_key(|&glyph| evidence.name(glyph).len());
        for glyph in encoded.into_iter().chain(unencoded) {
            let meaning_of = |component| as_component(evidence, component, &all[component], policy);
            let parts = if is_encoded(glyph) { None } else { parts::read(evidence, glyph, &meaning_of) };
            let (by_parts, components) = parts.unzip();
            all[glyph] = order::meaning_of(evidence, glyph, || evidence.by_gsub(glyph), by_parts.as_ref(), policy);
            followers.extend(components.filter(|them| !them.is_empty()).map(|them| (glyph, them)));
        }
        Self { all, followers }
    }

    pub fn of(&self, glyph: GlyphId) -> &Meaning {
        &self.all[glyph]
    }
}

/// The text that a glyph gives to the names that are built from its own. A name that stays wrong gives none: while
/// `gravecomb` is mapped from U+0301, `gravecomb_dot` is left alone.
fn as_component<'a>(
    evidence: &Evidence,
    glyph: GlyphId,
    meaning: &'a Meaning,
    policy: &Policy,
) -> Option<Cow<'a, Meaning>> {
    let reading = evidence.reading(glyph);
    let stays_wrong = match policy.fixed_names.get(&glyph) {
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
