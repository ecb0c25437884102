//! The sources that share files, which are planned, verified and written as one.

use std::path::{Path, PathBuf};

use foldhash::HashSet;

use crate::config::FileSystem;
use crate::files::{RealDisk, paths};
use crate::pipeline::{VerifiedSource, WorkingError, WorkingPlan, WorkingTask};
use crate::report::family::Families;
use crate::run::commit::SourceDestination;
use crate::run::destinations::Job;
use crate::source::working::IndexedSource;

pub struct SourceGroup<'a> {
    /// One for each source of the plan.
    pub jobs: Vec<&'a Job<'a>>,
    pub plan: WorkingPlan,
    pub(super) change: VerifiedSource,
}

type Read<'a> = (&'a Job<'a>, IndexedSource);

/// The real paths of the source's root and of its other files and folders.
pub(super) fn real_paths(source: &IndexedSource) -> impl Iterator<Item = PathBuf> {
    source.project.parts.iter().chain([&source.project.root]).map(|part| paths::resolved(part))
}

/// Of all layers of these sources.
pub(super) fn working_names<'a>(sources: impl Iterator<Item = &'a IndexedSource>) -> HashSet<&'a str> {
    sources.flat_map(IndexedSource::glyphs).map(|glyph| glyph.name).collect()
}

/// Groups the sources that share a file. That includes a file in another's folder, as when one UFO includes the
/// features of the next.
pub(super) fn gather(sources: Vec<Read>) -> Vec<Vec<Read>> {
    let real_paths: Vec<Vec<PathBuf>> = sources.iter().map(|(_, source)| real_paths(source).collect()).collect();
    let owned: HashSet<&Path> = real_paths.iter().flatten().map(PathBuf::as_path).collect();
    let keys = real_paths.iter().map(|own| {
        let around = own.iter().flat_map(|path| path.ancestors());
        around.filter(|path| owned.contains(path)).collect()
    });
    let joined = Families::new(keys.collect());
    let mut groups: Vec<Vec<Read>> = sources.iter().map(|_| Vec::new()).collect();
    sources.into_iter().enumerate().for_each(|(index, source)| groups[joined.of_file(index)].push(source));
    groups.retain(|group| !group.is_empty());
    groups
}

impl<'a> SourceGroup<'a> {
    pub(super) fn plan(read: Vec<Read<'a>>, task: &WorkingTask) -> Result<Self, WorkingError> {
        let (jobs, sources): (Vec<_>, Vec<_>) = read.into_iter().unzip();
        let full_paths: Vec<_> = jobs.iter().map(|job| RealDisk.full_path(&job.input.path)).collect();
        let mut plan = WorkingPlan::new(sources, &full_paths, task)?;
        let mut resolver = paths::Resolver::default();
        let change = VerifiedSource::with_working_names(&mut plan, task, &RealDisk, |path| resolver.resolved(path))?;
        Ok(Self { jobs, plan, change })
    }

    pub(super) fn destinations(&self) -> Vec<SourceDestination<'_>> {
        self.jobs.iter().zip(&self.plan.sources).map(|(job, source)| job.destination(&source.project)).collect()
    }

    /// Whether it is written in place, or would be.
    pub(super) fn changes_originals(&self) -> bool {
        !self.destinations().iter().any(SourceDestination::is_copied)
    }
}
