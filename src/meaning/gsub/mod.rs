//! The evidence of GSUB and of variation sequences: what people type to get each glyph.
//!
//! `ways` tells what one way gives, and `agreed` what several give together. `tables` takes that along every chain of
//! lookups. Where the tables leave room for doubt, `shaped` tries real text. `contradiction` holds a name against it all.

mod agreed;
mod contradiction;
mod icons;
mod shaped;
mod tables;
mod ways;

pub use self::contradiction::{Contradiction, contradiction};
use self::tables::{Follower, Tables, typed_text};
use super::typing::Reach;
use super::{Glyphs, Meaning, Reading, suffix};
use crate::agl;
use crate::font::GlyphId;
use crate::unicode::{self, Text, scripts};

/// What is shown for every glyph of a face.
pub(super) struct Shown {
    tables: Tables,
    is_ordinary: Vec<bool>,
}

impl Shown {
    pub fn new(glyphs: &Glyphs) -> Self {
        let reach = Reach::new(glyphs.face);
        let follower = Follower::new(glyphs, &reach);
        let mut tables = follower.follow(&Default::default());
        let corrections = shaped::corrections(glyphs, &reach, &tables);
        if !corrections.is_empty() {
            drop(tables);
            tables = follower.follow(&corrections);
        }
        let is_made = |glyph| glyphs.face.substitutions().makes(glyph);
        Self { tables, is_ordinary: glyphs.ids().map(|glyph| reach.is_ordinary(glyph) && is_made(glyph)).collect() }
    }

    pub fn of(&self, glyph: GlyphId) -> Option<&Meaning> {
        self.tables.shown(glyph)
    }

    /// The text that a glyph gives to those that are made from it.
    fn passed_on(glyphs: &Glyphs, glyph: GlyphId) -> Option<Text> {
        typed_text(glyphs, glyph).or_else(|| Some(glyphs.gsub().tables.passed_on(glyph)?.text.clone()))
    }

    pub fn is_in_ordinary_text(&self, glyph: GlyphId) -> bool {
        self.is_ordinary[usize::from(glyph)]
    }
}

/// Whether two texts differ only in case, or in how their characters are composed.
fn is_alike(one: &[char], other: &[char]) -> bool {
    one == other || unicode::folded(one) == unicode::folded(other)
}

/// Whether a name calls a subjoined consonant a variant of its letter, as `uni1001.sub` does. Such a name is no fault
/// to leave to a person: it and the lookup agree on the letter, and only the virama is lost.
pub(super) fn omits_virama(reading: &Reading, shown: &Meaning) -> bool {
    may_omit_virama(reading)
        && shown.text.first().is_some_and(|&c| unicode::is_virama(c))
        && reading.character().is_some_and(|c| shown.text[1..].iter().filter(|&&c| !unicode::is_format(c)).eq([&c]))
}

/// What the name alone tells of that.
pub(super) fn may_omit_virama(reading: &Reading) -> bool {
    reading.has_suffix && reading.character().is_some_and(scripts::is_brahmic)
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

/// The name's suffix beats the features' tags. If its first parts spell the text, the others join that suffix.
fn with_what_the_name_adds(glyphs: &Glyphs, glyph: GlyphId, shown: &Meaning) -> Meaning {
    const MAX_PARTS: usize = 32;
    let (base, own_suffix) = agl::split_suffix(glyphs.name(glyph));
    let (mut meaning, mut added) = (shown.clone(), suffix::Suffix::new());
    let (mut parts, mut spelled) = (agl::parts(base).take(MAX_PARTS), Text::new());
    while let Some(part) = parts.next().filter(|part| part.len() <= agl::spelling::MAX_LENGTH) {
        if agl::read_part(part, glyphs.face.lists, &mut spelled) == agl::Form::Unmapped {
            break;
        }
        if is_alike(&spelled, &shown.text) {
            meaning.text = spelled;
            parts.for_each(|left_over| suffix::merge(&mut added, &[b".", left_over].concat()));
            break;
        }
    }
    // After `_.` or a leading period, the suffix is a whole name.
    if !matches!(base, b"" | b"_") {
        suffix::merge(&mut added, own_suffix);
    }
    if added.len() > 1 {
        meaning.suffix = added;
    }
    meaning
}
