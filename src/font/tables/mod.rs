//! The tables that hold names, or say what glyphs stand for.

pub mod cff;
pub mod cmap;
pub mod compile;
pub mod gdef;
pub mod gsub;
pub mod os2;
pub mod post;
