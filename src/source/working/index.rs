//! Every place where a source's files name a glyph.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::reference::Reference;
use super::risk::{Check, Risk};
use super::{ReferenceKind, Renames};
use crate::font::Location;
use crate::source::file::TextFile;

#[derive(Default)]
pub struct NameIndex {
    pub(super) files: Vec<IndexedFile>,
    /// The working names of every layer and master.
    pub(super) glyphs: Arc<HashSet<String>>,
    pub(super) risks: Vec<Risk>,
    pub(super) cautions: Vec<Check>,
    /// The files and folders that the source consists of besides the root.
    pub parts: Vec<PathBuf>,
}

pub(super) struct IndexedFile {
    pub text: Arc<TextFile>,
    /// In the order of the text.
    pub references: Vec<Reference>,
    /// Words in comments, notes and unknown data that may be glyph names, each after its offset.
    pub mentions: Vec<(usize, String)>,
}

/// Where a name first stands.
pub struct NameUse {
    pub at: Location,
    /// `ReferenceKind::Glyph` unless no glyph has the name.
    pub kind: ReferenceKind,
}

impl NameIndex {
    pub fn has_glyph(&self, name: &str) -> bool {
        self.glyphs.contains(name)
    }

    pub(super) fn glyph_names(&self) -> impl Iterator<Item = &str> {
        self.glyphs.iter().map(|name| &**name)
    }

    /// The names that a build reads, whether or not a glyph has them.
    pub fn uses(&self) -> HashMap<&str, NameUse> {
        let mut uses = HashMap::<&str, NameUse>::default();
        for IndexedFile { text, references, .. } in &self.files {
            for Reference { span, kind, names, .. } in references.iter().filter(|found| !found.kind.is_for_editors()) {
                for name in names.iter().filter(|&name| *kind == ReferenceKind::Glyph || !self.glyphs.contains(name)) {
                    uses.entry(name).or_insert_with(|| NameUse { at: text.location(span.range.start), kind: *kind });
                }
            }
        }
        uses
    }

    pub fn names_in_code(&self) -> impl Iterator<Item = &str> {
        let references = self.files.iter().flat_map(|file| &file.references);
        references.filter(|found| found.kind == ReferenceKind::Code).flat_map(|found| &found.names).map(|name| &**name)
    }

    /// The files that have any of the old names.
    pub fn files_to_edit<'a>(&'a self, renames: &'a Renames) -> impl Iterator<Item = &'a Path> {
        let is_old = |reference: &Reference| reference.names.iter().any(|name| renames.contains_key(name));
        self.files.iter().filter(move |file| file.references.iter().any(is_old)).map(|file| &*file.text.path)
    }
}
