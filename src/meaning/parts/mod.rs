//! The evidence of a name's parts. `components` finds the other glyphs that a name is built from, as `f` and `i` for
//! `f_i`. Failing that, `corrected` reads what the parts were meant to say, as `uni04F6` for `uni04f6`.

mod components;
mod corrected;

pub(super) use self::components::Components;
use self::components::MeaningOf;
pub(super) use self::corrected::{append_part, corrected};
use super::{GlyphIndex, Meaning};
use crate::font::GlyphId;

pub(super) fn read(index: &GlyphIndex, glyph: GlyphId, meaning_of: &MeaningOf) -> Option<(Meaning, Components)> {
    components::read(index, glyph, meaning_of).or_else(|| Some((corrected(index, glyph)?, Components::new())))
}
