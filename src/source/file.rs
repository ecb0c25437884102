//! One text file of a source: its lines, its errors and its edits.

use std::fmt::Display;
use std::ops::Range;
use std::path::Path;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use memchr::{memchr_iter, memmem};
use roxmltree::{Document, Node};

use crate::font::{Error, Location, Result};
use crate::text::{Editable, Problem, xml};

/// Ranges of a file's text that do not overlap, each with what is to stand there.
pub(super) type Edits = Vec<(Range<usize>, String)>;

pub struct TextFile {
    pub path: Arc<Path>,
    /// Whether this is the file that the user named, so that messages need not name it again.
    is_named: bool,
    pub(super) content: Editable,
    /// The length of the byte-order mark and white space at the start, which XML parsers do not take.
    lead: usize,
    line_ends: OnceLock<Vec<u32>>,
}

/// The message leaves out the file if it `is_named` by the user, as the error is then reported for that input.
pub fn error_in(path: &Arc<Path>, is_named: bool, problem: Problem) -> Error {
    let message = match (is_named, problem.line) {
        (true, Some(line)) => format!("line {line}: {}", problem.cause),
        (true, None) => problem.cause.clone(),
        (false, _) => problem.in_file(path.display()),
    };
    Error::InSource { message, at: Location { path: path.clone(), line: problem.line.unwrap_or(1) } }
}

impl TextFile {
    pub(super) fn new(path: &Path, bytes: &[u8], is_named: bool) -> Result<Self> {
        let path = path.into();
        let refused = |problem| error_in(&path, is_named, problem);
        if bytes.starts_with(b"bplist") {
            return Err(refused(Problem::new("a binary property list, which is not read; save it as text")));
        }
        if bytes.starts_with(b"version https://git-lfs") {
            return Err(refused(Problem::new("a Git LFS pointer, not the file itself; run `git lfs pull`")));
        }
        let content = Editable::new(bytes).map_err(refused)?;
        let (_, lead) = xml::without_lead(content.text());
        let file = Self { path, is_named, content, lead, line_ends: OnceLock::new() };
        match file.conflict_marker() {
            Some(at) => Err(file.error_at(at, "a merge conflict is unresolved here")),
            None => Ok(file),
        }
    }

    /// Looked for first, as a parser could take git's marker for text, or fail far from it.
    fn conflict_marker(&self) -> Option<usize> {
        let text = self.text().as_bytes();
        memmem::find_iter(text, "<<<<<<<").find(|&at| at == 0 || matches!(text[at - 1], b'\n' | b'\r'))
    }

    /// The text without its lead. All offsets and edits are counted in this.
    pub(super) fn text(&self) -> &str {
        &self.content.text()[self.lead..]
    }

    pub(super) fn line_end(&self) -> &'static str {
        self.content.line_end()
    }

    pub(super) fn line(&self, offset: usize) -> usize {
        let ends = self.line_ends.get_or_init(|| {
            let end = if self.line_end() == "\r" { b'\r' } else { b'\n' };
            memchr_iter(end, self.content.text().as_bytes()).map(|at| at as u32).collect()
        });
        1 + ends.partition_point(|&end| (end as usize) < self.lead + offset)
    }

    pub(super) fn location(&self, offset: usize) -> Location {
        Location { path: self.path.clone(), line: self.line(offset) }
    }

    pub(super) fn error_on_line(&self, line: usize, cause: impl Display) -> Error {
        error_in(&self.path, self.is_named, Problem::at(line, cause.to_string()))
    }

    pub(super) fn error_at(&self, offset: usize, cause: impl Display) -> Error {
        self.error_on_line(self.line(offset), cause)
    }

    /// For a problem whose line is counted in [`Self::text`]. One without a line is put at the end of the file.
    pub(super) fn error(&self, problem: Problem) -> Error {
        let line = problem.line.map_or_else(|| self.line(self.text().trim_end().len()), |line| line + self.line(0) - 1);
        self.error_on_line(line, problem.cause)
    }

    pub(super) fn xml(&self) -> Result<Document<'_>> {
        xml::parse(self.text()).map_err(|problem| self.error(problem))
    }

    /// The edits, counted in the whole `content`.
    pub(super) fn past_lead(&self, edits: &Edits) -> Edits {
        edits.iter().map(|(range, text)| (self.lead + range.start..self.lead + range.end, text.clone())).collect()
    }
}

pub(super) fn children<'a>(node: Node<'a, 'a>, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

/// The value of an XML attribute, if it is a number.
pub(super) fn number<T: FromStr>(node: Node, attribute: &str) -> Option<T> {
    node.attribute(attribute)?.trim().parse().ok()
}
