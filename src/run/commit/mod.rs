//! The last step of every change: a verified font or source goes onto the disk, wholly or not at all.
//!
//! Nothing else in the crate writes a font or a source, and these functions take only what `pipeline/` has verified.

mod font;
mod source;

pub use font::{commit_font, is_in_place};
pub use source::{SourceCommitter, SourceDestination};
