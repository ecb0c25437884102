//! Changes the working names of a whole source, so that it still builds the same font, and finds the names that no
//! glyph has.
//!
//! | Step | Files |
//! |---|---|
//! | Find every place that names a glyph | The format hands its files to the `indexer`, which fills the `index` |
//! | ... in a property list | `walk`, guided by the format's `schema`. `string` deals with quotes and escapes |
//! | ... in feature code | `indexer` too |
//! | ... in notes and unknown data | `walk` too, with `mentions`. These are reported, and never edited |
//! | Note what no edit can follow, such as the wildcard `*.sc` | `risk` |
//! | Make the edits | `indexed` rewrites each reference, and has the format pin what the old names implied (`pins`) |
//! | Read the edited source again | `verify` |
//! | For `check`, find the names of glyphs that the build will lack | `missing` runs the `indexer` on what a build reads, and `near_name` finds what was meant |
//!
//! [`IndexedSource`] is where callers start.

mod index;
mod indexed;
mod indexer;
mod mentions;
mod missing;
mod near_name;
mod pins;
pub(super) mod risk;
pub(super) mod schema;
pub(super) mod string;
mod verify;
mod walk;

pub use index::{NameIndex, NameUse, ReferenceKind};
pub use indexed::{IndexedSource, LeftoverMention, ListedGlyph, ReferenceCounts, WorkingEdits};
pub(super) use indexer::{Indexer, OpenFile};
pub use mentions::mentions_in;
pub(super) use missing::MissingGlyphSearch;
pub(super) use pins::production_names_to_pin;

pub use super::renames::{Pin, Pinning, Renames, renamed};
