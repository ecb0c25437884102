//! What each glyph of a face stands for, and on what evidence. The audit and the planner share this.
//!
//! - A name's **reading** is the text that a PDF reader gets from it, and its **agreement** is how that stands to the
//!   glyph's code points. Where the two contradict each other, a **verdict** may say which side is wrong.
//! - A glyph's **meaning** is the text that its name should have, with a suffix to tell it from other glyphs.
//! - There are four kinds of **evidence** for a meaning: `code_points`, `own_text`, `gsub/` and `parts/`. `weigh` puts
//!   them in order.
//! - A **way** to a glyph is one substitution that makes it. `typing/` finds text that takes each way.
//!
//! [`Glyphs`] reads a face's names once, and works out verdicts and GSUB's evidence when they are first asked for. The
//! files that find those read the glyphs in turn, which is the one circle of imports in `src/`. [`Meanings`] weighs the
//! evidence for one plan.

mod agreement;
mod code_points;
mod evidence;
mod glyphs;
mod gsub;
mod own_text;
mod parts;
mod policy;
mod reading;
mod suffix;
pub mod typing;
mod verdict;
mod weigh;

pub use agreement::{Agreement, is_private_only};
pub use evidence::{Basis, Meaning};
pub use glyphs::Glyphs;
pub use gsub::{Contradiction, contradiction};
pub use policy::{FixedName, Policy};
pub use reading::Reading;
pub use verdict::{Side, Verdict};
pub use weigh::Meanings;
