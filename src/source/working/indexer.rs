//! Fills the index of names from the files and the feature code that a format hands it.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::index::{Derivation, IndexedFile, NameIndex, Reference};
use super::risk::Check;
use super::schema::Schema;
use super::string::{PlainText, SourceString, Span, Syntax};
use super::{ReferenceKind, risk};
use crate::font::{Location, Result};
use crate::parallel::in_chunks;
use crate::source::build_files::UnusedFile;
use crate::source::features::{Code, CodeKind, Finder, Occurrence, OccurrenceKind};
use crate::source::file::TextFile;
use crate::source::reader::Reader;

/// A file that is being indexed.
pub(in crate::source) struct OpenFile<'a> {
    pub text: &'a Arc<TextFile>,
    /// Its position among the files of the index.
    pub id: usize,
    syntax: &'static dyn Syntax,
}

impl<'a> OpenFile<'a> {
    pub(super) fn string(&self, range: &Range<usize>) -> SourceString<'a> {
        SourceString::new(self.text.text(), range.clone(), self.syntax)
    }
}

/// A format calls [`Self::set_glyphs`] first, as only that tells the name `a-z` from a range. It then opens each file,
/// and calls the methods for feature code, or those in `walk`, on what is in it.
pub(in crate::source) struct Indexer<'a> {
    pub reader: &'a Reader<'a>,
    /// Where included feature files are looked for.
    pub include_folders: Vec<PathBuf>,
    pub(super) index: NameIndex,
    finder: Finder<'a>,
    /// The ids of feature files, by [`Disk::identity`](crate::source::Disk::identity).
    feature_files: HashMap<PathBuf, usize>,
    /// The value that is being read is disabled, so it is renamed but cannot break the build.
    pub(super) is_disabled: bool,
    /// The name of the glyph that is being read, which both formats give before its note.
    pub(super) latest_glyph: String,
    /// Only the names that no glyph has are wanted, those of kerning groups too. Mentions and disabled values are not.
    pub(super) wants_only_strays: bool,
}

impl<'a> Indexer<'a> {
    pub(super) fn new(reader: &'a Reader<'a>) -> Self {
        Self {
            reader,
            include_folders: Vec::new(),
            index: NameIndex::default(),
            finder: Finder::new(reader),
            feature_files: HashMap::default(),
            is_disabled: false,
            latest_glyph: String::new(),
            wants_only_strays: false,
        }
    }

    /// An indexer that passes over the names of these glyphs.
    pub(super) fn for_strays(reader: &'a Reader<'a>, glyphs: Arc<HashSet<String>>) -> Self {
        let index = NameIndex { glyphs, ..NameIndex::default() };
        Self { index, finder: Finder::for_strays(reader), wants_only_strays: true, ..Self::new(reader) }
    }

    /// Takes the glyphs of every layer and master, exported or not.
    pub fn set_glyphs<'n>(&mut self, names: impl Iterator<Item = &'n str>) {
        self.index.glyphs = Arc::new(names.map(String::from).collect());
    }

    pub fn glyphs(&self) -> Arc<HashSet<String>> {
        self.index.glyphs.clone()
    }

    pub fn open<'f>(&mut self, text: &'f Arc<TextFile>, syntax: &'static dyn Syntax) -> OpenFile<'f> {
        self.index.files.push(IndexedFile { text: text.clone(), references: Vec::new(), mentions: Vec::new() });
        OpenFile { text, id: self.index.files.len() - 1, syntax }
    }

    /// Indexes many items, such as the `.glif` files of a layer, on several threads. The results keep their order.
    pub fn in_parallel<T: Sync>(
        &mut self,
        items: &[T],
        work: impl Fn(&mut Indexer, &T) -> Result<()> + Sync,
    ) -> Result<()> {
        let (reader, glyphs, folders) = (self.reader, &self.index.glyphs, &self.include_folders);
        let chunks = in_chunks(items, reader.options.threads, |items| -> Result<_> {
            let mut indexer = Indexer { include_folders: folders.clone(), ..Indexer::new(reader) };
            indexer.index.glyphs = glyphs.clone();
            items.iter().try_for_each(|item| work(&mut indexer, item))?;
            Ok(indexer.index)
        });
        for chunk in chunks {
            let NameIndex { files, risks, cautions, .. } = chunk?;
            self.index.files.extend(files);
            self.index.risks.extend(risks);
            self.index.cautions.extend(cautions);
        }
        Ok(())
    }

    /// The names that have been found in these ranges of a file, which must be sorted.
    pub fn names_within(&self, file: &OpenFile, ranges: &[Range<usize>]) -> HashSet<String> {
        let is_within =
            |at| ranges.get(ranges.partition_point(|range| range.end <= at)).is_some_and(|range| range.start <= at);
        let references = self.index.files[file.id].references.iter();
        references.filter(|found| is_within(found.span.range.start)).flat_map(|found| found.names.clone()).collect()
    }

    /// For something that new names may break in the build. It stops a rename that is not forced.
    pub fn add_risk(&mut self, at: Location, check: Check) {
        if !self.is_disabled {
            self.index.risks.push((at, check));
        }
    }

    /// The build may read the file, so it stops every rename until the user has said whether it does.
    pub fn add_unused_file(&mut self, UnusedFile { at, advice }: UnusedFile) {
        self.add_risk(at, Box::new(move |_| Some(format!("this file is not in use; {advice}"))));
    }

    pub(super) fn add_risk_in(&mut self, file: usize, offset: usize, check: Check) {
        self.add_risk(self.index.files[file].text.location(offset), check);
    }

    /// For something that an editor or another build may do later. It is only a warning.
    pub fn add_caution(&mut self, check: Check) {
        self.index.cautions.push(check);
    }

    pub fn add_derived_file(&mut self, derivation: Derivation) {
        self.index.derived_files.push(derivation);
    }

    pub(super) fn finish(mut self) -> NameIndex {
        NameIndex { files: self.take_files(), parts: self.reader.parts(), ..self.index }
    }

    pub(super) fn take_files(&mut self) -> Vec<IndexedFile> {
        let mut files = std::mem::take(&mut self.index.files);
        for file in &mut files {
            file.references.sort_by_key(|reference| reference.span.range.start);
            // A file can be included many times.
            file.references.dedup_by_key(|reference| reference.span.range.start);
            file.mentions.sort();
            file.mentions.dedup();
        }
        files
    }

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
        let is_glyph = |name: &str| self.index.has_glyph(name);
        let occurrences = self.finder.find(code, kind, self.is_disabled, &self.include_folders, &is_glyph)?;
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
