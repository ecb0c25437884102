//! A piece of feature code, and how it is cut into tokens. Anything is some token, so the lexer never fails.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use crate::font::{Error, Location};
use crate::source::file::TextFile;

pub(in crate::source) struct Code {
    pub(super) file: Arc<TextFile>,
    /// `None` if it is the whole file.
    embedded: Option<Embedded>,
    /// For a file that has been included before: its number among the included files.
    pub(super) repeats: Option<usize>,
}

/// Code in a string of a property list, as Glyphs keeps it.
struct Embedded {
    text: String,
    range: Range<usize>,
}

impl Code {
    pub fn whole(file: Arc<TextFile>) -> Self {
        Self { file, embedded: None, repeats: None }
    }

    /// `text` is what that range of the file stands for.
    pub fn within(file: &Arc<TextFile>, range: Range<usize>, text: String) -> Self {
        Self { file: file.clone(), embedded: Some(Embedded { text, range }), repeats: None }
    }

    pub(super) fn is_whole(&self) -> bool {
        self.embedded.is_none()
    }

    pub(super) fn text(&self) -> &str {
        self.embedded.as_ref().map_or_else(|| self.file.text(), |embedded| &embedded.text)
    }

    /// The line in the file, for an offset in the code.
    pub(super) fn line(&self, offset: usize) -> usize {
        let Some(Embedded { text, range }) = &self.embedded else { return self.file.line(offset) };
        // In older files the line ends of a string are escapes, and it is all on one line.
        let lines_before = text[..offset].matches('\n').count();
        (self.file.line(range.start) + lines_before).min(self.file.line(range.end))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    /// A keyword, tag, number or glyph name.
    Word,
    /// A glyph name after a backslash, which is never a keyword.
    Escaped,
    /// A name after `@`.
    Class,
    /// What is in `$[` and `]`, which Glyphs replaces with glyph names.
    Predicate,
    /// What is in `include(` and `)`.
    Include,
    /// A string, a number that Glyphs works out, or an anonymous block.
    Opaque,
    Symbol(u8),
}

#[derive(Clone)]
pub(super) struct Token {
    pub kind: TokenKind,
    pub code: Rc<Code>,
    /// In the code's text.
    pub range: Range<usize>,
}

impl Token {
    pub fn text(&self) -> &str {
        &self.code.text()[self.range.clone()]
    }

    pub fn word(&self) -> Option<&str> {
        (self.kind == TokenKind::Word).then(|| self.text())
    }

    pub fn is(&self, symbol: u8) -> bool {
        self.kind == TokenKind::Symbol(symbol)
    }

    pub fn location(&self) -> Location {
        Location { path: self.code.file.path.clone(), line: self.code.line(self.range.start) }
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        self.code.file.error_on_line(self.location().line, cause)
    }
}

pub(super) struct Lexer {
    code: Rc<Code>,
    at: usize,
}

const SYMBOLS: &[u8] = b"{}[]<>(),;='\"#@$\\";

fn word_length(text: &str) -> usize {
    let is_end = |c: char| c.is_whitespace() || c == '\u{FEFF}' || c.is_ascii() && SYMBOLS.contains(&(c as u8));
    // Most characters are settled by the first test, which is far cheaper.
    text.find(|c: char| !c.is_ascii_alphanumeric() && is_end(c)).unwrap_or(text.len())
}

fn without_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
        match text.starts_with('#') {
            true => text = &text[text.find(['\n', '\r']).unwrap_or(text.len())..],
            false => return text,
        }
    }
}

/// A token's kind, where its text is, and where the next may start, all within `rest`.
type Cut = (TokenKind, Range<usize>, usize);

/// From `start` up to a closing character. Without one it takes all the rest as a lone `"`, which marks the statement
/// as not understood.
fn enclosed(rest: &str, kind: TokenKind, start: usize, closer: char) -> Cut {
    match rest[start..].find(closer) {
        Some(length) => (kind, start..start + length, start + length + 1),
        None => (TokenKind::Symbol(b'"'), 0..1, rest.len()),
    }
}

/// Cuts off the token that `rest` starts with.
fn cut(rest: &str) -> Cut {
    let prefixed = |kind| {
        let end = 1 + word_length(&rest[1..]);
        (kind, 1..end, end)
    };
    match rest.as_bytes() {
        [b'"', ..] => enclosed(rest, TokenKind::Opaque, 1, '"'),
        [b'$', b'[', ..] => enclosed(rest, TokenKind::Predicate, 2, ']'),
        [b'$', b'{', ..] => enclosed(rest, TokenKind::Opaque, 2, '}'),
        [b'$', ..] => prefixed(TokenKind::Opaque),
        [b'@', ..] => prefixed(TokenKind::Class),
        [b'\\', ..] => prefixed(TokenKind::Escaped),
        [symbol, ..] if SYMBOLS.contains(symbol) => (TokenKind::Symbol(*symbol), 0..1, 1),
        _ => word(rest),
    }
}

fn word(rest: &str) -> Cut {
    let end = word_length(rest);
    let after = || rest[end..].trim_start();
    match &rest[..end] {
        "include" if after().starts_with('(') => {
            enclosed(rest, TokenKind::Include, rest.len() - after().len() + 1, ')')
        }
        "anon" | "anonymous" => anonymous_block(rest, after()).unwrap_or((TokenKind::Word, 0..end, end)),
        _ => (TokenKind::Word, 0..end, end),
    }
}

/// `anon TAG { ... } TAG`, which may hold anything.
fn anonymous_block(rest: &str, after_keyword: &str) -> Option<Cut> {
    let (tag, after_tag) = after_keyword.split_at(word_length(after_keyword));
    let body = after_tag.trim_start().strip_prefix('{').filter(|_| (1..=4).contains(&tag.len()))?;
    let after_block =
        body.match_indices('}').find_map(|(at, _)| body[at + 1..].trim_start_matches(' ').strip_prefix(tag));
    let end = rest.len() - after_block.map_or(0, str::len);
    Some((if after_block.is_some() { TokenKind::Opaque } else { TokenKind::Symbol(b'"') }, 0..4, end))
}

impl Lexer {
    pub fn new(code: Rc<Code>) -> Self {
        Self { code, at: 0 }
    }
}

/// The stretches that are not read as code: comments and anonymous blocks.
pub(super) fn comments(code: &Rc<Code>) -> Vec<Range<usize>> {
    let (text, mut end_of_last, mut gaps) = (code.text(), 0, Vec::new());
    for range in Lexer::new(code.clone()).map(|token| token.range).chain(std::iter::once(text.len()..text.len())) {
        let gap = end_of_last..range.start;
        gaps.extend(Some(gap).filter(|gap| text[gap.clone()].contains(['#', '}'])));
        end_of_last = range.end;
    }
    gaps
}

impl Iterator for Lexer {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let text = self.code.text();
        let rest = without_blanks(&text[self.at..]);
        let start = text.len() - rest.len();
        self.at = start;
        let (kind, range, end) = Some(rest).filter(|rest| !rest.is_empty()).map(cut)?;
        self.at += end;
        Some(Token { kind, code: self.code.clone(), range: start + range.start..start + range.end })
    }
}
