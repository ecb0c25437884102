//! A string of a file without its quotes and escapes, and the way back to its bytes.

use std::borrow::Cow;
use std::ops::Range;

use crate::source::file::Edits;

/// How a file writes its strings. The default methods are for text that stands for itself.
pub(in crate::source) trait Syntax {
    /// The length of the quote at each end of a string.
    fn quote_length(&self, _written: &str) -> usize {
        0
    }

    /// The first escape in the rest of a string.
    fn next_escape(&self, _rest: &str, _is_quoted: bool) -> Option<Escape> {
        None
    }

    /// Whether a string has comments or the like in it, which `next_escape` reads as spaces.
    fn has_markup(&self, _written: &str) -> bool {
        false
    }

    /// How new text takes the place of a part of the string's text.
    fn span(&self, string: &SourceString, part: Range<usize>) -> Span {
        Span::plain(string.in_file(part))
    }
}

pub(in crate::source) struct PlainText;

impl Syntax for PlainText {}

pub(in crate::source) struct Escape {
    pub start: usize,
    pub length: usize,
    pub text: String,
}

pub(in crate::source) struct SourceString<'a> {
    pub text: Cow<'a, str>,
    /// In the file, with any quotes.
    pub whole: Range<usize>,
    pub is_quoted: bool,
    pub has_markup: bool,
    syntax: &'static dyn Syntax,
    /// An offset in `text` and the same place in the file: for the start, and for the end of each escape.
    offsets: Vec<(usize, usize)>,
}

/// A stretch of a file that new text can take the place of.
pub(in crate::source) struct Span {
    pub range: Range<usize>,
    /// Escapes the new text, and quotes it if the range has the quotes too.
    pub encode: fn(&str) -> String,
    /// For a part of a string without quotes, which may come to need them.
    pub bare_string: Option<Box<BareString>>,
}

pub(in crate::source) struct BareString {
    pub range: Range<usize>,
    /// Whether it can take this text and still do without quotes.
    pub takes: fn(&str) -> bool,
}

impl<'a> SourceString<'a> {
    /// `whole` is a range of the file's text.
    pub fn new(file: &'a str, whole: Range<usize>, syntax: &'static dyn Syntax) -> Self {
        let quote = syntax.quote_length(&file[whole.clone()]);
        let (start, end, is_quoted) = (whole.start + quote, whole.end - quote, quote > 0);
        let (mut text, mut offsets, mut at) = (String::new(), vec![(0, start)], start);
        while let Some(escape) = syntax.next_escape(&file[at..end], is_quoted) {
            text.extend([&file[at..at + escape.start], &escape.text]);
            at += escape.start + escape.length;
            offsets.push((text.len(), at));
        }
        let text = if at == start { file[start..end].into() } else { (text + &file[at..end]).into() };
        Self { text, whole, is_quoted, has_markup: syntax.has_markup(&file[start..end]), syntax, offsets }
    }

    /// Where an offset of the text is in the file.
    pub fn offset(&self, offset: usize) -> usize {
        let (from, in_file) = self.offsets[self.offsets.partition_point(|&(from, _)| from <= offset) - 1];
        in_file + (offset - from)
    }

    pub fn in_file(&self, part: Range<usize>) -> Range<usize> {
        self.offset(part.start)..self.offset(part.end)
    }

    /// Takes a range of the text.
    pub fn span(&self, part: Range<usize>) -> Span {
        self.syntax.span(self, part)
    }
}

impl Span {
    pub fn new(range: Range<usize>, encode: fn(&str) -> String) -> Self {
        Self { range, encode, bare_string: None }
    }

    pub fn plain(range: Range<usize>) -> Self {
        Self::new(range, str::to_owned)
    }

    /// Adds the edits that put the text there.
    pub fn write(&self, text: &str, edits: &mut Edits) {
        if let Some(bare) = self.bare_string.as_ref().filter(|bare| !(bare.takes)(text)) {
            edits.extend([bare.range.start, bare.range.end].map(|at| (at..at, "\"".into())));
        }
        edits.push((self.range.clone(), (self.encode)(text)));
    }
}

/// The ranges of the runs of characters that belong.
pub(in crate::source) fn runs(text: &str, belongs: impl Fn(char) -> bool) -> impl Iterator<Item = Range<usize>> {
    let start = move |run: &str| run.as_ptr().addr() - text.as_ptr().addr();
    text.split(move |c| !belongs(c)).filter(|run| !run.is_empty()).map(move |run| start(run)..start(run) + run.len())
}

pub(in crate::source) fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '.' | '_' | '-')
}

/// The file, which is one string, with the first `old` in its text replaced.
#[cfg(test)]
pub(in crate::source) fn replaced(syntax: &'static dyn Syntax, file: &str, old: &str, new: &str) -> String {
    let (string, mut edits) = (SourceString::new(file, 0..file.len(), syntax), Edits::new());
    let start = string.text.find(old).unwrap();
    string.span(start..start + old.len()).write(new, &mut edits);
    String::from_utf8(crate::text::Editable::new(file.as_bytes()).unwrap().with(edits)).unwrap()
}
