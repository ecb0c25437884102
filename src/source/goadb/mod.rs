//! AFDKO's GlyphOrderAndAliasDB (GOADB), which gives the glyphs of a UFO their order, production names and code points.
//!
//! A line has a production name, a working name, and perhaps code points: `uni0431 be-cy`, or `mu mu uni00B5`. Without
//! the third column makeotf takes the code point from the production name, so a new name can change the cmap. The
//! styles of a family can share one file.
//!
//! `lines` parses the text, `table` matches the lines to a font's glyphs and edits them, and `index` finds the
//! working names. `makeotf` has the compiler's rules. Maps in this format use `lines` and `makeotf` too.
//!
//! Specification: <https://adobe-type-tools.github.io/afdko/MakeOTFUserGuide.html>.

mod index;
mod lines;
pub mod makeotf;
mod table;

pub(super) use index::index_names;
pub use lines::{Line, appended, lines, without_comment};
pub(super) use table::Goadb;
