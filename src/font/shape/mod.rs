//! Tells from a glyph's outline which character it is. `docs/drawings.md` has the method, its figures and its limits.
//!
//! | Step | File |
//! |---|---|
//! | Get one glyph's outline, from a compiled font or a source | `outline_source` |
//! | Draw it, and measure its edges | `edges` |
//! | Reduce that to a shape, and look up the shapes that a character has in the reference fonts | `references` |
//! | Decide which of two characters it is drawn like | `likeness`, `look_alikes` |
//! | Find two glyphs that have each other's drawing | `swaps` |
//! | Keep what was drawn and asked, for one face | `shapes` |

mod edges;
mod likeness;
mod look_alikes;
mod outline_source;
mod references;
mod shapes;
mod swaps;

pub use edges::Contours;
pub use likeness::{Claims, Likeness};
pub use look_alikes::are_unrelated;
pub use outline_source::OutlineSource;
pub(super) use outline_source::SfntOutlines;
pub use shapes::{Answers, Shapes};
pub use swaps::Swap;
