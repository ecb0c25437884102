//! Adds the names in feature code to the index.

use std::ops::Range;
use std::sync::Arc;

use super::index::Reference;
use super::indexer::{Indexer, OpenFile};
use super::schema::Schema;
use super::string::{PlainText, SourceString, Span};
use super::{ReferenceKind, risk};
use crate::font::Result;
use crate::source::features::{Code, CodeKind, Occurrence, OccurrenceKind};
use crate::source::file::TextFile;

impl Indexer<'_> {
    pub fn feature_file(&mut self, file: Arc<TextFile>) -> Result<()> {
        self.code(Code::whole(file), CodeKind::Statements, None)
    }

    /// Takes the range of a string that holds code.
    pub(super) fn embedded_code(&mut self, file: &OpenFile, range: &Range<usize>, kind: CodeKind) -> Result<()> {
        let string = file.string(range);
        // In an anchor's context, `*` and `&` stand for the base and the mark, and need no spaces around them.
        let text =
            if kind == CodeKind::Context { string.text.replace(['*', '&'], " ") } else { string.text.to_string() };
        self.code(Code::within(file.text, range.clone(), text), kind, Some((file.id, &string)))
    }

    /// `embedded` is the string that holds the code, after the id of its file.
    fn code(&mut self, code: Code, kind: CodeKind, embedded: Option<(usize, &SourceString)>) -> Result<()> {
        let occurrences = self.finder.find(code, kind, &self.include_folders, &|name| self.index.has_glyph(name))?;
        let mut latest: Option<(Arc<TextFile>, usize)> = None;
        for Occurrence { file, range, kind } in occurrences {
            let (id, span, text) = match (&file, embedded) {
                (Some(file), _) => {
                    let known = latest.take().filter(|(latest, _)| Arc::ptr_eq(latest, file));
                    let (_, id) = latest.insert(known.unwrap_or_else(|| (file.clone(), self.id_of_feature_file(file))));
                    (*id, Span::plain(range.clone()), file.text())
                }
                (None, Some((id, string))) => (id, string.span(range.clone()), &*string.text),
                (None, None) => continue,
            };
            let (at, text) = (span.range.start, &text[range.clone()]);
            let in_file = |offset| match embedded.filter(|_| file.is_none()) {
                Some((_, string)) => string.offset(range.start + offset),
                None => range.start + offset,
            };
            match kind {
                OccurrenceKind::Names(names, spelling) => {
                    self.index.files[id].references.push(Reference { span, kind: ReferenceKind::Code, names, spelling })
                }
                OccurrenceKind::BrokenRange(names) => {
                    for name in names {
                        self.add_risk_in(id, at, risk::uneditable_name(name, "a broken range"));
                    }
                }
                OccurrenceKind::Predicate => self.add_risk_in(id, at, risk::predicate(text.into())),
                OccurrenceKind::MissingInclude => self.add_risk_in(id, at, risk::missing_include(text.trim().into())),
                OccurrenceKind::Comment => self.search_text(id, text, in_file, &Schema::Prose),
                OccurrenceKind::NotUnderstood => {
                    self.search_text(id, text, in_file, &Schema::Compiled("this feature code"))
                }
            }
        }
        Ok(())
    }

    /// A file has one id, however often it is included.
    fn id_of_feature_file(&mut self, file: &Arc<TextFile>) -> usize {
        let identity = self.reader.disk.identity(&file.path);
        let id = self.feature_files.get(&identity).copied().unwrap_or_else(|| self.open(file, &PlainText).id);
        *self.feature_files.entry(identity).or_insert(id)
    }
}
