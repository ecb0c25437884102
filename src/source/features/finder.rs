//! Finds where feature code names glyphs, in substitutions, positioning and tables alike.

use std::mem::{Discriminant, discriminant};
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use foldhash::HashSet;
use smallvec::{SmallVec, smallvec};

use super::glyph_words::{Construct, glyph_words};
use super::lexer::{Token, TokenKind, comments};
use super::ranges::{NameRange, cid, cid_name, ends_in};
use super::statements::{Statement, Statements};
use super::{Code, needs_backslash};
use crate::font::{Result, limits};
use crate::source::file::TextFile;
use crate::source::limits::feature_work;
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
    wants_only_strays: bool,
    /// In code that the build uses, and in code that is switched off.
    repeated: [Repeated; 2],
}

/// What has been found in files that were included again, by each file's number and the offset. Such a file must still
/// be read, as its words may mean something else in another block, but thousands of copies would fill the memory.
type Repeated = HashSet<(usize, usize, Discriminant<OccurrenceKind>)>;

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
        Self { statements: Statements::new(reader), spent: 0, wants_only_strays: false, repeated: Default::default() }
    }

    /// A finder that passes over comments, and over the single names that a glyph has.
    pub fn for_strays(reader: &'a Reader) -> Self {
        Self { wants_only_strays: true, ..Self::new(reader) }
    }

    /// `folders` are as for [`read`](super::read).
    pub fn find(
        &mut self,
        code: Code,
        start: CodeKind,
        is_disabled: bool,
        folders: &[PathBuf],
        is_glyph: &dyn Fn(&str) -> bool,
    ) -> Result<Vec<Occurrence>> {
        self.statements.feed(vec![code], folders)?;
        let (spent, wants_only_strays) = (&mut self.spent, self.wants_only_strays);
        let (occurrences, repeated) = (Vec::new(), &mut self.repeated[usize::from(is_disabled)]);
        let mut search =
            Search { is_glyph, wants_only_strays, occurrences, repeated, escapes_names: false, spent, code_bytes: 0 };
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
        for code in std::mem::take(&mut self.statements.pieces).iter().filter(|_| !wants_only_strays) {
            comments(code).into_iter().for_each(|range| search.add(code, range, OccurrenceKind::Comment));
        }
        Ok(search.occurrences)
    }
}

/// How the code has written a name, which a new name follows.
#[derive(Clone, PartialEq, Eq)]
pub enum Spelling {
    Name {
        /// Whether it has a backslash by habit, and not only because it is a keyword, as in `\by`.
        is_escaped: bool,
        /// Whether it comes right after `pos`, where the kind of a rule can stand too.
        follows_pos: bool,
    },
    Range {
        /// The whole range, if it is one word such as `a-z`.
        word: Option<String>,
    },
}

#[derive(PartialEq, Eq)]
pub enum OccurrenceKind {
    /// One name, or those of a range. The spelling is `None` within Glyphs' `${name:property}`, where no backslash may
    /// go.
    Names(SmallVec<[String; 1]>, Option<Spelling>),
    /// The names of a range with a comment or an include in it, which writing it out would lose.
    BrokenRange(SmallVec<[String; 1]>),
    Predicate,
    MissingInclude,
    Comment,
    NotUnderstood,
}

pub struct Occurrence {
    /// `None` for code in a string of a property list.
    pub file: Option<Arc<TextFile>>,
    /// In that file or string.
    pub range: Range<usize>,
    pub kind: OccurrenceKind,
}

/// Finds the names, ranges and Glyphs tokens in the statements of one piece of code.
struct Search<'a> {
    is_glyph: &'a dyn Fn(&str) -> bool,
    wants_only_strays: bool,
    occurrences: Vec<Occurrence>,
    repeated: &'a mut Repeated,
    /// Whether the latest name that needed no backslash had one anyway, as some tools write every name.
    escapes_names: bool,
    /// The steps that expanding ranges has taken, in all the code of the source.
    spent: &'a mut usize,
    code_bytes: usize,
}

/// A token's range, with any backslash.
fn whole_range(token: &Token) -> Range<usize> {
    token.range.start - usize::from(token.kind == TokenKind::Escaped)..token.range.end
}

