//! Keeps an include or a link from leading a change out of the project.

use std::path::{Path, PathBuf};

use crate::files::paths;
use crate::run::{Error, Result};
use crate::source::FileChange;
use crate::source::working::IndexedSource;

/// The checkout that a source is in; else the working folder, if the source is in that; else the source's own folder.
pub(super) fn project_of(source: &Path) -> PathBuf {
    let (folder, here) = (paths::folder_of(&paths::resolved(source)), paths::working_folder());
    let checkout = paths::checkout_of(&folder).map(PathBuf::from);
    checkout.or_else(|| Some(here).filter(|here| folder.starts_with(here) && here.parent().is_some())).unwrap_or(folder)
}

/// Refuses changes outside the project. A designspace's masters and a GOADB were named by the user, so they may be
/// anywhere.
pub(super) fn stay_within_project<'a>(
    sources: impl Iterator<Item = &'a IndexedSource>,
    changes: &[FileChange],
) -> Result<()> {
    let mut allowed = Vec::new();
    for source in sources {
        let masters = source.project.parts.iter().filter(|part| part.is_dir());
        allowed.extend(masters.chain([&source.project.root]).map(|root| project_of(root)));
        allowed.extend(source.goadbs().iter().map(|goadb| paths::resolved(goadb)));
    }
    allowed.dedup();
    let is_outside = |file: &PathBuf| !allowed.iter().any(|folder| file.starts_with(folder));
    match changes.iter().map(|change| &change.identity).find(|file| is_outside(file)) {
        None => Ok(()),
        Some(file) => Err(Error::at(
            file,
            "it has old names, but lies outside the project; to change it too, run glyphlint in a folder that contains it and the source",
        )),
    }
}
