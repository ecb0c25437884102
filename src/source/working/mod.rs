//! Changes the working names of a whole source, so that it builds what it did.
//!
//! A **survey** reads every file. By the `shapes` of their keys it finds each **reference**, a place where a glyph's name
//! stands, and each **mention**, a word elsewhere that may be one. It has a **doubt** about what depends on names in a
//! way that no edit can follow. New names make a **draft**: edits to the references, and **pins** for what the old names
//! implied. The mentions of old names are its **leftovers**. A draft is **verified** by reading the edited source again.

mod code;
mod doubt;
mod draft;
mod glyphs;
mod grammar;
mod mentions;
mod pins;
mod reference;
mod scalar;
mod shapes;
mod survey;
mod surveyed;
mod surveyor;
mod ufo;
mod verify;
mod walk;

pub use draft::{Draft, Leftover, Tally};
pub use reference::Role;
pub use survey::{Survey, Use};
pub use surveyed::{Listed, Surveyed};

pub use super::renames::{Pin, Pinning, Renames, renamed};
