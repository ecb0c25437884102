//! The public library. It is kept small, as all of it must stay compatible.
//!
//! `font.rs` and `source.rs` have the two things that can be opened, `input.rs` what they share, `folder.rs` many of
//! them in memory, and `native.rs` all that needs a file system.
//! A result that the command also prints as JSON serializes as the same JSON.

mod audit;
mod decisions;
mod error;
mod folder;
mod font;
mod input;
#[cfg(feature = "native")]
mod native;
mod options;
mod plan;
mod proof;
mod rule;
mod source;

pub use audit::Audit;
pub use decisions::Decisions;
pub use error::{Error, ErrorKind};
pub use folder::{File, Fixed, Folder};
pub use font::Font;
#[cfg(feature = "native")]
pub use native::{ConfigFile, check};
pub use options::{NamesList, Options};
pub use plan::{Goal, Kept, Map, NewCodePoints, Plan, Rename};
pub use proof::{Proof, Sample};
pub use rule::{Rule, rules};
pub use source::{Build, Source};

use crate::agl::{self, Lists, Scheme};

/// The text that a glyph name stands for under the Adobe Glyph List Specification; empty if there is none.
///
/// ```
/// assert_eq!(glyphlint::decode("f_f_i.alt"), "ffi");
/// assert_eq!(glyphlint::decode("Delta"), "\u{2206}");
/// assert_eq!(glyphlint::decode("uni20ac"), "");
/// ```
pub fn decode(name: &str) -> String {
    agl::decode(name.as_bytes(), Lists::Standard).into_iter().collect()
}

/// The glyph name for a character or a ligature, however long that is; empty for empty text.
///
/// ```
/// use glyphlint::{Scheme, glyph_name};
///
/// assert_eq!(glyph_name("é", Scheme::Aglfn), "eacute");
/// assert_eq!(glyph_name("fi", Scheme::Uni), "uni00660069");
/// ```
pub fn glyph_name(text: &str, scheme: Scheme) -> String {
    scheme.name(&text.chars().collect::<Vec<_>>())
}
