//! The tables that hold glyph names, or say what glyphs stand for.
//!
//! A damaged table is read as far as it goes. Those that a command changes are written here too. `compile` makes GSUB
//! and GDEF from a source's feature code.

pub mod cff;
pub mod cmap;
pub mod compile;
pub mod gdef;
pub mod gsub;
pub mod math;
pub mod os2;
pub mod post;
