//! Facts about characters: type, name, block and equivalence, built in or from a NamesList; and facts about scripts.
//!
//! A **code point** is any number that Unicode has room for, a surrogate too, and **text** is a short run of
//! characters. The **database** answers from a **names list** if the user gives one, and else from the built-in data.

mod code_point;
pub mod copying;
mod database;
mod equivalence;
mod names;
pub mod names_list;
mod query;
pub mod scripts;
mod traits;

pub use code_point::{CodePoint, Kind, is_private, is_standard};
pub use database::Database;
pub use equivalence::{
    composed, decomposition, equivalent, folded, is_accent, is_format, is_ignorable, is_letter_or_digit, is_mark,
    is_nonspacing, is_variation_selector, is_virama,
};
pub use query::resolve_query;

/// The version that says which code points are assigned.
pub const VERSION: &str = unicode_blocks::VERSION;
/// The version that the built-in character names come from.
pub const NAMES_VERSION: &str = "17.0.0";

/// A short run of characters; most glyphs stand for one.
pub type Text = tinyvec::TinyVec<[char; 6]>;
