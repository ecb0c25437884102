//! Many fonts as one thing.
//!
//! The **members** of a family come one after another, and its **roster** knows them by their numbers. What several of
//! them have is **shared**: it is kept once, with the numbers of the fonts that have it. Its **whereabouts** are those
//! numbers in words, and it is the more **odd** the fewer they are.

mod roster;
mod shared;

pub use roster::Member;
pub(super) use roster::Roster;
pub(super) use shared::{Fonts, Shared};
