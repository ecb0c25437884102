//! Finds where feature code names glyphs, in substitutions, positioning and tables alike.

use std::path::PathBuf;

use super::Code;
use super::glyph_words::Construct;
use super::lexer::{Token, TokenKind, comments};
use super::search::{Occurrence, OccurrenceKind, Search};
use super::statements::{Statement, Statements};
use crate::font::Result;
use crate::source::reader::Reader;

/// What a piece of code is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CodeKind {
    Statements,
    /// What stands between a class's brackets.
    Class,
    /// A name and a semicolon, and then statements, as in the parameter Replace Feature.
    NamedStatements,
    NamedClass,
    /// An anchor's `GPOS_Context`: perhaps lookup flags, and then the glyphs around the anchor.
    Context,
}

/// One finder takes all the code of a source, so that the limits count for the whole.
pub(in crate::source) struct Finder<'a> {
    statements: Statements<'a>,
    /// The steps that expanding ranges has taken.
    spent: usize,
}

/// A block that is open.
struct Block {
    label: Option<String>,
    names_glyphs: bool,
}

impl Block {
    fn new(header: &[Token], outer: Option<&Self>) -> Self {
        let (keyword, label) = (header.first().map(Token::text), header.get(1).map(Token::text));
        let is_nameless = match keyword {
            Some("table") => !matches!(label, Some("GDEF" | "vmtx" | "hmtx")),
            other => matches!(other, Some("featureNames" | "cvParameters" | "conditionset")),
        };
        let names_glyphs = !is_nameless && outer.is_none_or(|outer| outer.names_glyphs);
        Self { label: label.map(String::from), names_glyphs }
    }
}

impl<'a> Finder<'a> {
    pub fn new(reader: &'a Reader) -> Self {
        Self { statements: Statements::new(reader), spent: 0 }
    }

    /// `folders` are as for [`read`](super::read).
    pub fn find(
        &mut self,
        code: Code,
        start: CodeKind,
        folders: &[PathBuf],
        is_glyph: &dyn Fn(&str) -> bool,
    ) -> Result<Vec<Occurrence>> {
        self.statements.feed(vec![code], folders)?;
        let mut search = Search::new(is_glyph, &mut self.spent);
        if matches!(start, CodeKind::NamedStatements | CodeKind::NamedClass) {
            self.statements.next()?;
        }
        let (mut blocks, mut label) = (Vec::<Block>::new(), None::<String>);
        while let Some(Statement { tokens, end }) = self.statements.next()? {
            search.code_bytes = self.statements.bytes;
            let is_label = label.take().is_some_and(|label| tokens.first().is_some_and(|first| first.text() == label));
            let tokens = &tokens[usize::from(is_label)..];
            let construct = match (start, &end) {
                (CodeKind::Class | CodeKind::NamedClass, _) => Construct::Class,
                (_, Some(brace)) if brace.is(b'{') => Construct::Header,
                _ if blocks.last().is_some_and(|block| !block.names_glyphs) => Construct::Nameless,
                (CodeKind::Context, _) if tokens.first().is_some_and(|first| first.text() != "lookupflag") => {
                    Construct::Pattern
                }
                _ => Construct::Statement,
            };
            search.statement(tokens, construct)?;
            match end.map(|end| end.kind) {
                Some(TokenKind::Symbol(b'{')) => blocks.push(Block::new(tokens, blocks.last())),
                Some(TokenKind::Symbol(b'}')) => label = blocks.pop().and_then(|block| block.label),
                _ => {}
            }
        }
        for include in self.statements.missing.drain(..) {
            search.add(&include.code, include.range, OccurrenceKind::MissingInclude);
        }
        for code in &std::mem::take(&mut self.statements.pieces) {
            comments(code).into_iter().for_each(|range| search.add(code, range, OccurrenceKind::Comment));
        }
        Ok(search.occurrences)
    }
}
