//! The tables that hold names, or say what glyphs stand for.
//!
//! Each is read from its bytes, as far as those go, and those that a command changes are written here too. `compile`
//! goes the other way for a source: from what its feature code states to tables that can be read and shaped.

pub mod cff;
pub mod cmap;
pub mod compile;
pub mod gdef;
pub mod gsub;
pub mod os2;
pub mod post;
