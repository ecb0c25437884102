//! Runs `encode` on a batch.

use super::Batch;
use super::destinations::Job;
use super::writing::{self, Delivery, Editing, Planned, Procedure, Totals};
use crate::font::{Edit, Face};
use crate::pipeline::Opened;
use crate::rename::encode::{EncodeChoices, EncodePlan};

impl Editing for EncodePlan {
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
    procedure: Procedure,
    deliver: impl FnMut(Delivery<EncodePlan>) + Send,
) -> Totals {
    let planned = |job: &Job, ()| {
        let file = Opened::Font(job.input.snapshot()?);
        Planned::new(batch, job, file, |_, faces| faces.iter().map(|face| EncodePlan::new(face, choices)).collect())
    };
    writing::write_all(batch, jobs.iter().map(|job| (job, ())), procedure, planned, deliver)
}
