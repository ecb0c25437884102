//! Plans, verifies and writes the sources that share files.

use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::reach;
use crate::files::{RealDisk, journal, paths};
use crate::rename::working::{self, Choice, Request};
use crate::run::destinations::Job;
use crate::run::source_copy::Copier;
use crate::run::source_saving::replacements;
use crate::run::{Error, Result};
use crate::source::working::{Draft, Pinning, Surveyed};
use crate::source::{FileChange, Overlay, one_for_each_file};
use crate::{font, rename};

pub struct Task<'a> {
    pub request: Request<'a>,
    pub pinning: Pinning,
}

pub struct Source<'a> {
    pub job: &'a Job<'a>,
    pub surveyed: Surveyed,
    /// Its changes have gone into the group's.
    pub draft: Draft,
    /// As it spells them.
    changed_files: HashSet<PathBuf>,
}

pub struct Group<'a> {
    pub sources: Vec<Source<'a>>,
    pub choice: Choice,
    pub(super) changes: Vec<FileChange>,
}

type Read<'a> = (&'a Job<'a>, Surveyed);

/// Where its root and the other files and folders that it consists of really are.
pub(super) fn places(source: &Surveyed) -> impl Iterator<Item = PathBuf> {
    source.project.parts.iter().chain([&source.project.root]).map(|part| paths::resolved(part))
}

/// A source also shares a file that lies in a folder of another, as one UFO can include the features of the next.
pub(super) fn gather(sources: Vec<Read>) -> Vec<Vec<Read>> {
    let places: Vec<Vec<PathBuf>> = sources.iter().map(|(_, source)| places(source).collect()).collect();
    let owners: HashMap<&Path, usize> =
        places.iter().enumerate().flat_map(|(index, own)| own.iter().map(move |place| (&**place, index))).collect();
    let mut leaders: Vec<usize> = (0..sources.len()).collect();
    let leader_of = |leaders: &[usize], index| {
        std::iter::successors(Some(index), |&at| Some(leaders[at]).filter(|&next| next != at)).last().unwrap_or(index)
    };
    for (index, own) in places.iter().enumerate() {
        for &other in own.iter().flat_map(|place| place.ancestors()).filter_map(|place| owners.get(place)) {
            let [ours, theirs] = [index, other].map(|index| leader_of(&leaders, index));
            leaders[ours.max(theirs)] = ours.min(theirs);
        }
    }
    let mut groups: Vec<Vec<Read>> = sources.iter().map(|_| Vec::new()).collect();
    sources.into_iter().enumerate().for_each(|(index, source)| groups[leader_of(&leaders, index)].push(source));
    groups.retain(|group| !group.is_empty());
    groups
}

impl<'a> Group<'a> {
    pub(super) fn plan(read: Vec<Read<'a>>, task: &Task) -> Result<Self> {
        let scoped_paths: Vec<_> = read.iter().map(|(job, _)| paths::absolute_and_composed(&job.input.path)).collect();
        let for_choice: Vec<_> = read.iter().zip(&scoped_paths).map(|((_, source), path)| (source, &**path)).collect();
        let first = read.first().map(|(job, _)| job.input.path.clone()).unwrap_or_default();
        let choice = working::choose(&for_choice, &task.request).map_err(|error| match error {
            rename::Error::Map(problem) => format!("{problem} (in {})", first.display()).into(),
            rename::Error::Font(error) => Error::at(&first, error),
        })?;
        let (mut sources, mut changes) = (Vec::new(), Vec::new());
        for (job, surveyed) in read {
            let draft = surveyed.draft(&choice.renames, task.pinning);
            let mut draft = draft.map_err(|error| Error::at(&job.input.path, error))?;
            let changed_files = draft.changes.iter().map(|change| change.path().into()).collect();
            changes.append(&mut draft.changes);
            sources.push(Source { job, surveyed, draft, changed_files });
        }
        let mut resolver = paths::Resolver::default();
        let changes =
            one_for_each_file(changes, |path| resolver.resolved(path)).map_err(|error| Error::at(&first, error))?;
        let group = Self { sources, choice, changes };
        if group.changes_originals() {
            reach::stay_within_project(group.sources.iter().map(|source| &source.surveyed), &group.changes)?;
        }
        if task.request.is_forced || group.sources.iter().all(|source| source.draft.doubts.is_empty()) {
            group.verify(task)?;
        }
        Ok(group)
    }

    fn verify(&self, task: &Task) -> Result<()> {
        let edited = Overlay::with_changes(&RealDisk, &self.changes);
        for Source { job, surveyed, .. } in self.sources.iter().filter(|_| !self.changes.is_empty()) {
            surveyed.verify(&self.choice.renames, task.pinning, task.request.is_forced, &edited).map_err(|error| {
                match error {
                    font::Error::Unverified(cause) => {
                        Error::at(&job.input.path, format_args!("with the new names, {cause}"))
                    }
                    error => Error::at(&job.input.path, error),
                }
            })?;
        }
        Ok(())
    }

    /// Whether it is written in place, or would be.
    pub(super) fn changes_originals(&self) -> bool {
        let is_own_place =
            |job: &Job| job.output.iter().all(|output| paths::resolved(output) == paths::resolved(&job.input.path));
        self.sources.iter().all(|source| is_own_place(source.job))
    }

    fn changes_of(&self, source: &Source) -> Vec<&FileChange> {
        self.changes
            .iter()
            .filter(|change| change.spellings().any(|path| source.changed_files.contains(path)))
            .collect()
    }

    pub(super) fn write(&self, copier: &mut Copier) -> Result<Vec<Vec<PathBuf>>> {
        let is_in_place = self.changes_originals();
        if is_in_place && self.sources.iter().all(|source| source.job.output.is_some()) {
            let roots: Vec<_> = self.sources.iter().map(|source| &*source.job.input.path).collect();
            journal::write_as_one(&roots, &replacements(&self.changes))?;
        }
        let files = |source: &Source| match source.job.output.as_ref().filter(|_| !is_in_place) {
            Some(output) => {
                copier.copy(&source.surveyed.project, &self.changes_of(source), &RealDisk, (output, source.job.folder))
            }
            None => Ok(self.changes_of(source).iter().map(|change| change.path().into()).collect()),
        };
        self.sources.iter().map(files).collect()
    }
}
