//! Font sources: what the build will make of them, and how new final names go into them.
//!
//! A source calls a glyph by its **working name**, and the build gives it its **final name**. A **project** is a source
//! as it was read: one **design** for each font that it builds, from which a face is predicted. A glyph's **entry** is
//! the name that the source asks for; to **pin** a name is to write it as the entry. Files are read through a **disk**,
//! so that **changes** can be read back before anything is written. `working/` changes the working names instead.

mod design;
mod disk;
mod drawing;
mod face;
mod features;
mod file;
mod glyphs;
pub mod goadb;
mod kind;
pub mod limits;
mod merging;
mod naming;
mod pinning;
pub mod plist;
mod project;
mod reader;
#[cfg(any(test, fuzzing))]
pub mod sketch;
mod tree;
mod ufo;
pub mod working;

pub use disk::{Disk, Overlay};
pub use features::{may_be_spelled, spelling_fault};
pub use file::FileChange;
pub use glyphs::{CustomGlyphData, parent_of_made_glyph};
pub use kind::Kind;
pub use merging::one_for_each_file;
pub use pinning::Wanted;
pub use project::Project;
pub use reader::Options;
pub use ufo::masters_of;
