//! The edits to one file of a source before they are written, and how those for the same file are merged.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::file::{Edits, TextFile};
use crate::font::Result;
use crate::text::hunks;

pub struct FileChange {
    pub(super) file: Arc<TextFile>,
    pub(super) edits: Edits,
    /// The file does not exist yet. `file` then holds an empty document, such as a `lib.plist` with no keys.
    pub is_new: bool,
    /// [`Disk::identity`](super::Disk::identity) of the file. Set by [`one_for_each_file`].
    pub identity: PathBuf,
    /// Other paths that led to the same file, such as `a/../family.fea` beside `family.fea`.
    pub(super) other_spellings: Vec<Arc<Path>>,
}

impl FileChange {
    pub(super) fn new(file: &Arc<TextFile>, edits: Edits) -> Self {
        Self { file: file.clone(), edits, is_new: false, identity: PathBuf::new(), other_spellings: Vec::new() }
    }

    pub fn path(&self) -> &Path {
        &self.file.path
    }

    /// Each path by which the file was read.
    pub fn spellings(&self) -> impl Iterator<Item = &Path> {
        self.other_spellings.iter().map(|path| &**path).chain([self.path()])
    }

    /// The file as it was read; `None` for a new file.
    pub fn old_bytes(&self) -> Option<Vec<u8>> {
        (!self.is_new).then(|| self.file.content.with(Edits::new()))
    }

    /// The edited file, in the encoding that it has.
    pub fn new_bytes(&self) -> Vec<u8> {
        self.file.content.with(self.file.past_lead(&self.edits))
    }

    /// The hunks of a unified diff.
    pub fn hunks(&self) -> String {
        match self.is_new {
            true => hunks("", vec![(0..0, String::from_utf8_lossy(&self.new_bytes()).into())]),
            false => hunks(self.file.content.text(), self.file.past_lead(&self.edits)),
        }
    }

    /// Whether these hunks can be applied to the file. A diff is UTF-8, so it does not apply to a file in UTF-16, nor
    /// to a line with an accent in a code page.
    pub fn takes(&self, hunks: &str) -> bool {
        self.file.content.stores_as_utf8(hunks)
    }
}

/// Several fonts can share a file, as two designspaces share a master, and their edits must then agree. An edit that
/// lies within another is dropped, such as the renaming of a key that is also removed.
pub fn one_for_each_file(
    changes: Vec<FileChange>,
    mut identity: impl FnMut(&Path) -> PathBuf,
) -> Result<Vec<FileChange>> {
    let mut merged = Vec::<FileChange>::new();
    let (mut by_spelling, mut by_identity) = (HashMap::default(), HashMap::<PathBuf, usize>::default());
    for mut change in changes {
        change.edits.retain(|(range, text)| change.file.text()[range.clone()] != **text);
        if change.edits.is_empty() {
            continue;
        }
        let place = *by_spelling.entry(change.file.path.clone()).or_insert_with(|| {
            change.identity = identity(change.path());
            *by_identity.entry(change.identity.clone()).or_insert(merged.len())
        });
        let Some(first) = merged.get_mut(place) else {
            merged.push(change);
            continue;
        };
        if !Arc::ptr_eq(&first.file, &change.file) && first.file.text() != change.file.text() {
            return Err(change.file.error_at(0, "it changed while it was being read"));
        } else if first.path() == change.path() {
            // The next change most likely comes from the same reading, which saves comparing the texts.
            first.file = change.file;
        } else if !first.other_spellings.contains(&change.file.path) {
            first.other_spellings.push(change.file.path.clone());
        }
        first.edits.extend(change.edits);
    }
    for change in &mut merged {
        change.edits = outermost(std::mem::take(&mut change.edits))
            .map_err(|at| change.file.error_at(at, "two fonts that share this file need different names here"))?;
    }
    Ok(merged)
}

/// Sorts the edits, without repeats and without those that lie within another. Fails with the offset where two
/// conflict.
fn outermost(mut edits: Edits) -> std::result::Result<Edits, usize> {
    let mut seen = HashSet::default();
    edits.retain(|edit| seen.insert(edit.clone()));
    // Of those with one start, insertions come first and then the longest.
    edits.sort_by_key(|(range, _)| (range.start, !range.is_empty(), std::cmp::Reverse(range.end)));
    let mut kept = Edits::new();
    for (range, text) in edits {
        match kept.last().map(|(last, _)| last).filter(|last| last.end > range.start) {
            None => kept.push((range, text)),
            Some(last) if range.end <= last.end && range != *last => {}
            Some(_) => return Err(range.start),
        }
    }
    Ok(kept)
}