impl Search<'_> {
    fn add(&mut self, code: &Code, range: Range<usize>, kind: OccurrenceKind) {
        if code.repeats.is_none_or(|file| self.repeated.insert((file, range.start, discriminant(&kind)))) {
            self.occurrences.push(Occurrence { file: code.is_whole().then(|| code.file.clone()), range, kind });
        }
    }

    fn statement(&mut self, tokens: &[Token], construct: Construct) -> Result<()> {
        tokens.iter().for_each(|token| self.glyphs_token(token));
        if let Some(unended) = tokens.iter().find(|token| token.is(b'"')) {
            self.add(&unended.code, unended.range.start..unended.code.text().len(), OccurrenceKind::NotUnderstood);
        }
        let Some(words) = glyph_words(tokens, construct) else {
            let names = tokens.iter().filter(|token| matches!(token.kind, TokenKind::Word | TokenKind::Escaped));
            names.for_each(|token| self.add(&token.code, token.range.clone(), OccurrenceKind::NotUnderstood));
            return Ok(());
        };
        let is_pos = |token: &Token| matches!(token.word(), Some("pos" | "position"));
        let after_pos = match tokens {
            [pos, next, ..] if is_pos(pos) => Some(next),
            [first, pos, next, ..] if is_pos(pos) && first.text().starts_with("enum") => Some(next),
            _ => None,
        };
        let mut rest = &words[..];
        while let Some(&(first, is_in_class)) = rest.split_off_first() {
            match is_in_class.then(|| self.range_from(first, &mut rest)).flatten() {
                Some((from, last, to)) => self.range(first, from, last, to)?,
                None => self.name(first, after_pos.is_some_and(|next| std::ptr::eq(next, first))),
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
            _ => return ends_in(word, self.is_glyph).map(|(from, to)| (from, first, to)),
        };
        *rest = others;
        Some(range)
    }

    fn name(&mut self, token: &Token, follows_pos: bool) {
        if self.wants_only_strays && (self.is_glyph)(token.text()) {
            return;
        }
        let name = cid(token, token.text()).map_or_else(|| token.text().into(), cid_name);
        if !needs_backslash(&name) {
            self.escapes_names = token.kind == TokenKind::Escaped;
        }
        let spelling =
            Spelling::Name { is_escaped: self.escapes_names && token.kind == TokenKind::Escaped, follows_pos };
        self.add(&token.code, whole_range(token), OccurrenceKind::Names(smallvec![name], Some(spelling)));
    }

    fn spend(&mut self, steps: usize, at: &Token) -> Result<()> {
        *self.spent = self.spent.saturating_add(steps);
        let within_limit = limits::check(*self.spent, feature_work(self.code_bytes), "steps to spell out ranges");
        within_limit.map_err(|error| at.error(error))
    }

    fn range(&mut self, first: &Token, from: &str, last: &Token, to: &str) -> Result<()> {
        let mut names = SmallVec::<[String; 1]>::new();
        if let Some(range) = NameRange::between((first, from), (last, to)) {
            self.spend(range.steps(), first)?;
            names.extend(range.names());
        }
        let whole = whole_range(first).start..last.range.end;
        let is_in_one_piece = Rc::ptr_eq(&first.code, &last.code) && !first.code.text()[whole.clone()].contains('#');
        if names.is_empty() {
            [first, last].iter().for_each(|end| self.add(&end.code, end.range.clone(), OccurrenceKind::NotUnderstood));
        } else if is_in_one_piece {
            let word = (first.range == last.range).then(|| first.text().into());
            self.add(&first.code, whole, OccurrenceKind::Names(names, Some(Spelling::Range { word })));
        } else {
            self.add(&first.code, first.range.clone(), OccurrenceKind::BrokenRange(names));
        }
        Ok(())
    }

    /// `$[predicate]` and `${name:property}`, which Glyphs works out wherever they stand.
    fn glyphs_token(&mut self, token: &Token) {
        if token.kind == TokenKind::Predicate {
            self.add(&token.code, token.range.clone(), OccurrenceKind::Predicate);
        } else if token.kind == TokenKind::Opaque && token.code.text()[..token.range.start].ends_with("${") {
            let mut start = token.range.start;
            for piece in token.text().split_inclusive(':') {
                let name = piece.strip_suffix(':').and_then(|before| before.rsplit([' ', '+', '*', '/', '(']).next());
                start += piece.len();
                if let Some(name) = name {
                    let (colon, kind) = (start - 1, OccurrenceKind::Names(smallvec![name.into()], None));
                    self.add(&token.code, colon - name.len()..colon, kind);
                }
            }
        }
    }
}
