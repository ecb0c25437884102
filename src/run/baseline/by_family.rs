//! What a baseline accepts in each family, for the fonts that it has no entries for.
//!
//! A baseline stores no family names. They are read from the files that it records, once, when first needed.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use crate::audit::baseline::{AcceptedFindings, BaselineKey, FamilyFindings};
use crate::files::inputs::Input;
use crate::files::{Result, StoredRange, TempStore};
use crate::font::Face;
use crate::report::family::{Families, keys_of_name, keys_of_source};

/// A recorded file, or one face of a collection.
struct Recorded {
    /// The file's place in the baseline.
    file: usize,
    entries: StoredRange,
    face: Option<u32>,
}

#[derive(Default)]
struct Family {
    files: Vec<Recorded>,
    /// Their entries together. These wait in the store, so that only the families in use are in memory.
    merged: OnceLock<Result<StoredRange>>,
}

pub(super) struct RecordedFamilies {
    numbers: Families<String>,
    families: HashMap<usize, Family>,
}

/// The keys of a file's family; for a collection, those of each face. None for a file that cannot be read.
fn keys_by_face(path: &Path) -> Vec<(Option<u32>, Vec<String>)> {
    let input = Input::named(path);
    if let Some(format) = input.source {
        return vec![(None, keys_of_source(path, format, &crate::files::RealDisk))];
    }
    let of_face = |face: &Face| (Some(face.index), keys_of_name(&face.identity().family));
    match path.is_file().then(|| input.open()) {
        Some(Ok(file)) if file.face_count() == 1 => vec![(None, keys_of_name(&file.identity().family))],
        Some(Ok(file)) => file.faces(None).iter().flatten().map(of_face).collect(),
        _ => Vec::new(),
    }
}

impl RecordedFamilies {
    /// Takes each recorded file that exists, with its entries.
    pub fn new<'a>(files: impl Iterator<Item = (&'a Path, StoredRange)>) -> Self {
        let faces = files.enumerate().flat_map(|(file, (path, entries))| {
            keys_by_face(path).into_iter().map(move |(face, keys)| (Recorded { file, entries, face }, keys))
        });
        let (recorded, keys): (Vec<_>, Vec<_>) = faces.unzip();
        let (numbers, mut families) = (Families::new(keys), HashMap::<_, Family>::default());
        for (index, file) in recorded.into_iter().enumerate() {
            families.entry(numbers.of_file(index)).or_default().files.push(file);
        }
        Self { numbers, families }
    }

    /// What is accepted in the family of each face. `store` has the entries of the files.
    pub fn accepted(&self, faces: &[Face], store: &TempStore) -> Result<AcceptedFindings> {
        let (mut read, mut by_face) = (HashMap::<usize, Arc<FamilyFindings>>::default(), BTreeMap::new());
        for face in faces {
            let number = keys_of_name(&face.identity().family).iter().find_map(|key| self.numbers.with_key(key));
            let Some(number) = number else { continue };
            let findings = match read.get(&number) {
                Some(findings) => findings.clone(),
                None => Arc::new(self.families[&number].findings(store)?),
            };
            read.insert(number, findings.clone());
            by_face.insert(face.index, findings);
        }
        Ok(AcceptedFindings::of_families(by_face))
    }
}

impl Family {
    fn findings(&self, store: &TempStore) -> Result<FamilyFindings> {
        let merged = self.merged.get_or_init(|| store.put_json(&self.merge(store)?));
        store.get_json(*merged.as_ref().map_err(ToString::to_string)?)
    }

    fn merge(&self, store: &TempStore) -> Result<FamilyFindings> {
        let mut merged = FamilyFindings::default();
        for faces in self.files.chunk_by(|one, next| one.file == next.file) {
            let keys: Vec<BaselineKey> = store.get_json(faces[0].entries)?;
            let is_of_family =
                |face| faces[0].face.is_none() || faces.binary_search_by_key(&Some(face), |it| it.face).is_ok();
            merged.add(keys.into_iter().collect(), is_of_family);
        }
        Ok(merged)
    }
}
