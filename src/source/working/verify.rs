//! Reads the edited source again. Its fonts go to the common verifier, and its references are compared here.

use foldhash::HashMap;

use super::index::{IndexedFile, NameIndex};
use super::{IndexedSource, Pinning, ReferenceKind, Renames, renamed};
use crate::font::{Error, Result};
use crate::source::verify::{Expected, unreadable, verify};
use crate::source::{Disk, NewCodePoints};
use crate::text::abbreviated;

impl IndexedSource {
    /// `edited` has the changes. If the rename is `forced`, feature code may come to mean something else.
    pub fn verify(&self, renames: &Renames, pinning: Pinning, forced: bool, edited: &dyn Disk) -> Result<()> {
        let (project, is_pinned) = (&self.project, pinning != Pinning::None);
        let after = Self::read(&project.root, project.format, &project.options, edited).map_err(unreadable)?;
        if let Some(difference) = self.index.difference(&after.index, renames) {
            return Err(Error::Unverified(difference));
        }
        project.faces.iter().try_for_each(|face| {
            let expected = Expected {
                face: face.index,
                working_names: renames,
                production_names: is_pinned.then(|| face.names()),
                code_points: &NewCodePoints::default(),
                keeps_layout: is_pinned && !forced,
            };
            verify(project, &after.project, &expected)
        })
    }
}

impl NameIndex {
    fn difference(&self, edited: &Self, renames: &Renames) -> Option<String> {
        let by_path: HashMap<_, _> = edited.files.iter().map(|file| (&file.text.path, file)).collect();
        let mut with_names = self.files.iter().filter(|file| !file.references.is_empty());
        with_names.find_map(|file| match by_path.get(&file.text.path) {
            Some(edited) => file.difference(edited, renames),
            None => Some(format!("{} would no longer be read", file.text.path.display())),
        })
    }
}

impl IndexedFile {
    /// Each name with its kind and offset. The keys of production names are left out, as pins add and remove them.
    fn names(&self) -> impl Iterator<Item = (&str, ReferenceKind, usize)> {
        let lasting = self.references.iter().filter(|reference| reference.kind != ReferenceKind::ProductionName);
        lasting.flat_map(|found| found.names.iter().map(|name| (&**name, found.kind, found.span.range.start)))
    }

    /// Every reference must reach the glyph that it did. There may be new ones in the glyph order, which pins lengthen,
    /// and in what only an editor reads, where a word can turn into a glyph's name.
    fn difference(&self, edited: &Self, renames: &Renames) -> Option<String> {
        let may_be_added = |kind: ReferenceKind| kind == ReferenceKind::Order || kind.is_for_editors();
        let mut found = edited.names();
        for (name, kind, offset) in self.names() {
            let wanted = (renamed(name, renames), kind);
            let next = found.find(|&(name, kind, _)| (name, kind) == wanted || !may_be_added(kind));
            if next.is_none_or(|(name, kind, _)| (name, kind) != wanted) {
                let [old, new] = [name, wanted.0].map(abbreviated);
                return Some(format!("{old} at {} would not be read as {new}", self.text.location(offset)));
            }
        }
        let (name, _, offset) = found.find(|&(_, kind, _)| !may_be_added(kind))?;
        Some(format!("{} would come to be named at {}", abbreviated(name), edited.text.location(offset)))
    }
}
