//! The evidence of a name's parts: the other glyphs that it is built from, or what a part was meant to say.
//!
//! The **sources** of `a.sc` and `f_i` are the glyphs `a`, and `f` and `i`, which **pass on** what they stand for. A
//! name without sources may still be **mended**, as `uni04f6` is to `uni04F6`.

mod built_from;
mod mended;

pub(super) use self::built_from::Sources;
pub(super) use self::mended::{has_better_name, mend};
use super::{Glyphs, Meaning};
use crate::font::GlyphId;

/// `passed_on` tells what another glyph stands for.
pub(super) fn read(
    glyphs: &Glyphs,
    glyph: GlyphId,
    passed_on: &dyn Fn(GlyphId) -> Option<Meaning>,
) -> Option<(Meaning, Sources)> {
    built_from::read(glyphs, glyph, passed_on).or_else(|| Some((mend(glyphs, glyph)?, Sources::new())))
}
