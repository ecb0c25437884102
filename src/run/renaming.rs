//! Runs `fix` or `rename` on a batch.
//!
//! Each font is planned once. Without a map or an export, it is then written at once. With either, all are planned
//! first and **wait**: a map that one font refuses must stop them all, as half a family renamed by a map with swaps
//! could not be put right by running it again. So do sources that may share files, as each must be planned as it was.

use std::hash::BuildHasher;

use super::config::Treatment;
use super::destinations::Job;
use super::export::Export;
use super::sharing::Sharing;
use super::writing::{self, Delivery, Editing, Planned, Procedure, Totals};
use super::{Batch, Exported, Result, Warn, open};
use crate::files::inputs::Input;
use crate::files::{StoredRange, TempStore, paths};
use crate::font::{self, Edit, Face};
use crate::parallel;
use crate::pipeline::{Opened, PlanOutcome, Renaming, Task};
use crate::rename::map::{Map, MapFor, NameMap};
use crate::rename::{self, Packed};
use crate::source::SourceFormat;

/// Enough for a family. The fonts of a library are read again when their turn comes.
const BYTES_TO_HOLD: u64 = 8 << 20;

impl Editing for Renaming {
    fn edit(&self, _: &Face) -> Option<Edit> {
        self.plan.edit()
    }

    fn size(&self) -> usize {
        self.plan.renames().count()
    }
}

enum Waiting {
    Unplanned,
    Held(Box<Planned<Renaming>>),
    SetAside { plans: StoredRange, fingerprint: u64 },
    Failed(font::Error),
}

type SharedPlans = Sharing<Treatment, rename::Result<Vec<Renaming>>>;

pub struct Renamer<'a> {
    batch: &'a Batch<'a>,
    jobs: &'a [Job<'a>],
    task: Task<'a>,
    map: Option<&'a Map>,
    /// One for each job that has been planned.
    waiting: Vec<Waiting>,
    spool: TempStore,
    sharing: SharedPlans,
}

impl<'a> Renamer<'a> {
    pub fn new(batch: &'a Batch, jobs: &'a [Job], task: Task<'a>, map: Option<&'a Map>) -> Self {
        let sharing = Sharing::new(jobs.len(), batch.threads);
        Self { batch, jobs, task, map, waiting: Vec::new(), spool: TempStore::default(), sharing }
    }

    /// All that must come before the first font is written. With `map_is_all`, a map that seems to be the wrong way
    /// round is refused.
    pub fn prepare(&mut self, mut export: Option<Export>, map_is_all: bool, warn: Warn) -> Result<Option<Exported>> {
        let may_share_files = self.jobs.iter().filter(|job| is_sharer(job)).count() > 1;
        if self.map.is_none() && export.is_none() && !may_share_files {
            return Ok(None);
        }
        let (batch, jobs) = (self.batch, self.jobs);
        let work = |job| {
            let planned = self.plan(job);
            let weight = planned.as_ref().map_or(0, Planned::weight);
            ((job, planned), weight)
        };
        let holds_fonts = are_few_enough_to_hold(jobs);
        let (mut outcome, mut waiting) = (PlanOutcome::default(), Ok(Vec::new()));
        parallel::in_order(jobs, batch.threads, work, |(job, planned)| {
            if let Ok(all) = &mut waiting {
                planned.iter().flat_map(|planned| &planned.plans).for_each(|renaming| outcome.add(renaming.outcome));
                match self.receive(job, planned, export.as_mut(), holds_fonts) {
                    Ok(one) => all.push(one),
                    Err(error) => waiting = Err(error),
                }
            }
        });
        self.waiting = waiting?;
        if let Some((map, found)) = self.map.and_then(Map::by_name).zip(outcome.map) {
            map.warning_if_useless(found, map_is_all)
                .map_err(|error| error.to_string())?
                .inspect(|warning| warn(warning));
        }
        export.map_or(Ok(None), Export::finish)
    }

