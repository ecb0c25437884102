//! Writes each font of a batch by its plans, whatever command made those.

use std::fmt::Display;
use std::num::NonZeroUsize;

use super::destinations::Job;
use super::saving::save;
use super::{Batch, failure, parallel};
use crate::files::guard;
use crate::font::{self, Edit, Face, FontFile, NameSource};
use crate::rename::Change;
use crate::report::Failure;

/// One face's plan.
pub trait Editing: Send {
    fn edit(&self, face: &Face) -> Option<Edit>;
    /// The number of renames or entries.
    fn size(&self) -> usize;
}

/// A file, with a plan for each of its faces that is wanted.
pub(super) struct Planned<P> {
    pub file: FontFile,
    pub faces: Vec<Face>,
    pub plans: Vec<P>,
}

impl<P> Planned<P> {
    pub fn new<E: From<font::Error>>(
        batch: &Batch,
        job: &Job,
        plan: impl FnOnce(&FontFile, &[Face]) -> Result<Vec<P>, E>,
    ) -> Result<Self, E> {
        let file = job.input.snapshot()?;
        let faces = batch.faces(job.input, &file)?;
        Ok(Self { plans: plan(&file, &faces)?, file, faces })
    }

    /// As [`parallel`] counts it.
    pub fn weight(&self) -> usize {
        self.faces.iter().map(Face::glyph_count).sum::<usize>() + self.file.bytes().size() / 1000
    }
}

/// One file that was planned, and written if that was asked for.
pub struct Done<'a, P> {
    pub job: &'a Job<'a>,
    pub faces: Vec<(Face, P)>,
    pub in_collection: bool,
    pub changed_faces: usize,
    pub warning: Option<String>,
}

pub type Delivery<'a, P> = Result<&'a Done<'a, P>, &'a Failure>;

#[derive(Default)]
pub struct Totals {
    pub fonts: usize,
    pub changed_fonts: usize,
    pub changes: usize,
    pub failures: Vec<Failure>,
}

/// Each job comes with something for `planned` to go on.
pub(super) fn write_all<'a, T: Send, P: Editing, E: Display>(
    turns: impl ExactSizeIterator<Item = (&'a Job<'a>, T)> + Send,
    threads: Option<NonZeroUsize>,
    planned: impl Fn(&Job, T) -> Result<Planned<P>, E> + Sync,
    mut deliver: impl FnMut(Delivery<P>) + Send,
) -> Totals {
    let work = |(job, start): (&'a Job, T)| match planned(job, start) {
        Ok(planned) => {
            let weight = planned.weight();
            (write(job, planned).map_err(|error| failure(&job.input.path, error)), weight)
        }
        Err(error) => (Err(failure(&job.input.path, error)), 0),
    };
    let mut totals = Totals::default();
    parallel::in_order(turns, threads, work, |result| {
        deliver(result.as_ref());
        match result {
            Err(failure) => totals.failures.push(failure),
            Ok(done) => {
                totals.fonts += done.faces.len();
                totals.changed_fonts += done.changed_faces;
                totals.changes += done.faces.iter().map(|(_, plan)| plan.size()).sum::<usize>();
            }
        }
    });
    totals
}

fn write<'a, P: Editing>(job: &'a Job, Planned { file, faces, plans }: Planned<P>) -> font::Result<Done<'a, P>> {
    let change = Change::new(&file, &faces, plans.iter().zip(&faces).map(|(plan, face)| plan.edit(face)));
    match &job.output {
        Some(output) => save(&file, &change, &job.input.path, output)?,
        None if faces.iter().all(|face| face.table.source == NameSource::Type1) => {}
        None => change.check()?,
    }
    let other_extension = job.output.as_ref().filter(|output| output.extension() != job.input.path.extension());
    let kind = || format!("a .{} font; glyphlint converts none", file.extensions().join(" or ."));
    let warning = other_extension.and_then(|output| guard::broken_promise(output, file.extensions(), &kind()));
    let (changed_faces, in_collection) = (change.face_count(), file.face_count() > 1);
    Ok(Done { job, faces: faces.into_iter().zip(plans).collect(), in_collection, changed_faces, warning })
}
