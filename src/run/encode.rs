//! Runs `encode` on a batch.

use super::Batch;
use super::destinations::Job;
use super::writing::{self, FacePlan, FileResult, Planned, Totals, WriteOptions};
use crate::font::{Edit, Face};
use crate::pipeline::Opened;
use crate::rename::encode::{EncodeChoices, EncodePlan};

impl FacePlan for EncodePlan {
    fn edit(&self, face: &Face) -> Option<Edit> {
        EncodePlan::edit(self, face)
    }

    fn size(&self) -> usize {
        self.additions.len()
    }
}

pub fn run(
    batch: &Batch,
    jobs: &[Job],
    choices: EncodeChoices,
    options: WriteOptions,
    on_result: impl FnMut(FileResult<EncodePlan>) + Send,
) -> Totals {
    let planned = |job: &Job, ()| {
        let file = Opened::Font(job.input.snapshot()?);
        Planned::new(batch, job, file, |_, faces| faces.iter().map(|face| EncodePlan::new(face, choices)).collect())
    };
    writing::write_all(batch, jobs.iter().map(|job| (job, ())), options, planned, on_result)
}
