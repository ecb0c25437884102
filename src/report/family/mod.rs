//! What it takes to show the fonts of a family together. A font is known by its index in the family.
//!
//! `shared.rs` keeps an item once, with the fonts that have it. `labels.rs` puts such a set of fonts into words, like
//! "only in the 4 Italic fonts".

mod labels;
mod shared;

pub(super) use labels::FamilyLabels;
pub use labels::FamilyMember;
pub(super) use shared::{FontSet, SharedItems};
