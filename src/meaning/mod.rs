//! What each glyph of a face stands for, and on what evidence. The audit and the planner share this.

mod agreement;
mod built_from;
mod derive;
mod glyphs;
mod own_text;
mod substituted;
mod suffix;

pub use agreement::Agreement;
pub use derive::{Evidence, Meaning, Meanings, Policy};
pub use glyphs::{Glyphs, Reading};
