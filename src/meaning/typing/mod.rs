//! Makes up text that leads to a face's glyphs, from its cmap and GSUB alone. Names play no part here.
//!
//! `reach` finds the simplest substitution that makes each glyph, `spelling` turns a run of glyphs back into text to
//! type, and `samples` shapes such text to see that the glyph does appear. `cache` keeps their work for the next pass.
//! `syllables` needs no lookups at all.

mod cache;
mod reach;
mod samples;
mod spelling;
mod syllables;

pub(super) use cache::TypingCache;
pub use reach::Reach;
pub use samples::{Sample, Sampling, samples};
pub use syllables::syllables;
