//! GlyphData: what the Glyphs app knows of a glyph from its name or code point. `be-cy` is U+0431, a Cyrillic letter,
//! with the production name `uni0431`.
//!
//! `table` indexes the built-in list, and a project's own from `custom`. On top of that, `production` and `category`
//! work out what glyphsLib gives a glyph that states nothing, and `nice` finds readable names for any format's glyphs.
//! `lookup` answers for one name or character.
//!
//! The data: <https://github.com/schriftgestalt/GlyphsInfo>. The rules follow `glyphdata.py` in
//! <https://github.com/googlefonts/glyphsLib>.

mod category;
mod custom;
mod lookup;
mod nice;
mod production;
mod table;

pub(super) use category::AFFECT_BUILD;
pub use custom::CustomGlyphData;
pub(super) use table::Classification;
pub use table::GlyphData;
