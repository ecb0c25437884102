//! AFDKO's GlyphOrderAndAliasDB (GOADB), which gives the glyphs of a UFO their order, production names and code points.
//!
//! A line has a production name, a working name, and perhaps code points: `uni0431 be-cy`, or `mu mu uni00B5`. Without
//! the third column makeotf takes the code point from the production name, so a new name can change the cmap. The
//! styles of a family can share one file.
//!
//! | Step | Files |
//! |---|---|
//! | Parse it as makeotf does | `records`, with the compiler's rules in `makeotf` |
//! | Match the lines to a font's glyphs, and edit them | `table` |
//! | Say why an edit does not read back as planned | `causes` |
//! | Find the working names | `index` |
//! | Parse it as a map, where a flaw that trips makeotf does no harm | `lines` |
//!
//! Specification: <https://adobe-type-tools.github.io/afdko/MakeOTFUserGuide.html>.

mod causes;
mod index;
mod lines;
pub mod makeotf;
mod records;
mod table;

pub(super) use causes::cause_of_change;
pub(super) use index::index_names;
pub use lines::{Line, appended, lines, without_comment};
pub(super) use table::Goadb;
