//! Runs `rename --working-names`.
//!
//! Sources that share a file are one group, which gets one set of names and is written as one. All groups are
//! planned and verified before the first is written, as a source that failed might have shared files with any other.

mod boundary;
mod group;
mod leftovers;
mod neighbours;
pub mod undo;

use std::path::{Path, PathBuf};

use foldhash::HashSet;

pub use group::SourceGroup;

use self::group::working_names;
use super::commit::SourceCommitter;
use super::destinations::Job;
use super::patch::Diff;
use super::{Batch, Error, Result, Warn};
use crate::files::{RealDisk, sources};
use crate::font::Location;
use crate::parallel;
use crate::pipeline::{WorkingError, WorkingTask};
use crate::source::Options;
use crate::source::working::IndexedSource;

/// All of a run, ready to be written.
pub struct Prepared<'a> {
    pub groups: Vec<SourceGroup<'a>>,
}

/// Why nothing was written.
pub enum Refusal {
    Error(Error),
    /// Each place, in any of the sources, where a name cannot be updated, with the reason.
    Risks(Vec<(Location, String)>),
}

fn unwritten(error: impl std::fmt::Display) -> Refusal {
    Refusal::Error(format!("{error}; nothing was written").into())
}

fn read(batch: &Batch, job: &Job) -> Result<IndexedSource> {
    let path = &job.input.path;
    let Some(format) = job.input.source else {
        let cause =
            job.input.open().err().map_or("a compiled font has no working names".into(), |error| error.to_string());
        return Err(Error::at(path, cause));
    };
    let options =
        Options { threads: batch.threads, ..batch.config.source_options(path, format, job.input.listed_in.as_ref())? };
    let source = sources::read_indexed(path, format, &options);
    source.map_err(|error| Error::at(path, error)).inspect(|source| batch.config.see_font(path, &source.project.faces))
}

impl<'a> Prepared<'a> {
    /// With `is_map_only`, a map whose columns seem to be swapped is refused.
    pub fn new(
        batch: &Batch,
        jobs: &'a [Job<'a>],
        task: &WorkingTask,
        is_map_only: bool,
        warn: Warn,
    ) -> std::result::Result<Self, Refusal> {
        let mut results = Vec::new();
        parallel::in_order(jobs, batch.threads, |job| ((job, read(batch, job)), 0), |result| results.push(result));
        let sources = results.into_iter().map(|(job, source)| Ok((job, source?)));
        let sources = sources.collect::<Result<Vec<_>>>().map_err(unwritten)?;
        if let Some(map) = task.request.map {
            let matched = map.outcome(&working_names(sources.iter().map(|(_, source)| source)));
            let warning = map.warning_if_useless(matched, is_map_only);
            warning.map_err(|error| Refusal::Error(error.into()))?.inspect(|warning| warn(warning));
        }
        let (mut groups, mut risks) = (Vec::new(), Vec::new());
        for sources in group::gather(sources) {
            match SourceGroup::plan(sources, task) {
                Ok(group) => groups.push(group),
                Err(WorkingError::Risks(more)) => risks.extend(more),
                Err(error) => return Err(unwritten(error)),
            }
        }
        for group in groups.iter().filter(|group| group.changes_originals()) {
            boundary::stay_within_project(group.plan.sources.iter(), group.change.changes()).map_err(unwritten)?;
        }
        // Sources that share a file have its risks in common.
        let mut seen = HashSet::default();
        risks.retain(|(at, risk)| seen.insert((at.to_string(), risk.clone())));
        if risks.is_empty() { Ok(Self { groups }) } else { Err(Refusal::Risks(risks)) }
    }

    pub fn diff(&self) -> Diff {
        Diff::of(self.groups.iter().flat_map(|group| group.change.changes()))
    }

    /// The sources nearby that share a changed file, and would be left with old names in others.
    pub fn stale_neighbours(&self, batch: &Batch) -> Vec<String> {
        let originals = self.groups.iter().filter(|group| group.changes_originals());
        originals.flat_map(|group| neighbours::left_stale(group, &batch.config.goadbs().unwrap_or_default())).collect()
    }

    /// Adds the old names in the other text files of each project to the leftovers of its first source. `own_files` are
    /// the run's maps. Returns a warning for each search that was cut short.
    pub fn add_leftovers_in_projects(&mut self, own_files: &[&Path], batch: &Batch) -> Vec<String> {
        leftovers::add_from_projects(&mut self.groups, own_files, batch.threads)
    }

    /// Gives, for each group in turn, the changed files of each of its sources, where they now are.
    pub fn write(&self) -> impl Iterator<Item = (&SourceGroup<'a>, Result<Vec<Vec<PathBuf>>>)> {
        let mut committer = SourceCommitter::default();
        self.groups.iter().map(move |group| (group, committer.commit(&group.change, &group.destinations(), &RealDisk)))
    }
}
