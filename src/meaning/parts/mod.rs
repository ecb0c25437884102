//! The evidence of a name's parts: the other glyphs that it is built from, or what a part was meant to say.

mod built_from;
mod mended;

use smallvec::SmallVec;

pub(super) use self::mended::{has_better_name, mend};
use super::{Glyphs, Meaning};
use crate::font::GlyphId;

/// The glyphs that a name is built from.
pub type Sources = SmallVec<[GlyphId; 8]>;

/// `passed_on` tells what another glyph stands for.
pub(super) fn read(
    glyphs: &Glyphs,
    glyph: GlyphId,
    passed_on: &dyn Fn(GlyphId) -> Option<Meaning>,
) -> Option<(Meaning, Sources)> {
    built_from::read(glyphs, glyph, passed_on).or_else(|| Some((mend(glyphs, glyph)?, Sources::new())))
}
