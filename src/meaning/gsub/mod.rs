//! The evidence of GSUB and of variation sequences: what people type to get each glyph.
//!
//! `ways` tells what one way gives, and `agreed` what several give together. `tables` takes that along every chain of
//! lookups. Where the tables leave room for doubt, `shaped` tries real text. What comes of that is **shown** for a
//! glyph. `beside_name` joins it to what the name says, and `contradiction` holds a name against it.

mod agreed;
mod beside_name;
mod contradiction;
mod icons;
mod shaped;
mod tables;
mod ways;

use self::beside_name::{is_alike, with_what_the_name_adds};
pub(super) use self::beside_name::{may_omit_virama, omits_virama};
pub use self::contradiction::{Contradiction, contradiction};
use self::tables::{Follower, Tables};
use super::typing::Reach;
use super::{Glyphs, Meaning};
use crate::font::GlyphId;
use crate::unicode::scripts;

/// What is shown for every glyph of a face.
pub(super) struct Shown {
    tables: Tables,
    is_ordinary: Vec<bool>,
}

impl Shown {
    pub fn new(glyphs: &Glyphs) -> Self {
        let reach = Reach::new(glyphs.face);
        let follower = Follower::new(glyphs, &reach);
        let mut tables = follower.follow();
        let corrections = shaped::corrections(glyphs, &reach, &tables);
        if !corrections.is_empty() {
            follower.correct(&mut tables, &corrections);
        }
        let is_made = |glyph| glyphs.face.substitutions().makes(glyph);
        Self { tables, is_ordinary: glyphs.ids().map(|glyph| reach.is_ordinary(glyph) && is_made(glyph)).collect() }
    }

    pub fn of(&self, glyph: GlyphId) -> Option<&Meaning> {
        self.tables.shown(glyph)
    }

    fn passed_on(&self, glyph: GlyphId) -> Option<&Meaning> {
        self.tables.passed_on(glyph)
    }

    pub fn is_in_ordinary_text(&self, glyph: GlyphId) -> bool {
        self.is_ordinary[usize::from(glyph)]
    }
}

/// GSUB's text. Where the name's parts say the same in another case, they decide.
pub(super) fn read(glyphs: &Glyphs, glyph: GlyphId, by_parts: Option<&Meaning>) -> Option<Meaning> {
    let shown = glyphs.shown(glyph)?;
    let same_by_parts = by_parts.filter(|parts| is_alike(&parts.text, &shown.text));
    Some(match same_by_parts {
        Some(parts) => Meaning { text: scripts::as_typed(&parts.text), ..parts.clone() },
        None => with_what_the_name_adds(glyphs, glyph, shown),
    })
}

/// Decides between a name's own text and that of the glyphs which it is built from.
pub(super) fn settle(glyphs: &Glyphs, glyph: GlyphId, own: Meaning, followed: &Meaning) -> Meaning {
    match glyphs.shown(glyph) {
        Some(shown) if is_alike(&shown.text, &followed.text) => followed.clone(),
        Some(shown) if is_alike(&shown.text, &own.text) => own,
        Some(shown) if agreed::substance(&shown.text) == agreed::substance(&followed.text) => {
            Meaning { suffix: followed.suffix.clone(), ..shown.clone() }
        }
        _ => followed.clone(),
    }
}
