//! Orders files by family, so that a report needs only one family in memory.

use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use indexmap::IndexMap;

use crate::files::has_extension;
use crate::files::inputs::Input;
use crate::font::{self, Face, folded_family};
use crate::parallel;
use crate::report::FamilyMember;

/// How much unpacked WOFF2 is cached: enough for the web fonts of a few families.
const BYTES_TO_KEEP: usize = 24 << 20;

/// What is known of a file's family before the file is processed.
#[derive(Clone, Copy)]
pub enum FamilyHint {
    /// Each face is reported by itself.
    None,
    /// The family's number, and whether it has other files.
    Known { family: usize, has_others: bool },
    /// A source or a pipe, which is not read twice. These are grouped by family once they have been read.
    Unread,
}

/// What makes files one family.
#[derive(PartialEq, Eq, Hash)]
enum FamilyKey<'a> {
    Name(String),
    Folder(Option<&'a Path>),
    Unread,
}

impl<'a> FamilyKey<'a> {
    fn of(input: &'a Input, room: &AtomicUsize) -> Self {
        if input.source.is_some() || !input.path.is_file() {
            return Self::Unread;
        }
        let name = family_name(input, room).map(|name| folded_family(&name));
        name.ok().filter(|name| !name.is_empty()).map_or(Self::Folder(input.path.parent()), Self::Name)
    }
}

/// A WOFF2 must be unpacked to read its name, so it is cached while there is `room`.
fn family_name(input: &Input, room: &AtomicUsize) -> font::Result<String> {
    if !has_extension(&input.path, &["woff2"]) {
        return Ok(input.open()?.identity().family);
    }
    let file = input.snapshot()?;
    let (name, size) = (file.identity().family, file.bytes_with_tables());
    if room.try_update(Ordering::Relaxed, Ordering::Relaxed, |room| room.checked_sub(size)).is_ok() {
        input.keep(file);
    }
    Ok(name)
}

/// The indices of the files, in the order in which they are processed.
pub struct Order(Vec<(usize, FamilyHint)>);

impl Order {
    /// With `by_family`, families come in the order of their first files. A collection goes by its first face.
    pub fn new<'a>(by_family: bool, inputs: impl Iterator<Item = &'a Input>, threads: Option<NonZeroUsize>) -> Self {
        let inputs = Vec::from_iter(inputs);
        if !by_family {
            return Self((0..inputs.len()).map(|index| (index, FamilyHint::None)).collect());
        } else if inputs.len() == 1 {
            return Self(vec![(0, FamilyHint::Known { family: 0, has_others: false })]);
        }
        let mut families: IndexMap<FamilyKey, Vec<usize>> = IndexMap::new();
        let room = AtomicUsize::new(BYTES_TO_KEEP);
        let work = |(index, &input)| ((index, FamilyKey::of(input, &room)), 0);
        parallel::in_order(inputs.iter().enumerate(), threads, work, |(index, key)| {
            families.entry(key).or_default().push(index)
        });
        let turns = families.into_iter().enumerate().flat_map(|(family, (key, files))| {
            let has_others = files.len() > 1;
            let hint =
                if key == FamilyKey::Unread { FamilyHint::Unread } else { FamilyHint::Known { family, has_others } };
            files.into_iter().map(move |index| (index, hint))
        });
        Self(turns.collect())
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
    /// One for each of the faces that were read from a file.
    pub fn members(self, path: &Path, faces: &[Face], in_collection: bool) -> Vec<FamilyMember> {
        let key = match self {
            Self::None => None,
            Self::Known { family, has_others } => (has_others || faces.len() > 1).then(|| (family, String::new())),
            Self::Unread => faces.first().map(|face| match folded_family(&face.identity().family) {
                name if name.is_empty() => (usize::MAX, format!("/{}", path.parent().unwrap_or(path).display())),
                name => (usize::MAX, name),
            }),
        };
        let member = |face: &Face| FamilyMember {
            key: key.clone(),
            path: path.into(),
            face: in_collection.then_some(face.index),
            identity: face.identity().clone(),
            has_names: face.has_names(),
        };
        faces.iter().map(member).collect()
    }
}
