//! Runs `encode` on a batch.
//!
//! With `--set`, all fonts are planned first, so that one font's refusal stops them all. Sources that may share files
//! are planned first too, before any of them changes.

use super::destinations::Job;
use super::writing::{self, FacePlan, FileResult, Planned, Totals, WriteOptions};
use super::{Batch, Result, open};
use crate::files::RealDisk;
use crate::files::inputs::Input;
use crate::files::reading::is_stdin;
use crate::font::{Edit, Face};
use crate::pipeline::EncodeTask;
use crate::rename::encode::EncodePlan;
use crate::source::{Disk, NewCodePoints};
use crate::{parallel, rename};

impl FacePlan for EncodePlan {
    fn edits(&self, face: &Face) -> Vec<Edit> {
        self.edit(face).into_iter().collect()
    }

    fn code_points(&self) -> NewCodePoints {
        self.code_points.clone()
    }
}

type PlanResult = rename::Result<Planned<EncodePlan>>;

pub struct Encoder<'a> {
    batch: &'a Batch<'a>,
    task: EncodeTask<'a>,
    /// A job without a plan is planned when it is written.
    turns: Vec<(&'a Job<'a>, Option<PlanResult>)>,
}

impl<'a> Encoder<'a> {
    /// Plans what must be planned before anything is written.
    pub fn prepare(batch: &'a Batch, jobs: &'a [Job], task: EncodeTask<'a>) -> Result<Self> {
        let work = |job: &'a Job| {
            let may_share_files = job.may_share_files();
            let planned = (may_share_files || matches!(task, EncodeTask::Assign(_))).then(|| plan(batch, job, task));
            // Planning a font again is quick, and keeps a library of them out of memory.
            let must_stay = may_share_files || jobs.len() == 1 || is_stdin(&job.input.path);
            let planned = planned.filter(|planned| must_stay || planned.is_err());
            let weight = planned.iter().flatten().map(Planned::weight).sum();
            ((job, planned), weight)
        };
        let mut turns = Vec::new();
        parallel::in_order(jobs, batch.threads, work, |turn| turns.push(turn));
        for (job, planned) in &turns {
            if let Some(Err(rename::Error::Map(problem))) = planned {
                return Err(format!("{problem} (in {}); nothing was written", job.input.path.display()).into());
            }
        }
        Ok(Self { batch, task, turns })
    }

    pub fn write(self, options: WriteOptions, on_result: impl FnMut(FileResult<EncodePlan>) + Send) -> Totals {
        let Self { batch, task, turns } = self;
        let planned = |job: &Job, earlier: Option<PlanResult>| earlier.unwrap_or_else(|| plan(batch, job, task));
        writing::write_all(batch, turns.into_iter(), options, planned, on_result)
    }
}

fn plan(batch: &Batch, job: &Job, task: EncodeTask) -> PlanResult {
    Planned::new(batch, job, open(job.input, batch.config, Input::snapshot)?, |file, faces| {
        task.plan(faces, file.source().map(|project| (project, &RealDisk as &dyn Disk)))
    })
}
