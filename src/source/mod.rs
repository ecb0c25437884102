//! Font sources: what the build will make of them, and how new production names go into them.
//!
//! - A source calls a glyph by its **working name**, and the build gives it its **production name**. A glyph's **entry** is
//!   the name that the source asks for, all entries are its **map**, and the **switch** says whether the build uses
//!   them.
//! - A **project** is a source as it was read: one **design** for each font that it builds. A design's **store** is the
//!   files that keep its entries and outlines.
//! - To **pin** a name is to write it as the entry. A **change** is the edits to one file. Files are read through a
//!   **disk**, so that changes can be read back before anything is written.
//!
//! [`Project`] has `glyphs/` or `ufo/` read the designs, with `features/` and `goadb/`, and `face` predicts a face from
//! each by the steps in `naming`. `pinning` goes the other way, from wanted production names to changes. `working/` changes
//! the working names instead.

mod change;
mod custom_data;
mod design;
mod disk;
mod drawing;
mod face;
mod features;
mod file;
mod glyph;
mod glyphs;
pub mod goadb;
mod kind;
pub mod limits;
mod merging;
mod naming;
mod order;
mod outline;
mod pinning;
pub mod plist;
mod project;
mod reader;
mod renames;
#[cfg(any(test, fuzzing))]
pub mod sketch;
mod store;
mod tree;
mod ufo;
pub mod working;

pub use change::FileChange;
pub use custom_data::CustomGlyphData;
pub use disk::{Disk, Overlay};
pub use features::{may_be_spelled, spelling_fault};
pub use glyphs::parent_of_made_glyph;
pub use kind::Kind;
pub use merging::one_for_each_file;
pub use pinning::Wanted;
pub use project::Project;
pub use reader::Options;
pub use ufo::masters_of;
