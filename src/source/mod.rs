//! Font sources: the faces that a build will make of them, and how new names and code points are written into them.
//!
//! | Step | Files |
//! |---|---|
//! | Recognise a path | `formats` lists the formats. Each implements the trait in `format`, in a folder of its own |
//! | Open and parse a file | `reader` gives a `file`. `plist/` and `glyphs/` parse property lists into a `tree` |
//! | Read | `glyphs/` or `ufo/` gives a `source_font` for each font, with `features/`, `glyph_data/` and `goadb/`. `build_files` finds what else the build reads |
//! | Predict the face | `face`, with ufo2ft's steps in `naming`. [`Project`] holds the result |
//! | Draw a glyph | `drawing`, from its `outline` |
//! | Write production names and `code_points` | `pinning` makes a [`FileChange`] for each file, as edits of byte ranges |
//! | Change working names, or find those that no glyph has | `working/` |
//! | Verify | `verify` compares the edited source with what is expected |
//!
//! Every file is read through a [`Disk`], and none is written here. So a source can come from memory, and its changes
//! can be read back from an [`Overlay`] before they are saved.

mod build_files;
mod change;
mod code_points;
mod disk;
mod drawing;
mod face;
mod features;
mod file;
mod format;
mod formats;
mod glyph;
mod glyph_data;
mod glyphs;
pub mod goadb;
pub mod limits;
mod memory;
mod naming;
mod outline;
mod pinning;
pub mod plist;
mod project;
mod reader;
mod renames;
#[cfg(any(test, fuzzing))]
pub mod sketch;
mod source_font;
#[cfg(test)]
mod tests;
mod tree;
mod ufo;
mod verify;
pub mod working;

pub use change::{FileChange, one_for_each_file};
pub use code_points::{NewCodePoints, are_same_code_points};
pub use disk::{Disk, Overlay};
pub use features::{may_be_spelled, period_fault, spelling_fault};
pub use file::error_in;
pub use formats::{SourceFormat, has_extension};
pub use glyph_data::{CustomGlyphData, GlyphData};
pub use glyphs::parent_of_generated_glyph;
pub use memory::{MemoryDisk, MemoryFile};
pub use pinning::{Preview, Wanted};
pub use project::Project;
pub use reader::Options;
pub use renames::Pin;
