//! What each glyph of a face stands for, and on what evidence. The rules and the planner share this.
//!
//! | Step | File |
//! |---|---|
//! | Read every name, and compare its text with the cmap | `index`, `reading`, `agreement`, `presentation_forms` |
//! | Find each kind of evidence | `code_points`, `verdict`, `drawn`, `gsub/`, `parts/`, `icons` |
//! | Keep what was found, so that nothing is worked out twice | `evidence` |
//! | Decide which evidence wins | `order` |
//! | Do that for any glyph, under one plan's options | `meanings` |
//!
//! `typing/` makes up text that leads to each glyph, for `gsub/` and for `proof`.

mod agreement;
mod basis;
mod code_points;
mod drawn;
mod evidence;
mod gsub;
mod icons;
mod index;
mod meanings;
mod order;
mod parts;
mod presentation_forms;
mod reading;
mod suffix;
#[cfg(test)]
mod tests;
pub mod typing;
mod verdict;

pub use agreement::Agreement;
pub use basis::{Basis, Meaning};
pub use evidence::Evidence;
pub use gsub::Contradiction;
pub use icons::is_icon_name;
pub use index::GlyphIndex;
pub use meanings::Meanings;
pub use order::{FixedName, Policy};
pub use reading::Reading;
pub use suffix::of_feature as suffix_of_feature;
pub use verdict::{Ground, Side, Verdict};
