//! Writes each font of a batch by its plans, whatever command made those.

use std::fmt::Display;
use std::path::Path;

use super::commit::{commit_font, is_in_place};
use super::destinations::Job;
use super::source_saving::{SavedSource, SourceSaver};
use super::{Batch, failure};
use crate::files::guard;
use crate::font::{self, Edit, Face, FontFile, NameSource, Packing};
use crate::parallel;
use crate::pipeline::{FontChange, Opened};
use crate::report::family::FamilyHint;
use crate::report::{Failure, FamilyMember};
use crate::source::{NewCodePoints, Project};

/// One face's plan.
pub trait FacePlan: Send {
    fn edits(&self, face: &Face) -> Vec<Edit>;
    /// For a source, which is edited glyph by glyph and not given a whole cmap.
    fn code_points(&self) -> NewCodePoints;
}

/// How a batch is written and reported.
#[derive(Clone, Copy)]
pub struct WriteOptions<'a> {
    /// The fonts come a family at a time.
    pub by_family: bool,
    /// Each source comes with a diff.
    pub makes_diffs: bool,
    pub packs_fast: bool,
    /// Gets an output that is being packed, and how many percent of it are done.
    pub on_packing: &'a (dyn Fn(&Path, usize) + Sync),
}

/// A file, with a plan for each of its faces that is wanted.
pub(super) struct Planned<P> {
    pub file: Opened,
    pub faces: Vec<Face>,
    pub plans: Vec<P>,
}

impl<P> Planned<P> {
    pub fn new<E: From<font::Error>>(
        batch: &Batch,
        job: &Job,
        file: Opened,
        plan: impl FnOnce(&Opened, &[Face]) -> Result<Vec<P>, E>,
    ) -> Result<Self, E> {
        let faces = batch.faces(job.input, &file)?;
        Ok(Self { plans: plan(&file, &faces)?, file, faces })
    }

    /// An estimate of its memory, by which [`parallel`] limits the results that wait.
    pub fn weight(&self) -> usize {
        let glyphs: usize = self.faces.iter().map(Face::glyph_count).sum();
        match &self.file {
            Opened::Font(file) => glyphs + file.bytes().size() / 1000,
            // A glyph's outlines take some kilobytes of text.
            Opened::Source(_) => 10 * glyphs,
        }
    }
}

/// One file that was planned, and written if that was asked for.
pub struct WrittenFile<'a, P> {
    pub job: &'a Job<'a>,
    pub faces: Vec<(Face, P)>,
    /// One for each face.
    pub members: Vec<FamilyMember>,
    pub changed_faces: usize,
    pub warning: Option<String>,
    /// Empty for a compiled font.
    pub saved: SavedSource,
}

pub type FileResult<'a, P> = Result<&'a WrittenFile<'a, P>, &'a Failure>;

#[derive(Default)]
pub struct Totals {
    pub fonts: usize,
    pub changed_fonts: usize,
    pub failures: Vec<Failure>,
}

/// Each job comes with the state that `planned` needs.
pub(super) fn write_all<'a, T: Send, P: FacePlan, E: Display>(
    batch: &Batch,
    turns: impl Iterator<Item = (&'a Job<'a>, T)>,
    options: WriteOptions,
    planned: impl Fn(&Job, T) -> Result<Planned<P>, E> + Sync,
    mut on_result: impl FnMut(FileResult<P>) + Send,
) -> Totals {
    let work = |((job, state), hint): ((&'a Job, T), FamilyHint)| match planned(job, state) {
        Ok(planned) => {
            let weight = planned.weight();
            (write(job, hint, planned, options).map_err(|error| failure(&job.input.path, error)), weight)
        }
        Err(error) => (Err(failure(&job.input.path, error)), 0),
    };
    let turns = Vec::from_iter(turns);
    let order = super::families::order(options.by_family, turns.iter().map(|(job, _)| job.input), batch.threads);
    let (mut totals, mut sources) = (Totals::default(), SourceSaver::new(options.makes_diffs));
    parallel::in_order_by_group(order.arrange(turns), FamilyHint::group_of, batch.threads, work, |result| {
        let result = result.and_then(|(done, source)| match source {
            Some(project) => save_source(done, project, &mut sources),
            None => Ok(done),
        });
        on_result(result.as_ref());
        match result {
            Err(failure) => totals.failures.push(failure),
            Ok(done) => {
                totals.fonts += done.faces.len();
                totals.changed_fonts += done.changed_faces;
            }
        }
    });
    totals
}

/// Writes a font. A source is returned instead, as sources share files and are saved one at a time.
fn write<'a, P: FacePlan>(
    job: &'a Job,
    hint: FamilyHint,
    planned: Planned<P>,
    options: WriteOptions,
) -> font::Result<(WrittenFile<'a, P>, Option<Project>)> {
    let Planned { file, faces, plans } = planned;
    let members = hint.members(&job.input.path, &faces, file.face_count() > 1);
    let edits: Vec<_> = plans.iter().zip(&faces).map(|(plan, face)| plan.edits(face)).collect();
    let changed_faces = edits.iter().filter(|edits| !edits.is_empty()).count();
    let (warning, source) = match file {
        Opened::Font(file) => (write_font(job, &file, &faces, edits, options)?, None),
        Opened::Source(project) => (None, Some(project)),
    };
    let faces = faces.into_iter().zip(plans).collect();
    Ok((WrittenFile { job, faces, members, changed_faces, warning, saved: SavedSource::default() }, source))
}

fn save_source<'a, P: FacePlan>(
    done: WrittenFile<'a, P>,
    project: Project,
    saver: &mut SourceSaver,
) -> Result<WrittenFile<'a, P>, Failure> {
    let new_names = |(face, plan): &(Face, P)| match plan.edits(face).first() {
        Some(Edit::Names { names, .. }) => names.clone(),
        _ => face.table.names.clone(),
    };
    let names: Vec<_> = done.faces.iter().map(new_names).collect();
    let planned: Vec<_> =
        done.faces.iter().zip(&names).map(|((face, plan), names)| (face, &**names, plan.code_points())).collect();
    let saved = saver.save(done.job, project, planned).map_err(|error| failure(&done.job.input.path, error))?;
    Ok(WrittenFile { saved, ..done })
}

/// Returns a warning, if there is one.
fn write_font(
    job: &Job,
    file: &FontFile,
    faces: &[Face],
    edits: Vec<Vec<Edit>>,
    options: WriteOptions,
) -> font::Result<Option<String>> {
    let change = FontChange::new(file, faces, edits);
    match &job.output {
        Some(output) if change.is_empty() && is_in_place(&job.input.path, output) => {}
        Some(output) => {
            let progress = &|percent| (options.on_packing)(output, percent);
            let verified = change.verify(Packing { is_fast: options.packs_fast, progress })?;
            commit_font(&verified, &job.input.path, output)?;
        }
        None if faces.iter().all(|face| face.table.source == NameSource::Type1) => {}
        None => change.check()?,
    }
    let other_extension = job.output.as_ref().filter(|output| output.extension() != job.input.path.extension());
    let kind = || format!("a .{} font; glyphlint converts none", file.extensions().join(" or ."));
    Ok(other_extension.and_then(|output| guard::broken_promise(output, file.extensions(), &kind())))
}
