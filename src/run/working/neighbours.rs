//! Finds the sources nearby that a group's change would leave half renamed.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use foldhash::HashSet;
use walkdir::WalkDir;

use super::SourceGroup;
use super::boundary::project_of;
use super::group::real_paths;
use crate::files::{RealDisk, paths};
use crate::source::working::NameIndex;
use crate::source::{Options, SourceFormat};

/// Limits on the search, as a source may be in a downloads folder with anything around it.
const MOST_ENTRIES: usize = 20_000;
const MOST_SOURCES: usize = 64;

/// The path's folder and the one above, unless that is outside the checkout.
fn folders_around(path: &Path) -> impl Iterator<Item = PathBuf> {
    let count = if path.with_file_name(".git").exists() { 1 } else { 2 };
    path.ancestors().skip(1).take(count).filter(|folder| folder.parent().is_some()).map(PathBuf::from)
}

/// The sources within three levels below the folders.
fn sources_in(folders: &BTreeSet<PathBuf>) -> Vec<(PathBuf, SourceFormat)> {
    let (mut found, mut seen) = (Vec::new(), HashSet::default());
    // The deepest are the nearest.
    for folder in folders.iter().rev() {
        let mut entries = WalkDir::new(folder).max_depth(3).sort_by_file_name().into_iter();
        for _ in 0..MOST_ENTRIES {
            let Some(entry) = entries.next() else { break };
            let Ok(entry) = entry else { continue };
            let (format, is_hidden) =
                (SourceFormat::by_extension(entry.path()), entry.file_name().as_encoded_bytes().starts_with(b"."));
            if entry.file_type().is_dir() && entry.depth() > 0 && (format.is_some() || is_hidden) {
                entries.skip_current_dir();
            }
            if let Some(format) = format.filter(|_| seen.insert(entry.path().to_owned())) {
                found.push((entry.into_path(), format));
            }
        }
    }
    found
}

fn shown(path: &Path) -> String {
    paths::relative(path, &paths::working_folder())
}

/// A warning for each nearby source that would get new names in a shared file and keep old ones in its own.
pub(super) fn left_stale(group: &SourceGroup, goadbs: &[PathBuf]) -> Vec<String> {
    let own: BTreeSet<PathBuf> = group.plan.sources.iter().flat_map(real_paths).collect();
    let changed: HashSet<&Path> = group.change.changes().iter().map(|change| change.identity.as_path()).collect();
    let roots: HashSet<PathBuf> = group.jobs.iter().map(|job| paths::resolved(&job.input.path)).collect();
    // Any source can share a feature file or a GOADB, but only a designspace can share a UFO.
    let is_shareable = |file: &&PathBuf| changed.contains(file.as_path()) && !roots.contains(*file);
    let projects: BTreeSet<PathBuf> = own.iter().filter(is_shareable).map(|file| project_of(file)).collect();
    let has_ufos = group.plan.sources.iter().any(|source| source.project.format.facts().may_share_files);
    if changed.is_empty() || projects.is_empty() && !has_ufos {
        return Vec::new();
    }
    let mut nearby = sources_in(&own.iter().flat_map(|path| folders_around(path)).collect());
    let has_our_master = |path: &Path, format: SourceFormat| {
        format.masters(path, &RealDisk).iter().any(|master| own.contains(&paths::resolved(master)))
    };
    let may_share = |path: &Path, format: SourceFormat| {
        projects.iter().any(|project| path.starts_with(project)) || has_our_master(path, format)
    };
    nearby.retain(|(path, format)| !own.contains(path) && may_share(path, *format));
    nearby.sort_by_key(|&(_, format)| !format.facts().has_masters);
    let (mut warnings, mut warned) = (Vec::new(), HashSet::default());
    for (path, format) in nearby.into_iter().take(MOST_SOURCES) {
        if warned.contains(&path) {
            continue;
        }
        let above = goadbs.iter().filter(|goadb| path.starts_with(paths::resolved(&paths::folder_of(goadb))));
        let options = Options { goadbs: Some(above.cloned().collect()), ..Options::default() };
        let Ok(index) = NameIndex::of(&path, format, &options, &RealDisk) else { continue };
        let (shared, stale): (Vec<_>, Vec<_>) =
            index.files_to_edit(&group.plan.chosen.renames).partition(|file| changed.contains(&*paths::resolved(file)));
        if let Some((shared, stale)) = shared.first().zip(stale.first()) {
            let [source, shared, stale] = [&path, *shared, *stale].map(shown);
            warnings.push(format!(
                "{source} would be left stale: it gets new names in {shared} and keeps old ones in {stale}; \
                 give it in the same run"
            ));
            warned.extend(index.parts.iter().map(|part| paths::resolved(part)));
        }
    }
    warnings
}