    fn plan(&self, job: &Job) -> rename::Result<Planned<Renaming>> {
        let (path, config) = (&job.input.path, self.batch.config);
        Planned::new(self.batch, job, open(job.input, config, Input::snapshot)?, |file, faces| {
            let plan = |_: &Treatment| match self.task {
                Task::Fix { settings, least_counted } => {
                    let settings = &config.for_font(settings, path);
                    Task::Fix { settings, least_counted }.plan(faces, file.source(), None)
                }
                task @ Task::Rename(_) => {
                    let full_path = &paths::absolute_and_composed(path);
                    task.plan(faces, file.source(), self.map.map(|map| MapFor { map, path, full_path }))
                }
            };
            match file.source().is_some() || self.map.is_some_and(Map::tells_files_apart) {
                true => plan(&config.treatment(path)),
                false => self.sharing.result(faces, config.treatment(path), plan),
            }
        })
    }

    fn receive(
        &self,
        job: &Job,
        planned: rename::Result<Planned<Renaming>>,
        export: Option<&mut Export>,
        holds_fonts: bool,
    ) -> Result<Waiting> {
        Ok(match planned {
            Ok(planned) => {
                if let Some(export) = export {
                    let mut faces = planned.faces.iter().zip(&planned.plans);
                    faces.try_for_each(|(face, renaming)| export.add(job, face, &renaming.plan))?;
                }
                if holds_fonts || is_sharer(job) { Waiting::Held(planned.into()) } else { self.set_aside(planned)? }
            }
            Err(rename::Error::Font(error)) => Waiting::Failed(error),
            Err(rename::Error::Map(problem)) => {
                let caveat = self.map.and_then(Map::by_name).map_or("", NameMap::caveat);
                return Err(format!("{problem} (in {}); nothing was written{caveat}", job.input.path.display()).into());
            }
        })
    }

    fn set_aside(&self, planned: Planned<Renaming>) -> Result<Waiting> {
        let packed: Vec<_> =
            planned.plans.into_iter().map(|Renaming { plan, outcome }| (Packed::new(plan), outcome)).collect();
        let plans = self.spool.put_json(&packed)?;
        Ok(fingerprint(&planned.file)
            .map_or_else(Waiting::Failed, |fingerprint| Waiting::SetAside { plans, fingerprint }))
    }

    pub fn write(mut self, procedure: Procedure, deliver: impl FnMut(Delivery<Renaming>) + Send) -> Totals {
        self.waiting.resize_with(self.jobs.len(), || Waiting::Unplanned);
        let turns = self.jobs.iter().zip(std::mem::take(&mut self.waiting));
        let planned = |job: &Job, waiting| match waiting {
            Waiting::Unplanned => self.plan(job),
            Waiting::Held(planned) => Ok(*planned),
            Waiting::SetAside { plans, fingerprint } => Ok(self.take_up(job, plans, fingerprint)?),
            Waiting::Failed(error) => Err(error.into()),
        };
        writing::write_all(self.batch, turns, procedure, planned, deliver)
    }

    fn take_up(&self, job: &Job, plans: StoredRange, planned_for: u64) -> font::Result<Planned<Renaming>> {
        Planned::new(self.batch, job, open(job.input, self.batch.config, Input::snapshot)?, |file, faces| {
            if fingerprint(file)? != planned_for {
                return Err(font::Error::Io("it changed after it was planned, and is left as it now is".into()));
            }
            let packed: Vec<(Packed, PlanOutcome)> =
                self.spool.get_json(plans).map_err(|error| font::Error::Io(error.to_string()))?;
            Ok(packed
                .into_iter()
                .zip(faces)
                .map(|((plan, outcome), face)| Renaming { plan: plan.unpack(face), outcome })
                .collect())
        })
    }
}

fn are_few_enough_to_hold(jobs: &[Job]) -> bool {
    let sizes = jobs.iter().map(|job| job.input.path.metadata().map_or(0, |file| file.len()));
    jobs.len() == 1 || sizes.fold(0, u64::saturating_add) <= BYTES_TO_HOLD
}

fn is_sharer(job: &Job) -> bool {
    job.input.source.is_some_and(SourceFormat::may_share_files)
}

/// Of all that a plan depends on.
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
