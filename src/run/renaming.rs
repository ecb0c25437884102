//! Runs `fix` or `rename` on a batch.
//!
//! Each font is planned once, and usually written at once. With a map, decisions or an export, all are planned first,
//! so that one font's refusal stops them all: if a map with swaps renamed half a family, running it again would swap
//! those back. Sources that may share files are planned first too, before any of them changes.

use std::borrow::Cow;
use std::hash::BuildHasher;

use super::destinations::Job;
use super::export::Exporter;
use super::sharing::Sharing;
use super::styles::Styles;
use super::writing::{self, FacePlan, FileResult, Planned, Totals, WriteOptions};
use super::{Batch, Exported, Result, Warn, open};
use crate::audit::FindingsLeft;
use crate::config::{FileSystem, FontContext};
use crate::files::inputs::Input;
use crate::files::{RealDisk, StoredRange, TempStore};
use crate::font::{self, Edit, Face};
use crate::parallel;
use crate::pipeline::{Opened, PlanOutcome, Renaming, Task};
use crate::rename::map::{Map, MapFor, NameMap};
use crate::rename::{self, CompactPlan};
use crate::source::NewCodePoints;

/// Fonts up to this total size stay in memory between planning and writing. Beyond it they are read again.
const BYTES_IN_MEMORY: u64 = 8 << 20;

impl FacePlan for Renaming {
    fn edits(&self, face: &Face) -> Vec<Edit> {
        self.plan.edits(face)
    }

    fn code_points(&self) -> NewCodePoints {
        self.plan.code_points()
    }
}

enum PlanState {
    Unplanned,
    InMemory(Box<Planned<Renaming>>),
    Stored { plans: StoredRange, fingerprint: u64 },
    Failed(font::Error),
}

type StoredRenaming = (CompactPlan, PlanOutcome, FindingsLeft);

type SharedPlans = Sharing<Option<FontContext>, rename::Result<Vec<Renaming>>>;

pub struct Renamer<'a> {
    batch: &'a Batch<'a>,
    jobs: &'a [Job<'a>],
    task: Task<'a>,
    map: Option<&'a Map>,
    /// One for each job that has been planned.
    states: Vec<PlanState>,
    store: TempStore,
    sharing: SharedPlans,
    styles: Styles<'a>,
}

impl<'a> Renamer<'a> {
    pub fn new(batch: &'a Batch, jobs: &'a [Job], task: Task<'a>, map: Option<&'a Map>) -> Self {
        let sharing = Sharing::new(jobs.len(), batch.threads);
        let styles = Styles::new(batch, jobs.iter().any(|job| job.output.is_some()));
        Self { batch, jobs, task, map, states: Vec::new(), store: TempStore::default(), sharing, styles }
    }

    /// Plans all fonts and saves the export, if that must precede writing. With `is_map_only`, a map whose columns seem
    /// to be swapped is refused.
    pub fn prepare(&mut self, mut export: Option<Exporter>, is_map_only: bool, warn: Warn) -> Result<Option<Exported>> {
        let has_shared_files = self.jobs.iter().filter(|job| job.may_share_files()).count() > 1;
        let has_decisions = matches!(self.task, Task::Fix { settings, .. } if settings.decisions.is_some());
        if self.map.is_none() && export.is_none() && !has_shared_files && !has_decisions {
            return Ok(None);
        }
        let (batch, jobs) = (self.batch, self.jobs);
        let work = |job| {
            let planned = self.plan(job);
            let weight = planned.as_ref().map_or(0, Planned::weight);
            ((job, planned), weight)
        };
        let keeps_fonts = fit_in_memory(jobs);
        let (mut outcome, mut states) = (PlanOutcome::default(), Ok(Vec::new()));
        parallel::in_order(jobs, batch.threads, work, |(job, planned)| {
            if let Ok(all) = &mut states {
                planned.iter().flat_map(|planned| &planned.plans).for_each(|renaming| outcome.add(renaming.outcome));
                match self.receive(job, planned, export.as_mut(), keeps_fonts) {
                    Ok(one) => all.push(one),
                    Err(error) => states = Err(error),
                }
            }
        });
        self.states = states?;
        if let Some((map, found)) = self.map.and_then(Map::by_name).zip(outcome.map) {
            map.warning_if_useless(found, is_map_only)?.inspect(|warning| warn(warning));
        }
        export.map_or(Ok(None), |export| export.finish(warn))
    }

