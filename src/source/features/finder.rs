//! Finds where feature code names glyphs, in substitutions, positioning and tables alike.

use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::glyph_lists::range;
use super::glyph_words::{Meaning, glyph_words};
use super::lexer::{Kind, Token, comments};
use super::statements::{Statement, Statements};
use super::{Code, needs_backslash};
use crate::font::{self, Result};
use crate::source::file::TextFile;
use crate::source::limits::feature_work;
use crate::source::reader::Reader;

/// What a piece of code is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    Statements,
    /// What stands between a class's brackets.
    Class,
    /// A name and a semicolon, and then statements, as in the parameter Replace Feature.
    NamedStatements,
    NamedClass,
    /// Perhaps lookup flags, and then the glyphs around an anchor.
    Context,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Spelling {
    Name {
        /// It has a backslash, and not only because it is a keyword.
        is_escaped: bool,
    },
    Range {
        /// All of it, if it has no spaces.
        word: Option<String>,
    },
}

#[derive(PartialEq, Eq)]
pub enum Found {
    /// Within a `$` token a name has no spelling of its own.
    Names(SmallVec<[String; 1]>, Option<Spelling>),
    Predicate,
    MissingInclude,
    Comment,
    Unfollowed,
}

pub struct Find {
    /// `None` for a string of a property list.
    pub file: Option<Arc<TextFile>>,
    /// In that file or string.
    pub range: Range<usize>,
    pub found: Found,
}

/// Takes all the code of one source, to hold it to the limits.
pub struct Finder<'a> {
    statements: Statements<'a>,
    spent: usize,
}

/// The work on one piece of code.
struct Search<'a> {
    is_glyph: &'a dyn Fn(&str) -> bool,
    finds: Vec<Find>,
    /// The latest name that needed no backslash had one.
    escapes_names: bool,
    spent: &'a mut usize,
    code_bytes: usize,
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
        Self {
            label: label.map(String::from),
            names_glyphs: !is_nameless && outer.is_none_or(|outer| outer.names_glyphs),
        }
    }
}

impl<'a> Finder<'a> {
    pub(in crate::source) fn new(reader: &'a Reader) -> Self {
        Self { statements: Statements::new(reader), spent: 0 }
    }

    /// `folders` are as for [`super::read`].
    pub(in crate::source) fn find(
        &mut self,
        code: Code,
        start: Start,
        folders: &[PathBuf],
        is_glyph: &dyn Fn(&str) -> bool,
    ) -> Result<Vec<Find>> {
        self.statements.feed(vec![code], folders)?;
        let mut search =
            Search { is_glyph, finds: Vec::new(), escapes_names: false, spent: &mut self.spent, code_bytes: 0 };
        if matches!(start, Start::NamedStatements | Start::NamedClass) {
            self.statements.next()?;
        }
        let (mut blocks, mut label) = (Vec::<Block>::new(), None::<String>);
        while let Some(Statement { tokens, end }) = self.statements.next()? {
            search.code_bytes = self.statements.bytes();
            let is_label = label.take().is_some_and(|label| tokens.first().is_some_and(|first| first.text() == label));
            let tokens = &tokens[usize::from(is_label)..];
            let meaning = match (start, &end) {
                (Start::Class | Start::NamedClass, _) => Meaning::Class,
                (_, Some(brace)) if brace.is(b'{') => Meaning::Header,
                _ if blocks.last().is_some_and(|block| !block.names_glyphs) => Meaning::Nameless,
                (Start::Context, _) if tokens.first().is_some_and(|first| first.text() != "lookupflag") => {
                    Meaning::Pattern
                }
                _ => Meaning::Statement,
            };
            search.statement(tokens, meaning)?;
            match end.map(|end| end.kind) {
                Some(Kind::Symbol(b'{')) => blocks.push(Block::new(tokens, blocks.last())),
                Some(Kind::Symbol(b'}')) => label = blocks.pop().and_then(|block| block.label),
                _ => {}
            }
        }
        let (pieces, missing) = self.statements.take_record();
        missing.iter().for_each(|include| search.add(&include.code, include.range.clone(), Found::MissingInclude));
        pieces
            .iter()
            .for_each(|code| comments(code).into_iter().for_each(|range| search.add(code, range, Found::Comment)));
        Ok(search.finds)
    }
}

/// With its backslash.
fn whole_range(token: &Token) -> Range<usize> {
    token.range.start - usize::from(token.kind == Kind::Escaped)..token.range.end
}

/// feaLib reads `\12` as the glyph `cid00012`.
fn cid(token: &Token, text: &str) -> Option<u16> {
    text.parse().ok().filter(|_| token.kind == Kind::Escaped)
}

fn cid_name(cid: u16) -> String {
    format!("cid{cid:05}")
}

