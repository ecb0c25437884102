//! Text that leads to a face's glyphs, from its cmap and GSUB alone. Names play no part here.
//!
//! `reach` finds the plainest way to each glyph, `spelling` turns a run of glyphs back into text to type, and
//! `sightings` shapes such text to see that the glyph does appear. `syllables` needs no lookups at all.

mod reach;
mod sightings;
mod spelling;
mod syllables;

pub use reach::Reach;
pub use sightings::{Interest, Sighting, sightings};
pub use syllables::syllables;
