//! Facts about characters and scripts, from the [Unicode Standard](https://www.unicode.org/versions/latest).
//!
//! | Subject | File |
//! |---|---|
//! | Code points and their types | `code_point` |
//! | Names and blocks, built in or from a user's NamesList.txt | `database`, `names`, `names_list/` |
//! | What a person may type to ask for a character | `query` |
//! | Marks, viramas and other classes of character | `properties` |
//! | Normal forms, and when two texts count as the same | `normalize`, `compare` |
//! | What shaping does in particular scripts | `scripts` |
//! | Which of a glyph's several code points counts | `shared_glyph` |

mod code_point;
pub mod compare;
mod database;
mod names;
pub mod names_list;
mod normalize;
mod properties;
mod query;
pub mod scripts;
mod shared_glyph;

pub use code_point::{CodePoint, CodePointType, is_placeholder, is_private, is_standard};
pub use database::Database;
pub use normalize::{composed, decomposition, folded};
pub use properties::{
    is_accent, is_format, is_ignorable, is_letter_or_digit, is_mark, is_nonspacing, is_variation_selector, is_virama,
    may_be_blank,
};
pub use query::resolve_query;
pub use shared_glyph::{is_rarer_sign, is_second_rate_in_xetex, most_typed, taken_by_xetex};

/// The version that says which code points are assigned.
pub const VERSION: &str = unicode_blocks::VERSION;
/// The version that the built-in character names come from.
pub const NAMES_VERSION: &str = "17.0.0";

/// A short run of characters; most glyphs stand for one. On a hot path, `from_slice` is quicker than `from` or `clone`.
pub type Text = smallvec::SmallVec<[char; 6]>;