    fn plan(&self, job: &Job) -> rename::Result<Planned<Renaming>> {
        let (path, config) = (&job.input.path, self.batch.config);
        Planned::new(self.batch, job, open(job.input, config, Input::snapshot)?, |file, faces| {
            let plan = || match self.task {
                Task::Fix { settings, least_counted } => {
                    let settings = &config.for_font(settings, path);
                    // `fix` cannot mend references to missing glyphs, but counts them among what it leaves.
                    let mut faces = Cow::Borrowed(faces);
                    if let Some(project) = file.source().filter(|_| settings.wants_missing_glyphs()) {
                        project.find_missing_glyphs(faces.to_mut(), &RealDisk);
                    }
                    Task::Fix { settings, least_counted }.plan(&faces, file.source(), None)
                }
                task @ Task::Rename(_) => {
                    let full_path = &RealDisk.full_path(path);
                    task.plan(faces, file.source(), self.map.map(|map| MapFor { map, path, full_path }))
                }
            };
            let context = || match self.task {
                Task::Fix { settings, .. } => Some(config.context_of(settings, path, faces)),
                Task::Rename(_) => None,
            };
            let is_apart = file.source().is_some() || self.map.is_some_and(Map::tells_files_apart);
            self.styles.result(job.input, faces, || match is_apart {
                true => plan(),
                false => self.sharing.result(faces, context(), |_| plan()),
            })
        })
    }

    fn receive(
        &self,
        job: &Job,
        planned: rename::Result<Planned<Renaming>>,
        export: Option<&mut Exporter>,
        keeps_fonts: bool,
    ) -> Result<PlanState> {
        Ok(match planned {
            Ok(planned) => {
                if let Some(export) = export {
                    let mut faces = planned.faces.iter().zip(&planned.plans);
                    faces.try_for_each(|(face, renaming)| export.add(job, face, &renaming.plan))?;
                }
                if keeps_fonts || job.may_share_files() {
                    PlanState::InMemory(planned.into())
                } else {
                    self.put_in_store(planned)?
                }
            }
            Err(rename::Error::Font(error)) => PlanState::Failed(error),
            Err(problem) => {
                let caveat = self.map.and_then(Map::by_name).map_or("", NameMap::caveat);
                return Err(format!("{problem} (in {}); nothing was written{caveat}", job.input.path.display()).into());
            }
        })
    }

    fn put_in_store(&self, planned: Planned<Renaming>) -> Result<PlanState> {
        let compact = |Renaming { plan, outcome, left }| (CompactPlan::new(plan), outcome, left);
        let plans = self.store.put_json(&Vec::from_iter(planned.plans.into_iter().map(compact)))?;
        Ok(fingerprint(&planned.file)
            .map_or_else(PlanState::Failed, |fingerprint| PlanState::Stored { plans, fingerprint }))
    }

    pub fn write(mut self, options: WriteOptions, on_result: impl FnMut(FileResult<Renaming>) + Send) -> Totals {
        self.states.resize_with(self.jobs.len(), || PlanState::Unplanned);
        let turns = self.jobs.iter().zip(std::mem::take(&mut self.states));
        let planned = |job: &Job, state| match state {
            PlanState::Unplanned => self.plan(job),
            PlanState::InMemory(planned) => Ok(*planned),
            PlanState::Stored { plans, fingerprint } => Ok(self.take_from_store(job, plans, fingerprint)?),
            PlanState::Failed(error) => Err(error.into()),
        };
        writing::write_all(self.batch, turns, options, planned, on_result)
    }

    fn take_from_store(&self, job: &Job, plans: StoredRange, planned_for: u64) -> font::Result<Planned<Renaming>> {
        Planned::new(self.batch, job, open(job.input, self.batch.config, Input::snapshot)?, |file, faces| {
            if fingerprint(file)? != planned_for {
                return Err(font::Error::Io("it changed after it was planned, and is left as it now is".into()));
            }
            let compact: Vec<StoredRenaming> = self.store.get_json(plans)?;
            let expand = |((plan, outcome, left), face): (StoredRenaming, _)| Renaming {
                plan: plan.expand(face),
                outcome,
                left,
            };
            Ok(compact.into_iter().zip(faces).map(expand).collect())
        })
    }
}

fn fit_in_memory(jobs: &[Job]) -> bool {
    let sizes = jobs.iter().map(|job| job.input.path.metadata().map_or(0, |file| file.len()));
    jobs.len() == 1 || sizes.fold(0, u64::saturating_add) <= BYTES_IN_MEMORY
}

/// A hash of all that a plan depends on.
fn fingerprint(file: &Opened) -> font::Result<u64> {
    let hasher = foldhash::quality::FixedState::default();
    Ok(match file {
        Opened::Font(file) => hasher.hash_one(file.bytes().read_all()?),
        Opened::Source(project) => {
            let faces = project.faces.iter().map(|face| (face.names(), face.cmap.mappings()));
            hasher.hash_one(faces.collect::<Vec<_>>())
        }
    })
}
