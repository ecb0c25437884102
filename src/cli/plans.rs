//! Prints the plans of a command that writes fonts, as they come, and then its summary.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use indicatif::ProgressBar;

use super::args::{TextOrJson, WriteArgs};
use super::console::{Console, Stdout};
use super::status::Outcome;
use crate::font::Face;
use crate::report::json::Document;
use crate::report::{Palette, font_title};
use crate::run::destinations::Job;
use crate::run::source_saving::listed;
use crate::run::writing::{Delivery, Done, Totals};
use crate::text::{count, printable};

/// One face's plan, as it is printed.
pub trait Printable {
    /// Writes nothing for a plan with nothing to say. `limit` is the most rows of each kind.
    fn write_text(
        &self,
        out: &mut dyn Write,
        heading: &str,
        face: &Face,
        limit: usize,
        palette: Palette,
    ) -> io::Result<()>;
    /// `files` are those of a source that change.
    fn to_json(&self, job: &Job, face: &Face, files: &[PathBuf]) -> impl serde::Serialize;
}

pub struct PlanPrinter<'a> {
    args: &'a WriteArgs,
    console: &'a Console,
    out: Stdout,
    document: Document,
    progress: ProgressBar,
    limit: usize,
    /// Standard output is for diffs alone.
    shows_diffs: bool,
    outcome: io::Result<()>,
}

impl<'a> PlanPrinter<'a> {
    pub fn new(args: &'a WriteArgs, files: usize, console: &'a Console) -> Self {
        // A plan that is only printed is what was asked for, so all of it is shown.
        let limit = match files {
            _ if args.verbosity.verbose || args.is_dry_run() => usize::MAX,
            0 | 1 => 20,
            _ => 5,
        };
        let (out, progress) = (console.stdout(), console.progress(files, args.verbosity.quiet));
        Self {
            args,
            console,
            out,
            document: Document::new("fonts"),
            progress,
            limit,
            shows_diffs: false,
            outcome: Ok(()),
        }
    }

    /// In place of plans, starting with this one.
    pub fn show_diffs(&mut self, first: &str) {
        self.shows_diffs = true;
        self.outcome = self.diff(first);
    }

    /// Exactly, so that it applies, unless it goes to a terminal.
    fn diff(&mut self, diff: &str) -> io::Result<()> {
        if !io::stdout().is_terminal() {
            return self.out.write_all(diff.as_bytes());
        }
        diff.lines().try_for_each(|line| {
            writeln!(self.out, "{}", line.split('\t').map(printable).collect::<Vec<_>>().join("\t"))
        })
    }

    pub fn file(&mut self, delivery: Delivery<impl Printable>) {
        self.progress.inc(1);
        self.progress.clone().suspend(|| match delivery {
            Err(failure) => self.console.failure(failure),
            Ok(done) => {
                done.warning.as_ref().inspect(|warning| self.console.warning(warning));
                if self.outcome.is_ok() {
                    self.outcome = self.plans(done);
                }
            }
        });
    }

    fn plans(&mut self, done: &Done<impl Printable>) -> io::Result<()> {
        let Done { job, faces, saved, .. } = done;
        if self.shows_diffs {
            return self.diff(&saved.diff);
        }
        if self.args.format == TextOrJson::Json {
            return faces.iter().try_for_each(|(face, plan)| {
                self.document.item(&mut self.out, &plan.to_json(job, face, &saved.files))
            });
        }
        if self.args.verbosity.quiet {
            return Ok(());
        }
        let copy = job.output.as_ref().filter(|&output| *output != job.input.path);
        let arrow = copy.map(|output| format!(" -> {}", printable(&output.to_string_lossy()))).unwrap_or_default();
        let mut text = Vec::new();
        for (face, plan) in faces {
            let heading = font_title(&job.input.path, done.in_collection.then_some(face.index)) + &arrow;
            plan.write_text(&mut text, &heading, face, self.limit, self.console.palette)?;
        }
        if job.output.is_some() && saved.files.iter().any(|file| Some(file) != job.output.as_ref()) {
            writeln!(text, "Wrote {}.", printable(&listed(&saved.files)))?;
        }
        if text.is_empty() && copy.is_some() {
            writeln!(text, "{}{arrow}  (unchanged)", font_title(&job.input.path, None))?;
        }
        self.out.write_all(&text).and_then(|()| self.out.flush())
    }

    /// `saved` tells of a file that was written besides the fonts.
    pub fn finish(mut self, totals: &Totals, sentences: Vec<String>, saved: Option<String>) -> Outcome<()> {
        self.progress.finish_and_clear();
        let (is_json, failures) = (self.args.format == TextOrJson::Json, totals.failures.len());
        // A lone failure has had its message and needs no summary.
        let has_summary = !is_json && !self.args.verbosity.quiet && (totals.fonts > 0 || failures > 1);
        if let Some(saved) = saved.as_ref().filter(|_| !has_summary && !self.args.verbosity.quiet) {
            self.console.remark(saved);
        }
        self.outcome?;
        self.out.flush()?;
        if is_json {
            self.document.finish(&mut self.out, &serde_json::json!({ "failures": totals.failures }))?;
        } else if has_summary {
            let failed = (failures > 0).then(|| format!("{} failed.", count(failures, "file")));
            let unwritten = if saved.is_some() && !self.shows_diffs { "No font" } else { "Nothing" };
            let why = if self.args.dry_run { "this is a dry run" } else { "add -o FILE, --out-dir DIR or --in-place" };
            let hint = (self.args.is_dry_run() && totals.changed_fonts > 0)
                .then(|| format!("{unwritten} was written: {why}."));
            for sentence in sentences.into_iter().chain(failed).chain(saved).chain(hint) {
                match self.shows_diffs {
                    true => self.console.remark(&sentence),
                    false => writeln!(self.out, "{}", printable(&sentence))?,
                }
            }
        }
        Ok(self.out.flush()?)
    }
}
