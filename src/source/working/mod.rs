//! Changes the working names of a whole source, so that it builds what it did.
//!
//! - A **survey** has a **sheet** for each file. A **reference** is a place where a glyph's name stands, and its
//!   **role** says what for. A **mention** is a word elsewhere that may be a name. A **doubt** is about what depends on
//!   names in a way that no edit can follow.
//! - A key's **shape** says where in its value the references are, and a **grammar** where they are within a string.
//! - New names make a **draft**: edits to the references, and **pins** for what the old names implied. The mentions of
//!   old names are its **leftovers**.
//!
//! The **surveyor** opens the files in `glyphs` or `ufo`, and goes through their property lists in `walk`, which leaves
//! feature code to `code` and unknown data to `mentions`. [`Surveyed`] has the survey beside the project. It makes the
//! draft, and **verifies** it by reading the edited source again.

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
