//! The order of evidence.

use super::parts::{self, Sources};
use super::{Basis, FixedName, Glyphs, Meaning, Policy, Reading, code_points, gsub, own_text};
use crate::agl::spelling::NOTDEF;
use crate::font::GlyphId;

/// The strongest evidence that there is for one glyph. `by_parts` is what the parts of its name make.
fn weigh(glyphs: &Glyphs, glyph: GlyphId, by_parts: Option<&Meaning>, policy: &Policy) -> Option<Meaning> {
    housekeeping(glyphs, glyph)
        .or_else(|| code_points::standard(glyphs, glyph))
        .or_else(|| code_points::private_on_request(glyphs, glyph, policy))
        .or_else(|| own_text::read(glyphs, glyph, by_parts, policy))
        .or_else(|| gsub::read(glyphs, glyph, by_parts))
        .or_else(|| by_parts.filter(|parts| parts.basis == Basis::OtherGlyphs).cloned())
        .or_else(|| own_text::icon(glyphs, glyph, policy))
        .or_else(|| code_points::as_last_resort(glyphs, glyph))
        .or_else(|| by_parts.cloned())
}

fn housekeeping(glyphs: &Glyphs, glyph: GlyphId) -> Option<Meaning> {
    let reading = glyphs.reading(glyph);
    let is_a_tools_own = reading.is_housekeeping && !reading.is_duplicate && glyphs.name(glyph) != NOTDEF;
    (glyph == 0 || is_a_tools_own).then(|| Meaning::empty(Basis::KeptName))
}

pub struct Meanings {
    all: Vec<Meaning>,
    /// The glyphs whose names are built from those of others, each after its sources.
    pub followers: Vec<(GlyphId, Sources)>,
}

impl Meanings {
    pub fn new(glyphs: &Glyphs, policy: &Policy) -> Self {
        let (mut all, mut followers) = (Vec::from_iter(glyphs.ids().map(|_| Meaning::default())), Vec::new());
        // A name is longer than those it is built from, so in this order each finds its sources decided.
        let (encoded, mut unencoded): (Vec<_>, Vec<_>) =
            glyphs.ids().partition(|&glyph| glyphs.standard_code_point(glyph).is_some());
        unencoded.sort_by_key(|&glyph| glyphs.name(glyph).len());
        for glyph in encoded.into_iter().chain(unencoded) {
            let passed_on = |source| passed_on(glyphs, source, &all[usize::from(source)], policy);
            let parts = glyphs.standard_code_point(glyph).is_none().then(|| parts::read(glyphs, glyph, &passed_on));
            let (by_parts, sources) = parts.flatten().unzip();
            all[usize::from(glyph)] = weigh(glyphs, glyph, by_parts.as_ref(), policy).unwrap_or_default();
            followers.extend(sources.filter(|sources| !sources.is_empty()).map(|sources| (glyph, sources)));
        }
        Self { all, followers }
    }

    pub fn of(&self, glyph: GlyphId) -> &Meaning {
        &self.all[usize::from(glyph)]
    }
}

/// What a glyph gives to the names that are built from its own. A name that stays faulted gives nothing.
fn passed_on(glyphs: &Glyphs, glyph: GlyphId, meaning: &Meaning, policy: &Policy) -> Option<Meaning> {
    let reading = glyphs.reading(glyph);
    let is_faulted = match policy.fixed_names.get(&glyph) {
        Some(&FixedName::Assigned(name)) => {
            let assigned = Reading::of_name(name, glyphs.face.lists);
            if assigned.has_sound_text() {
                return Some(Meaning::of_name(name, &assigned, Basis::OwnText));
            }
            false
        }
        Some(FixedName::InDoubt) => true,
        Some(FixedName::Stays) if reading.has_sound_text() && reading.text != meaning.text => true,
        Some(FixedName::Stays) if glyphs.is_cmap_wrong(glyph) => true,
        _ => reading.text == meaning.text && glyphs.is_contradicted_by_gsub(glyph),
    };
    (meaning.is_usable() && !is_faulted).then(|| meaning.clone())
}
