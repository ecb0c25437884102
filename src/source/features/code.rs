//! A piece of feature code, and where it stands.

use std::ops::Range;
use std::sync::Arc;

use crate::source::file::TextFile;

pub(in crate::source) struct Code {
    pub(super) file: Arc<TextFile>,
    /// `None` if it is the whole file.
    embedded: Option<Embedded>,
}

/// Code in a string of a property list, as Glyphs keeps it.
struct Embedded {
    text: String,
    range: Range<usize>,
}

impl Code {
    pub fn whole(file: Arc<TextFile>) -> Self {
        Self { file, embedded: None }
    }

    /// `text` is what that range of the file stands for.
    pub fn within(file: &Arc<TextFile>, range: Range<usize>, text: String) -> Self {
        Self { file: file.clone(), embedded: Some(Embedded { text, range }) }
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
