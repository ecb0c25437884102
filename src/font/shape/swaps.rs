//! Finds pairs of glyphs that have each other's drawing. A match in one direction alone is mostly chance.

use std::collections::BTreeMap;

use unicode_blocks::{UnicodeBlock, find_unicode_block};

use super::look_alikes::{are_dashes, are_look_alikes};
use super::references::{References, Shape};
use crate::font::GlyphId;

/// Each glyph of a pair is nearer than this to the other's character.
const FITS_THE_OTHER: f32 = 0.6;
/// It is also nearer to that than this share of the distance to its own.
const SHARE_OF_OWN: f32 = 0.65;
/// The two distances differ by at least this.
const LEAST_GAIN: f32 = 0.2;
/// They differ by this if sizes are left aside, as fonts do not agree on which of two circles is the larger.
const LEAST_GAIN_IN_FORM: f32 = 0.15;
/// Nearly all real swaps are within a block, and characters of two blocks may well resemble each other, as `п` and `⊓`
/// do. So across blocks, each glyph must be farther than this from its own character, and each character from the other.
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
    block: Option<UnicodeBlock>,
    references: References,
    own_distance: f32,
}

impl Suspect {
    /// Goes by the nearest of the glyph's characters.
    pub fn new(glyph: GlyphId, shape: Shape, characters: &[(char, References)]) -> Option<Self> {
        let fits = characters.iter().map(|&(c, references)| (references.distance(&shape), c, references));
        let (own_distance, character, references) = fits.min_by(|one, other| one.0.total_cmp(&other.0))?;
        let block = find_unicode_block(character);
        (own_distance > LEAST_GAIN).then_some(Self { glyph, shape, character, block, references, own_distance })
    }

    fn is_drawn_like(&self, other: &Self) -> bool {
        let limit = FITS_THE_OTHER.min(SHARE_OF_OWN * self.own_distance).min(self.own_distance - LEAST_GAIN);
        let in_form = |suspect: &Self| suspect.references.distance_in_form(&self.shape);
        other.references.shapes().any(|reference| self.shape.is_within(limit, &reference))
            && in_form(other) + LEAST_GAIN_IN_FORM < in_form(self)
    }

    fn is_swapped_with(&self, other: &Self) -> bool {
        self.is_drawn_like(other)
            && other.is_drawn_like(self)
            && (self.block == other.block || self.references.separation(other.references) > UNLIKE)
            && !are_dashes(self.character, other.character)
            && !are_look_alikes(self.character, other.character)
    }

    fn swap_with(&self, other: &Self) -> (GlyphId, Swap) {
        let (other_glyph, other_character) = (other.glyph, other.character);
        (self.glyph, Swap { glyph: self.glyph, character: self.character, other_glyph, other_character })
    }
}

/// Both glyphs of each pair, by glyph id. A glyph is in one pair at most: the one that fits best.
pub(super) fn among(mut suspects: Vec<Suspect>) -> Vec<Swap> {
    suspects.sort_by_key(|suspect| suspect.character);
    let all = Vec::from_iter(&suspects);
    let far_off = Vec::from_iter(suspects.iter().filter(|suspect| suspect.own_distance > UNLIKE));
    let groups = all.chunk_by(|one, next| one.block == next.block).chain([&far_off[..]]);
    let mut pairs: Vec<_> = groups.flat_map(swapped_pairs).collect();
    let misfit = |&(one, other): &(&Suspect, &Suspect)| {
        other.references.distance(&one.shape) + one.references.distance(&other.shape)
    };
    pairs.sort_by(|one, other| misfit(one).total_cmp(&misfit(other)));
    let mut swaps = BTreeMap::new();
    for (one, other) in pairs {
        if !swaps.contains_key(&one.glyph) && !swaps.contains_key(&other.glyph) {
            swaps.extend([one.swap_with(other), other.swap_with(one)]);
        }
    }
    swaps.into_values().collect()
}

/// Tries every two. No group is larger than the number of characters that have references.
fn swapped_pairs<'a>(group: &[&'a Suspect]) -> impl Iterator<Item = (&'a Suspect, &'a Suspect)> {
    let with_earlier =
        |(position, &one): (usize, &&'a Suspect)| group[..position].iter().map(move |&other| (one, other));
    group.iter().enumerate().flat_map(with_earlier).filter(|(one, other)| one.is_swapped_with(other))
}
