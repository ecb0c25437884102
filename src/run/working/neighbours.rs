//! Finds the sources nearby that a group's change would leave half renamed.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use foldhash::HashSet;
use walkdir::WalkDir;

use super::Group;
use super::group::places;
use super::reach::project_of;
use crate::files::{RealDisk, paths};
use crate::source::working::NameIndex;
use crate::source::{Options, SourceFormat};

/// A source can lie in a folder of downloads, with anything around it.
const MOST_ENTRIES: usize = 20_000;
const MOST_SURVEYS: usize = 64;

/// Its own folder and the one above, unless that leaves a checkout.
fn folders_around(place: &Path) -> impl Iterator<Item = PathBuf> {
    let count = if place.with_file_name(".git").exists() { 1 } else { 2 };
    place.ancestors().skip(1).take(count).filter(|folder| folder.parent().is_some()).map(PathBuf::from)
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
            let (kind, is_hidden) =
                (SourceFormat::by_extension(entry.path()), entry.file_name().as_encoded_bytes().starts_with(b"."));
            if entry.file_type().is_dir() && entry.depth() > 0 && (kind.is_some() || is_hidden) {
                entries.skip_current_dir();
            }
            found.extend(kind.filter(|_| seen.insert(entry.path().to_owned())).map(|kind| (entry.into_path(), kind)));
        }
    }
    found
}

fn shown(path: &Path) -> String {
    paths::relative(path, &paths::working_folder())
}

/// A warning for each.
pub(super) fn left_stale(group: &Group, options: &Options) -> Vec<String> {
    let own: BTreeSet<PathBuf> = group.plan.sources.iter().flat_map(places).collect();
    let changed: HashSet<&Path> = group.change.changes().iter().map(|change| &**change.identity()).collect();
    let roots: HashSet<PathBuf> = group.jobs.iter().map(|job| paths::resolved(&job.input.path)).collect();
    // Feature files and a GOADB can be any source's, and a UFO only a designspace's.
    let is_shareable = |file: &&PathBuf| changed.contains(file.as_path()) && !roots.contains(*file);
    let projects: BTreeSet<PathBuf> = own.iter().filter(is_shareable).map(|file| project_of(file)).collect();
    let has_ufos = group.plan.sources.iter().any(|source| source.project.kind.may_share_files());
    if changed.is_empty() || projects.is_empty() && !has_ufos {
        return Vec::new();
    }
    let mut nearby = sources_in(&own.iter().flat_map(|place| folders_around(place)).collect());
    let has_our_master = |path: &Path, kind: SourceFormat| {
        kind.masters(path, &RealDisk).iter().any(|master| own.contains(&paths::resolved(master)))
    };
    let may_share = |path: &Path, kind: SourceFormat| {
        projects.iter().any(|project| path.starts_with(project)) || has_our_master(path, kind)
    };
    nearby.retain(|(path, kind)| !own.contains(path) && may_share(path, *kind));
    nearby.sort_by_key(|&(_, kind)| !kind.has_masters());
    let (mut warnings, mut told) = (Vec::new(), HashSet::default());
    for (path, kind) in nearby.into_iter().take(MOST_SURVEYS) {
        let is_under = |goadb: &PathBuf| path.starts_with(paths::folder_of(goadb));
        let options = Options { goadb: options.goadb.clone().filter(is_under), ..options.clone() };
        let Some(survey) =
            (!told.contains(&path)).then(|| NameIndex::of(&path, kind, &options, &RealDisk).ok()).flatten()
        else {
            continue;
        };
        let (shared, stale): (Vec<_>, Vec<_>) = survey
            .files_to_edit(&group.plan.choice.renames)
            .partition(|file| changed.contains(&*paths::resolved(file)));
        if let Some((shared, stale)) = shared.first().zip(stale.first()) {
            let [source, shared, stale] = [&path, *shared, *stale].map(shown);
            warnings.push(format!(
                "{source} would be left stale: it gets new names in {shared} and keeps old ones in {stale}; \
                 give it in the same run"
            ));
            told.extend(survey.parts.iter().map(|part| paths::resolved(part)));
        }
    }
    warnings
}