impl Search<'_> {
    fn add(&mut self, code: &Code, range: Range<usize>, found: Found) {
        self.finds.push(Find { file: code.is_whole().then(|| code.file.clone()), range, found });
    }

    fn statement(&mut self, tokens: &[Token], meaning: Meaning) -> Result<()> {
        tokens.iter().for_each(|token| self.glyphs_token(token));
        if let Some(unended) = tokens.iter().find(|token| token.is(b'"')) {
            self.add(&unended.code, unended.range.start..unended.code.text().len(), Found::Unfollowed);
        }
        let Some(words) = glyph_words(tokens, meaning) else {
            let names = tokens.iter().filter(|token| matches!(token.kind, Kind::Word | Kind::Escaped));
            names.for_each(|token| self.add(&token.code, token.range.clone(), Found::Unfollowed));
            return Ok(());
        };
        let mut rest = &words[..];
        while let Some(&(first, is_in_class)) = rest.split_off_first() {
            match is_in_class.then(|| self.range_from(first, &mut rest)).flatten() {
                Some((from, last, to)) => self.range(first, from, last, to)?,
                None => self.name(first),
            }
        }
        Ok(())
    }

    /// The first name, last token and last name of a range that starts here. Takes its other tokens from the rest.
    fn range_from<'t>(
        &self,
        first: &'t Token,
        rest: &mut &[(&'t Token, bool)],
    ) -> Option<(&'t str, &'t Token, &'t str)> {
        let word = first.text();
        let (range, others) = match **rest {
            [(hyphen, true), (last, true), ref others @ ..] if hyphen.text() == "-" => {
                ((word, last, last.text()), others)
            }
            [(last, true), ref others @ ..] if last.text().starts_with('-') => {
                ((word, last, &last.text()[1..]), others)
            }
            [(last, true), ref others @ ..] if word.ends_with('-') && !(self.is_glyph)(word) => {
                ((&word[..word.len() - 1], last, last.text()), others)
            }
            _ => return self.ends_of_range(word).map(|(from, to)| (from, first, to)),
        };
        *rest = others;
        Some(range)
    }

    fn name(&mut self, token: &Token) {
        let name = cid(token, token.text()).map_or_else(|| token.text().into(), cid_name);
        if !needs_backslash(&name) {
            self.escapes_names = token.kind == Kind::Escaped;
        }
        let spelling = Spelling::Name { is_escaped: self.escapes_names && token.kind == Kind::Escaped };
        self.add(&token.code, whole_range(token), Found::Names(smallvec![name], Some(spelling)));
    }

    /// `a-z` is a range unless a glyph has that name.
    fn ends_of_range<'w>(&self, word: &'w str) -> Option<(&'w str, &'w str)> {
        let (from, rest) = word.split_at_checked(word.len() / 2).filter(|_| !(self.is_glyph)(word))?;
        rest.strip_prefix('-').filter(|to| (self.is_glyph)(from) && (self.is_glyph)(to)).map(|to| (from, to))
    }

    fn range(&mut self, first: &Token, from: &str, last: &Token, to: &str) -> Result<()> {
        let names: Option<SmallVec<[String; 1]>> = match cid(first, from).zip(cid(last, to)) {
            Some((from, to)) => Some((from..=to).map(cid_name).collect()),
            None => range(from, to)
                .map(|(start, middles, end)| middles.iter().map(|middle| [start, middle, end].concat()).collect()),
        };
        *self.spent += names.iter().flatten().map(|name| 16 + name.len()).sum::<usize>();
        let spent = font::limits::check(
            *self.spent,
            feature_work(self.code_bytes),
            "steps to spell out the feature code's ranges",
        );
        spent.map_err(|error| first.error(error))?;
        let whole = whole_range(first).start..last.range.end;
        // Spelling it out would lose a comment in it.
        let is_in_one_piece = Rc::ptr_eq(&first.code, &last.code) && !first.code.text()[whole.clone()].contains('#');
        match names.filter(|names| is_in_one_piece && !names.is_empty()) {
            Some(names) => {
                let word = (first.range == last.range).then(|| first.text().into());
                self.add(&first.code, whole, Found::Names(names, Some(Spelling::Range { word })));
            }
            None => [first, last].iter().for_each(|end| self.add(&end.code, end.range.clone(), Found::Unfollowed)),
        }
        Ok(())
    }

    /// `$[predicate]` and `${name:property}`, which Glyphs works out wherever they stand.
    fn glyphs_token(&mut self, token: &Token) {
        if token.kind == Kind::Predicate {
            self.add(&token.code, token.range.clone(), Found::Predicate);
        } else if token.kind == Kind::Opaque && token.code.text()[..token.range.start].ends_with("${") {
            let mut start = token.range.start;
            for piece in token.text().split_inclusive(':') {
                let name = piece.strip_suffix(':').and_then(|before| before.rsplit([' ', '+', '*', '/', '(']).next());
                start += piece.len();
                if let Some(name) = name {
                    self.add(
                        &token.code,
                        start - 1 - name.len()..start - 1,
                        Found::Names(smallvec![name.into()], None),
                    );
                }
            }
        }
    }
}
