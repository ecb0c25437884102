//! Reads feature code for its substitutions, and for the places where it names glyphs.
//!
//! | Step | Files |
//! |---|---|
//! | Cut code into tokens and statements, through includes | `lexer`, `statements` |
//! | Make lookups ([`read`]) | `interpreter` holds the state. `directives` takes each statement, and hands rules to `substitution`. `glyph_lists` expands classes, and `lookups` groups rules as feaLib does |
//! | Find every glyph name ([`Finder`]), in positioning too | `finder`, with `glyph_words` |
//! | For both | `keywords`, `ranges` such as `a-z`, and each `predicate` of Glyphs |
//!
//! A statement that is not understood is skipped with a remark, and the glyphs that it may make are marked as
//! uncertain.
//!
//! Specification: <https://adobe-type-tools.github.io/afdko/OpenTypeFeatureFileSpecification.html>.
//!
//! # Why not fea-rs
//!
//! The parser of fea-rs 2.0 recovers from errors and keeps positions, so it could take the place of `lexer` and
//! `statements`. It is not used because:
//!
//! - It pins `icu_properties` to 2.1.2, through `fontdrasil`. Cargo allows one 2.x, so our Unicode data would be held
//!   back.
//! - It is built on `write-fonts` 0.55 and `read-fonts` 0.46, which would be compiled beside the versions that we use.
//! - Its compiler gives no lookups once parsing or validation has found an error, such as one missing glyph. We must
//!   use the rest of the code and know which glyphs are uncertain, so the interpreter would still be ours.

mod directives;
mod finder;
mod glyph_lists;
mod glyph_words;
mod interpreter;
mod keywords;
mod lexer;
mod lookups;
mod predicate;
mod ranges;
mod skip;
mod statements;
mod substitution;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

pub(super) use finder::{CodeKind, Finder, Occurrence, OccurrenceKind, Spelling};
pub(super) use glyph_lists::KnownGlyphs;
pub(super) use interpreter::Features;
pub(super) use keywords::{MISREAD_AFTER_POS, needs_backslash};
pub use keywords::{may_be_spelled, period_fault, spelling_fault};
pub(super) use lexer::Code;
pub(super) use predicate::{TaggedGlyph, first_glyph_affected, wildcard};
pub(super) use ranges::is_cid_name;

use self::interpreter::Interpreter;
use self::statements::Statements;
use super::reader::Reader;
use crate::font::Result;

/// An include is looked for in the first of `folders`, then beside the file that names it, then in the others.
pub(super) fn read(code: Vec<Code>, folders: &[PathBuf], known: KnownGlyphs, reader: &Reader) -> Result<Features> {
    let (mut statements, mut interpreter) = (Statements::new(reader), Interpreter::new(known));
    statements.feed(code, folders)?;
    while let Some(statement) = statements.next()? {
        interpreter.take(&statement, statements.bytes)?;
    }
    Ok(interpreter.finish())
}
