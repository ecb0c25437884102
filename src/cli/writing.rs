//! Runs a command that writes fonts: plans and saves each file, and prints the plans and a summary.

use std::fs;
use std::io::{self, Write};

use super::args::{InputArgs, TextOrJson, WriteArgs};
use super::console::Console;
use super::destinations::Job;
use super::saving::{cannot_write, save};
use super::{Fatal, Outcome, parallel};
use crate::font::{self, Edit, Face};
use crate::rename::Change;
use crate::report::json::Document;
use crate::report::{Palette, font_title};
use crate::text::{count, printable};

/// One face's plan, as a command that writes fonts must be able to use it.
pub trait Planned: Send {
    fn edit(&self, face: &Face) -> Option<Edit>;
    /// The number of renames or entries.
    fn size(&self) -> usize;
    fn write_text(
        &self,
        out: &mut dyn Write,
        heading: &str,
        face: &Face,
        limit: usize,
        palette: Palette,
    ) -> io::Result<()>;
    fn to_json(&self, job: &Job, face: &Face) -> impl serde::Serialize;
}

#[derive(Default)]
pub struct Totals {
    pub fonts: usize,
    pub changed_fonts: usize,
    pub changes: usize,
    pub failures: usize,
}

/// One file that was planned, and written if that was asked for.
struct Done<P> {
    planned: Vec<(Face, P)>,
    in_collection: bool,
    changed_faces: usize,
}

pub struct Writer<'a> {
    pub input: &'a InputArgs,
    pub write: &'a WriteArgs,
    pub console: &'a Console,
}

impl Writer<'_> {
    pub fn is_dry_run(&self) -> bool {
        self.write.output.is_none() && self.write.out_dir.is_none() && !self.write.in_place
    }

    /// Plans and writes each file, prints its plans, and lets `observe` see them. `summary` has the last word.
    pub fn run<P: Planned, S: Send>(
        &self,
        jobs: &[Job],
        plan: impl Fn(&Job, &[Face]) -> font::Result<Vec<P>> + Sync,
        state: &mut S,
        observe: impl Fn(&mut S, &P) + Sync,
        summary: impl FnOnce(&S, &Totals) -> Vec<String>,
    ) -> Outcome<Totals> {
        let (is_json, verbosity) = (self.write.format == TextOrJson::Json, &self.write.verbosity);
        // A plan that is only printed is what was asked for, so all of it is shown.
        let limit = if verbosity.verbose || self.is_dry_run() {
            usize::MAX
        } else if jobs.len() > 1 {
            5
        } else {
            20
        };
        let (mut out, mut document) = (self.console.stdout(), Document::new("fonts"));
        let (mut totals, mut failures, mut printing) = (Totals::default(), Vec::new(), Ok(()));
        let progress = self.console.progress(jobs.len(), verbosity.quiet);
        let work = |job| {
            let result = self.write_font(job, &plan);
            progress.inc(1);
            let weight =
                result.as_ref().map_or(0, |done| done.planned.iter().map(|(face, _)| face.glyph_count()).sum());
            ((job, result), weight)
        };
        let mut print = |job: &Job, face: &Face, plan: &P, in_collection: bool| match (is_json, verbosity.quiet) {
            (true, _) => document.item(&mut out, &plan.to_json(job, face)),
            (_, true) => Ok(()),
            _ => {
                let destination = job.output.as_ref().filter(|&output| *output != job.input.path);
                let destination = destination.map(|output| format!(" -> {}", printable(&output.to_string_lossy())));
                let heading =
                    font_title(&job.input.path, in_collection.then_some(face.index)) + &destination.unwrap_or_default();
                plan.write_text(&mut out, &heading, face, limit, self.console.palette).and_then(|()| out.flush())
            }
        };
        parallel::in_order(jobs, self.input.jobs, work, |(job, result)| {
            progress.suspend(|| match result {
                Err(error) => failures.push(self.console.failure(&job.input.path, error)),
                Ok(Done { planned, in_collection, changed_faces }) => {
                    totals.changed_fonts += changed_faces;
                    for (face, plan) in &planned {
                        totals.fonts += 1;
                        totals.changes += plan.size();
                        observe(state, plan);
                        if printing.is_ok() {
                            printing = print(job, face, plan, in_collection);
                        }
                    }
                }
            });
        });
        progress.finish_and_clear();
        printing?;
        totals.failures = failures.len();
        if is_json {
            document.finish(&mut out, &serde_json::json!({ "failures": failures }))?;
        } else if !verbosity.quiet && (totals.fonts > 0 || totals.failures > 1) {
            // A lone failure has had its message and needs no summary.
            let failed = (totals.failures > 0).then(|| format!("{} failed.", count(totals.failures, "file")));
            let hint = (self.is_dry_run() && totals.changed_fonts > 0)
                .then(|| "Nothing was written: add -o FILE, --out-dir DIR or --in-place.".into());
            summary(state, &totals)
                .into_iter()
                .chain(failed)
                .chain(hint)
                .try_for_each(|line| writeln!(out, "{line}"))?;
        }
        out.flush().map_err(Fatal::from).map(|()| totals)
    }

    fn write_font<P: Planned>(
        &self,
        job: &Job,
        plan: impl Fn(&Job, &[Face]) -> font::Result<Vec<P>>,
    ) -> font::Result<Done<P>> {
        let file = job.input.snapshot()?;
        let faces = file.faces(self.input.face)?;
        let plans = plan(job, &faces)?;
        let change = Change::new(&file, &faces, plans.iter().zip(&faces).map(|(plan, face)| plan.edit(face)));
        match &job.output {
            Some(output) => {
                if self.write.out_dir.is_some() {
                    fs::create_dir_all(output.parent().unwrap_or(output))
                        .map_err(|error| cannot_write(output, &error))?;
                }
                save(&file, &change, &job.input.path, output)?;
            }
            None if faces.iter().all(|face| face.table.source == font::NameSource::Type1) => {}
            None => change.check()?,
        }
        let changed_faces = change.face_count();
        Ok(Done {
            planned: faces.into_iter().zip(plans).collect(),
            in_collection: file.face_count() > 1,
            changed_faces,
        })
    }
}
