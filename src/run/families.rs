//! Orders files by family, so that a report needs only one family in memory.
//!
//! Files are one family if they have a family name in common. A font has one name, and a source has its own and those
//! of its instances: a designspace with the instances "Demo" and "Demo Text" is one family with the fonts of both.

mod joining;

use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

pub(super) use self::joining::Families;
use crate::files::inputs::Input;
use crate::files::{RealDisk, has_extension};
use crate::font::{self, Face, Identity, folded_family};
use crate::parallel;
use crate::report::{FamilyMember, SourceGlyphs};
use crate::source::SourceFormat;

/// How much unpacked WOFF2 is cached: enough for the web fonts of a few families.
const BYTES_TO_KEEP: usize = 24 << 20;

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
enum FamilyKey<'a> {
    Name(String),
    /// For files without a family name. Nothing shows that such a font is built from such a source.
    Folder {
        path: Option<&'a Path>,
        is_source: bool,
    },
}

impl<'a> FamilyKey<'a> {
    fn all_of(input: &'a Input, room: &AtomicUsize) -> Vec<Self> {
        let names = match input.source {
            Some(format) => keys_of_source(&input.path, format),
            None => keys_of_name(&family_name(input, room).unwrap_or_default()),
        };
        match names.is_empty() {
            true => vec![Self::Folder { path: input.path.parent(), is_source: input.source.is_some() }],
            false => names.into_iter().map(Self::Name).collect(),
        }
    }
}

/// `demo72pt` and `demo` for "Demo 72pt". None for an empty name.
pub(super) fn keys_of_name(family: &str) -> Vec<String> {
    let mut keys = Vec::from([family, Identity::base_family(family)].map(folded_family));
    keys.dedup();
    keys.retain(|key| !key.is_empty());
    keys
}

pub(super) fn keys_of_source(path: &Path, format: SourceFormat) -> Vec<String> {
    let keys = format.family_names(path, &RealDisk).into_iter().flat_map(|name| keys_of_name(&name));
    let (placeholders, keys): (Vec<_>, Vec<_>) = keys.partition(|key| PLACEHOLDERS.contains(&&**key));
    if keys.is_empty() { placeholders } else { keys }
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
    /// With `by_family`, families come in the order of their first files, and each starts with its sources. A
    /// collection goes by its first face.
    pub fn new<'a>(by_family: bool, inputs: impl Iterator<Item = &'a Input>, threads: Option<NonZeroUsize>) -> Self {
        let inputs = Vec::from_iter(inputs);
        if !by_family {
            return Self((0..inputs.len()).map(|index| (index, FamilyHint::None)).collect());
        } else if inputs.len() == 1 {
            return Self(vec![(0, FamilyHint::Known { family: 0, has_others: false })]);
        }
        let (room, mut keys) = (AtomicUsize::new(BYTES_TO_KEEP), Vec::new());
        let work = |&input| (FamilyKey::all_of(input, &room), 0);
        parallel::in_order(&inputs, threads, work, |of_file| keys.push(of_file));
        let (families, mut files) = (Families::new(keys), Vec::from_iter(0..inputs.len()));
        files.sort_by_key(|&file| (families.of_file(file), inputs[file].source.is_none()));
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
