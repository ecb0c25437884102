//! Reads the substitutions that feature code states, and where it names glyphs.
//!
//! **Code** is a piece of text, which the lexer turns into **statements**, through any includes. A statement that is
//! not understood is **unfollowed**: it gets a remark, and the glyphs that it may make are **doubted**. Positioning is
//! passed over. Lookups are put together as fontTools' feaLib does it. The **finder** goes through the same statements
//! only to find every place that names a glyph.

mod blocks;
mod code;
mod directives;
mod finder;
mod glyph_lists;
mod glyph_words;
mod keywords;
mod lexer;
mod lookups;
mod predicate;
mod search;
mod statements;
mod substitution;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::path::PathBuf;

pub(super) use code::Code;
pub(super) use finder::{Find, Finder, Found, Spelling, Start};
pub(super) use keywords::needs_backslash;
pub use keywords::{may_be_spelled, spelling_fault};
pub(super) use predicate::{swayed_glyph, wildcard};

use self::blocks::Interpreter;
use self::statements::Statements;
use super::glyph::{Glyph, GlyphIndex};
use super::reader::Reader;
use crate::font::layout::Layout;
use crate::font::{Error, GlyphId, Result};

/// The glyphs that the code can speak of.
pub(super) struct Repertoire<'a> {
    pub glyphs: &'a [Glyph],
    pub by_working_name: &'a GlyphIndex<'a>,
    /// Only makeotf takes these too.
    pub by_final_name: GlyphIndex<'a>,
    /// What a Glyphs predicate chooses from, in the order of the file.
    pub tagged: &'a [Tagged],
}

pub(super) struct Tagged {
    pub glyph: GlyphId,
    pub tags: Vec<String>,
}

#[derive(Default)]
pub(super) struct Features {
    pub layout: Layout,
    pub remarks: Vec<String>,
    pub called_by_final_name: BTreeSet<GlyphId>,
    doubted: BTreeSet<GlyphId>,
    /// Something was unfollowed that could make any glyph.
    doubts_all: bool,
}

impl Features {
    /// By glyph id.
    pub fn doubted(&self, glyph_count: usize) -> Vec<bool> {
        (0..glyph_count).map(|glyph| self.doubts_all || self.doubted.contains(&(glyph as GlyphId))).collect()
    }
}

/// Why a statement was given up.
enum Stop {
    /// What about it could not be followed.
    Unfollowed(String),
    /// It uses a class that was unfollowed, which has been said.
    FollowsFromEarlier,
    Failed(Error),
}

type Followed<T> = std::result::Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

fn unfollowed<T>(what: impl Into<String>) -> Followed<T> {
    Err(Stop::Unfollowed(what.into()))
}

/// An include is looked for in the first of `folders`, then beside the file that names it, then in the others.
pub(super) fn read(code: Vec<Code>, folders: &[PathBuf], repertoire: &Repertoire, reader: &Reader) -> Result<Features> {
    let (mut statements, mut interpreter) = (Statements::new(reader), Interpreter::new(repertoire));
    statements.feed(code, folders)?;
    while let Some(statement) = statements.next()? {
        interpreter.take(&statement, statements.bytes())?;
    }
    Ok(interpreter.finish())
}
