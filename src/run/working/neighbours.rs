//! Finds the sources nearby that a group's change would leave half renamed.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use foldhash::HashSet;
use walkdir::WalkDir;

use super::Group;
use super::group::places;
use crate::files::{RealDisk, paths};
use crate::source::working::Survey;
use crate::source::{Kind, Options, masters_of};

/// A source can lie in a folder of downloads, with anything around it.
const MOST_ENTRIES: usize = 20_000;
const MOST_SURVEYS: usize = 64;

/// The sources within three levels below the folders.
fn sources_in(folders: &BTreeSet<PathBuf>) -> Vec<(PathBuf, Kind)> {
    let (mut found, mut seen) = (Vec::new(), HashSet::default());
    // The deepest are the nearest.
    for folder in folders.iter().rev() {
        let mut entries = WalkDir::new(folder).max_depth(3).sort_by_file_name().into_iter();
        for _ in 0..MOST_ENTRIES {
            let Some(entry) = entries.next() else { break };
            let Ok(entry) = entry else { continue };
            let (kind, is_hidden) =
                (Kind::by_extension(entry.path()), entry.file_name().as_encoded_bytes().starts_with(b"."));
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
    let own: BTreeSet<PathBuf> = group.sources.iter().flat_map(|source| places(&source.surveyed)).collect();
    let changed: HashSet<&Path> = group.changes.iter().map(|change| &**change.identity()).collect();
    let roots: HashSet<PathBuf> = group.sources.iter().map(|source| paths::resolved(&source.job.input.path)).collect();
    let (ufos, files): (Vec<_>, Vec<_>) = own.iter().partition(|place| place.is_dir());
    // Feature files and a GOADB can be any source's, and a UFO only a designspace's.
    let shares_files = files.iter().any(|file| changed.contains(file.as_path()) && !roots.contains(*file));
    let is_ufo = |root: &&&PathBuf| Kind::by_extension(root) != Some(Kind::GlyphsPackage);
    if changed.is_empty() || !shares_files && !ufos.iter().any(|root| is_ufo(&root)) {
        return Vec::new();
    }
    let folders =
        own.iter().flat_map(|place| place.ancestors().skip(1).take(2)).filter(|folder| folder.parent().is_some());
    let mut nearby = sources_in(&folders.map(PathBuf::from).collect());
    let has_our_master =
        |path: &Path| masters_of(path, &RealDisk).iter().any(|master| own.contains(&paths::resolved(master)));
    nearby.retain(|(path, kind)| {
        !own.contains(path) && (shares_files || *kind == Kind::Designspace && has_our_master(path))
    });
    nearby.sort_by_key(|&(_, kind)| kind != Kind::Designspace);
    let (mut warnings, mut told) = (Vec::new(), HashSet::default());
    for (path, kind) in nearby.into_iter().take(MOST_SURVEYS) {
        let is_under = |goadb: &PathBuf| path.starts_with(paths::folder_of(goadb));
        let options = Options { goadb: options.goadb.clone().filter(is_under), ..options.clone() };
        let Some(survey) = (!told.contains(&path)).then(|| Survey::of(&path, kind, &options, &RealDisk).ok()).flatten()
        else {
            continue;
        };
        let (shared, stale): (Vec<_>, Vec<_>) =
            survey.files_to_edit(&group.choice.renames).partition(|file| changed.contains(&*paths::resolved(file)));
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
