//! What each glyph of a face stands for, and on what evidence. The audit and the planner share this.

mod agreement;
mod built_from;
mod derive;
mod glyphs;
mod own_text;
mod reading;
mod store;
mod substituted;
mod suffix;

pub use agreement::Agreement;
pub use derive::{Meanings, Policy};
pub use glyphs::Glyphs;
pub use reading::Reading;
pub use store::{Composed, Evidence, Meaning};
