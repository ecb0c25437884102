//! Orders files by family, so that a report needs only one family in memory.
//!
//! Files are one family if they have a family name in common. A font has one name, and a source has its own and those
//! of its instances: a designspace with the instances "Demo" and "Demo Text" is one family with the fonts of both.

use std::path::Path;

use super::joining::Families;
use super::member::{FamilyMember, SourceGlyphs};
use crate::font::{Face, Identity, folded_family};
use crate::source::{Disk, SourceFormat};

/// What editors call a new font, folded. The masters of unrelated designspaces may have kept it.
const PLACEHOLDERS: [&str; 4] = ["newfont", "untitled", "untitledfont", "unnamed"];

/// What is known of a file's family before the file is processed.
#[derive(Clone, Copy)]
pub enum FamilyHint {
    /// Each face is reported by itself.
    None,
    /// The family's number, and whether it has other files.
    Known { family: usize, has_others: bool },
}

/// What makes files one family.
#[derive(PartialEq, Eq, Hash)]
pub enum FamilyKey<'a> {
    Name(String),
    /// For files without a family name. Nothing shows that such a font is built from such a source.
    Folder {
        path: Option<&'a Path>,
        is_source: bool,
    },
}

impl<'a> FamilyKey<'a> {
    /// `names` come from [`keys_of_name`] or [`keys_of_source`].
    pub fn all_of(path: &'a Path, is_source: bool, names: Vec<String>) -> Vec<Self> {
        match names.is_empty() {
            true => vec![Self::Folder { path: path.parent(), is_source }],
            false => names.into_iter().map(Self::Name).collect(),
        }
    }
}

/// `demo72pt` and `demo` for "Demo 72pt". None for an empty name.
pub fn keys_of_name(family: &str) -> Vec<String> {
    let mut keys = Vec::from([family, Identity::base_family(family)].map(folded_family));
    keys.dedup();
    keys.retain(|key| !key.is_empty());
    keys
}

pub fn keys_of_source(path: &Path, format: SourceFormat, disk: &dyn Disk) -> Vec<String> {
    let keys = format.family_names(path, disk).into_iter().flat_map(|name| keys_of_name(&name));
    let (placeholders, keys): (Vec<_>, Vec<_>) = keys.partition(|key| PLACEHOLDERS.contains(&&**key));
    if keys.is_empty() { placeholders } else { keys }
}

/// The indices of the files, in the order in which they are processed.
#[derive(Clone)]
pub struct Order(Vec<(usize, FamilyHint)>);

impl Order {
    /// Each face is reported by itself.
    pub fn as_given(files: usize) -> Self {
        Self((0..files).map(|index| (index, FamilyHint::None)).collect())
    }

    /// Families come in the order of their first files, and each starts with its sources. Takes each file's keys.
    pub fn by_family(keys: Vec<Vec<FamilyKey>>, is_source: impl Fn(usize) -> bool) -> Self {
        let mut files = Vec::from_iter(0..keys.len());
        let families = Families::new(keys);
        files.sort_by_key(|&file| (families.of_file(file), !is_source(file)));
        let turns = files.chunk_by(|&one, &next| families.of_file(one) == families.of_file(next)).flat_map(|files| {
            let hint = FamilyHint::Known { family: families.of_file(files[0]), has_others: files.len() > 1 };
            files.iter().map(move |&file| (file, hint))
        });
        Self(turns.collect())
    }

    pub fn is_by_family(&self) -> bool {
        matches!(self.0.first(), Some((_, FamilyHint::Known { .. })))
    }

    /// Whether the files stay in the order in which they were given.
    pub fn is_as_given(&self) -> bool {
        self.0.is_sorted_by_key(|&(index, _)| index)
    }

    /// Takes an item for each file, in the order in which they were given.
    pub fn arrange<T>(&self, items: impl IntoIterator<Item = T>) -> Vec<(T, FamilyHint)> {
        let mut items: Vec<_> = items.into_iter().map(Some).collect();
        self.0.iter().filter_map(|&(index, hint)| Some((items.get_mut(index)?.take()?, hint))).collect()
    }
}

impl FamilyHint {
    /// The family's number, unless the file is alone.
    pub fn with_others(self) -> Option<usize> {
        if let Self::Known { family, has_others: true } = self { Some(family) } else { None }
    }

    /// The same for an item of [`Order::arrange`], so that a family can go to one thread.
    pub fn group_of<T>((_, hint): &(T, Self)) -> Option<usize> {
        hint.with_others()
    }

    /// One for each of the faces that were read from a file.
    pub fn members(self, path: &Path, faces: &[Face], in_collection: bool) -> Vec<FamilyMember> {
        let key = match self {
            Self::None => None,
            Self::Known { family, has_others } => (has_others || faces.len() > 1).then_some(family),
        };
        let member = |face: &Face| FamilyMember {
            key,
            path: path.into(),
            face: in_collection.then_some(face.index),
            identity: face.identity().clone(),
            has_names: face.has_names(),
            source: SourceGlyphs::of(face),
        };
        faces.iter().map(member).collect()
    }
}
