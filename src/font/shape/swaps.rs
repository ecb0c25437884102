//! Finds pairs of glyphs that have each other's drawing. A match in one direction alone is mostly chance.

use super::look_alikes::{are_dashes, are_look_alikes};
use super::references::{References, Shape};
use crate::font::GlyphId;

/// Each glyph of a pair is nearer than this to the other's character.
const FITS_THE_OTHER: f32 = 0.6;
/// And nearer than this share of the distance to its own.
const SHARE_OF_OWN: f32 = 0.65;
/// And nearer by this much.
const LEAST_GAIN: f32 = 0.2;
const LEAST_GAIN_IN_FORM: f32 = 0.15;
/// Characters that nobody would confuse are farther apart than this.
const UNLIKE: f32 = 0.9;

/// One glyph of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Swap {
    pub glyph: GlyphId,
    pub character: char,
    pub other_glyph: GlyphId,
    /// What `glyph` is drawn like.
    pub other_character: char,
}

/// A glyph that fits its own character so poorly that another could fit far better.
pub(super) struct Suspect {
    glyph: GlyphId,
    shape: Shape,
    character: char,
    references: References,
    /// How near another character must be.
    limit: f32,
}

impl Suspect {
    /// Goes by the nearest of the glyph's characters.
    pub fn new(glyph: GlyphId, shape: Shape, characters: &[(char, References)]) -> Option<Self> {
        let fits =
            characters.iter().map(|&(character, references)| (references.distance(&shape), character, references));
        let (own, character, references) = fits.min_by(|one, other| one.0.total_cmp(&other.0))?;
        let limit = FITS_THE_OTHER.min(SHARE_OF_OWN * own).min(own - LEAST_GAIN);
        (limit > 0.0).then_some(Self { glyph, shape, character, references, limit })
    }

    fn is_drawn_like(&self, other: &Self) -> bool {
        other.references.shapes().any(|reference| self.shape.is_within(self.limit, &reference))
    }

    /// Sizes alone show nothing, as fonts do not agree on which of two circles is the larger.
    fn has_the_form_of(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|suspect| suspect.references.distance_in_form(&self.shape));
        others + LEAST_GAIN_IN_FORM < own
    }

    /// Real swaps are between neighbours. Characters of two blocks may well resemble each other, as `п` and `⊓` do.
    fn can_be_told_from(&self, other: &Self) -> bool {
        let (one, another) = (self.character, other.character);
        let is_unlike = || self.references.separation(other.references) > UNLIKE;
        (unicode_blocks::find_unicode_block(one) == unicode_blocks::find_unicode_block(another) || is_unlike())
            && self.has_the_form_of(other)
            && other.has_the_form_of(self)
            && !are_dashes(one, another)
            && !are_look_alikes(one, another)
    }

    fn swap_with(&self, other: &Self) -> Swap {
        Swap {
            glyph: self.glyph,
            character: self.character,
            other_glyph: other.glyph,
            other_character: other.character,
        }
    }
}

/// Both glyphs of each pair, by glyph id. Each glyph is in one pair at most.
///
/// Every two suspects are compared, and there are no more of them than characters with references.
pub(super) fn among(suspects: &[Suspect]) -> Vec<Swap> {
    let mut pairs = Vec::new();
    for (position, one) in suspects.iter().enumerate() {
        let partners = suspects[..position].iter().filter(|other| one.is_drawn_like(other) && other.is_drawn_like(one));
        let distance = |other: &Suspect| other.references.distance(&one.shape) + one.references.distance(&other.shape);
        pairs.extend(partners.filter(|other| one.can_be_told_from(other)).map(|other| (distance(other), one, other)));
    }
    pairs.sort_by(|one, other| one.0.total_cmp(&other.0));
    let mut swaps = std::collections::BTreeMap::new();
    for (_, one, other) in pairs {
        if !swaps.contains_key(&one.glyph) && !swaps.contains_key(&other.glyph) {
            swaps.extend([(one.glyph, one.swap_with(other)), (other.glyph, other.swap_with(one))]);
        }
    }
    swaps.into_values().collect()
}
