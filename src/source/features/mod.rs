//! Reads the substitutions that feature code states, and where it names glyphs.
//!
//! - **Code** is a piece of text, which the lexer turns into **statements**, through any includes. The **repertoire**
//!   is the glyphs that it can name.
//! - A statement that is not understood is **unfollowed**: it gets a remark, and the glyphs that it may make are
//!   **doubted**.
//! - Classes and ranges can multiply, so spelling them out **spends** steps, up to a limit.
//!
//! The statements go one of two ways. In [`read`] the **interpreter** takes each in `directives`, which hands it on to
//! `blocks` or `substitution`; `lookups` puts the rules together as fontTools' feaLib does, and positioning is passed
//! over. The **finder** follows no rule, and makes a **find** of every place that names a glyph, in positioning too.

mod blocks;
mod code;
mod directives;
mod finder;
mod glyph_lists;
mod glyph_words;
mod interpreter;
mod keywords;
mod known_glyphs;
mod lexer;
mod lookups;
mod occurrence;
mod predicate;
mod ranges;
mod search;
mod skip;
mod statements;
mod substitution;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

pub(super) use code::Code;
pub(super) use finder::{CodeKind, Finder};
pub(super) use interpreter::Features;
pub(super) use keywords::needs_backslash;
pub use keywords::{may_be_spelled, spelling_fault};
pub(super) use known_glyphs::{KnownGlyphs, TaggedGlyph};
pub(super) use occurrence::{Occurrence, OccurrenceKind, Spelling};
pub(super) use predicate::{first_glyph_affected, wildcard};

use self::interpreter::Interpreter;
use self::statements::Statements;
use super::reader::Reader;
use crate::font::Result;

/// An include is looked for in the first of `folders`, then beside the file that names it, then in the others.
pub(super) fn read(code: Vec<Code>, folders: &[PathBuf], known: &KnownGlyphs, reader: &Reader) -> Result<Features> {
    let (mut statements, mut interpreter) = (Statements::new(reader), Interpreter::new(known));
    statements.feed(code, folders)?;
    while let Some(statement) = statements.next()? {
        interpreter.take(&statement, statements.bytes())?;
    }
    Ok(interpreter.finish())
}
