//! The library's public face. Everything here is a promise, so there is little of it.
//!
//! `font` opens a font, and `audit`, `plan` and `proof` each add their methods to it. A result that the command also
//! prints as JSON serializes as that JSON, so that its members need not be promised twice.

mod audit;
mod font;
mod options;
mod plan;
mod proof;
mod rule;

use std::fmt;

pub use audit::{Audit, check};
pub use font::Font;
pub use options::{ConfigFile, NamesList, Options};
pub use plan::{Goal, Kept, Map, Plan, Rename};
pub use proof::{Proof, Sample};
pub use rule::{Rule, rules};

use crate::agl::{self, Lists, Scheme};

/// Why a font could not be read or renamed, or an option was refused. Its text names the file, where there is one.
#[derive(Clone, Debug)]
pub struct Error(String);

impl Error {
    fn new(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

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
