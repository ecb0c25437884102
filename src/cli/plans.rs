//! Prints the plans of a command that writes fonts, as they come, and then its summary.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use super::args::WriteArgs;
use super::console::{Console, Stdout};
use super::progress::Progress;
use super::status::Outcome;
use super::telling::{Format, PathSpelling};
use crate::font::Face;
use crate::report::human::{Captions, FamilyWriter, FontOutput, RowLimit};
use crate::report::json::Document;
use crate::report::{FamilyMember, font_title};
use crate::run::destinations::Job;
use crate::run::patch::Diff;
use crate::run::writing::{Delivery, Done, Procedure, Totals};
use crate::text::{count, listed, printable};

/// One face's plan, as it is printed.
pub trait Printable {
    fn account<'a>(&'a self, face: &'a Face) -> FontOutput<'a>;
    /// `files` are those of a source that change.
    fn to_json(&self, job: &Job, face: &Face, files: &[PathBuf]) -> impl serde::Serialize;
}

pub struct PlanPrinter<'a> {
    args: &'a WriteArgs,
    console: &'a Console,
    out: Stdout,
    document: Document,
    progress: Progress,
    teller: FamilyWriter,
    spelling: PathSpelling,
    /// Standard output is for diffs alone.
    shows_diffs: bool,
    outcome: io::Result<()>,
}

impl<'a> PlanPrinter<'a> {
    /// `given` are the paths of the command, which stand for so many files.
    pub fn new(args: &'a WriteArgs, captions: Captions, given: &[PathBuf], files: usize, console: &'a Console) -> Self {
        // A plan that is only printed is what was asked for, so all of it is shown.
        let brevity = match files {
            _ if args.verbosity.verbose || args.is_dry_run() => RowLimit::ALL,
            0 | 1 => RowLimit::rows(20),
            _ => RowLimit::rows(5),
        };
        Self {
            args,
            console,
            out: console.stdout(),
            document: Document::new("fonts"),
            teller: FamilyWriter::new(args.telling.medium(console), captions, brevity),
            spelling: args.telling.spelling(given),
            progress: Progress::new(files, args.verbosity.quiet),
            shows_diffs: false,
            outcome: Ok(()),
        }
    }

    /// Lets `write` write the fonts, and prints what it delivers.
    pub fn follow<P: Printable>(
        &mut self,
        write: impl FnOnce(Procedure, &mut (dyn FnMut(Delivery<P>) + Send)) -> Totals,
    ) -> Totals {
        let (WriteArgs { telling, verbosity, fast_woff2, .. }, progress) = (self.args, self.progress.clone());
        let procedure = Procedure {
            by_family: telling.groups_families() && !self.shows_diffs && !verbosity.quiet,
            makes_diffs: self.shows_diffs,
            packs_fast: *fast_woff2,
            on_packing: &|font, percent| progress.packing(font, percent),
        };
        write(procedure, &mut |delivery| self.file(delivery))
    }

    /// In place of plans, starting with this one.
    pub fn show_diffs(&mut self, first: &Diff) {
        self.shows_diffs = true;
        self.outcome = self.diff(first);
    }

    /// Exactly, so that it applies, unless it goes to a terminal.
    fn diff(&mut self, Diff { text, warning }: &Diff) -> io::Result<()> {
        warning.as_ref().inspect(|warning| self.console.warning(warning));
        if !io::stdout().is_terminal() {
            return self.out.write_all(text.as_bytes());
        }
        text.lines().try_for_each(|line| {
            writeln!(self.out, "{}", line.split('\t').map(printable).collect::<Vec<_>>().join("\t"))
        })
    }

    fn file(&mut self, delivery: Delivery<impl Printable>) {
        self.progress.clone().file_is_done(|| match delivery {
            Err(failure) => self.console.failure(failure),
            Ok(done) => {
                done.warning.as_ref().inspect(|warning| self.console.warning(warning));
                if self.outcome.is_ok() {
                    self.outcome = self.plans(done);
                }
            }
        });
    }

    /// A plan that is told by itself. Only the form that is wanted is made.
    pub fn one<'b, J: serde::Serialize>(
        &mut self,
        member: FamilyMember,
        account: impl FnOnce() -> FontOutput<'b>,
        json: impl FnOnce() -> J,
    ) {
        self.progress.end();
        if self.outcome.is_err() || self.shows_diffs {
            return;
        }
        if self.args.telling.is_json() {
            self.outcome = self.document.item(&mut self.out, &json());
        } else if !self.args.verbosity.quiet {
            let (member, mut account) = (self.spelling.member(&member), account());
            account.title = member.title();
            self.outcome = self.teller.font(&mut self.out, &member, account);
        }
    }

    fn plans(&mut self, done: &Done<impl Printable>) -> io::Result<()> {
        let Done { job, faces, saved, .. } = done;
        if self.shows_diffs {
            return self.diff(&saved.diff);
        }
        if self.args.telling.is_json() {
            return faces.iter().try_for_each(|(face, plan)| {
                self.document.item(&mut self.out, &plan.to_json(job, face, &saved.files))
            });
        }
        if self.args.verbosity.quiet {
            return Ok(());
        }
        let is_plain_text = self.args.telling.format == Format::Text;
        let tells_file_apart = is_plain_text && done.members.iter().all(|member| member.key.is_none());
        let copy = job.output.as_ref().filter(|&output| *output != job.input.path).map(|copy| self.spelling.of(copy));
        let arrow = copy.as_ref().map(|copy| format!(" -> {}", font_title(copy, None))).unwrap_or_default();
        let wrote_other_files =
            job.output.is_some() && saved.files.iter().any(|file| Some(file) != job.output.as_ref());
        let files = wrote_other_files
            .then(|| listed(&saved.files.iter().map(|file| self.spelling.of(file)).collect::<Vec<_>>()));
        let mut has_plans = false;
        for ((face, plan), member) in faces.iter().zip(&done.members) {
            let member = self.spelling.member(member);
            let mut account = plan.account(face);
            has_plans |= !account.is_empty();
            account.title = member.title() + &arrow;
            if !tells_file_apart {
                self.what_was_written(done, files.as_deref()).inspect(|remark| account.remark(remark));
            }
            self.teller.font(&mut self.out, &member, account)?;
        }
        let screen = self.console.screen;
        match files {
            _ if !tells_file_apart => {}
            Some(files) => screen.line(&mut self.out, &format!("Wrote {}.", printable(&files)))?,
            None if has_plans || copy.is_none() => {}
            None => {
                screen.line(&mut self.out, &format!("{}{arrow}  (unchanged)", font_title(&job.input.path, None)))?
            }
        }
        self.out.flush()
    }

    /// In words that a family's fonts can share. `files` are those of a source.
    fn what_was_written(
        &self,
        Done { job, changed_faces, .. }: &Done<impl Printable>,
        files: Option<&str>,
    ) -> Option<String> {
        let output = job.output.as_ref()?;
        let place = font_title(&self.spelling.of(job.folder.unwrap_or(output)), None);
        match (files, *output == job.input.path, changed_faces) {
            (Some(files), ..) => Some(format!("wrote {files}")),
            (_, true, 0) => None,
            (_, true, _) => Some("written in place".into()),
            (_, false, 0) => Some(format!("copied unchanged to {place}")),
            (_, false, _) => Some(format!("written to {place}")),
        }
    }

    /// `saved` tells of a file that was written besides the fonts.
    pub fn finish(mut self, totals: &Totals, sentences: Vec<String>, saved: Option<String>) -> Outcome<()> {
        self.progress.end();
        let (is_json, failures) = (self.args.telling.is_json(), totals.failures.len());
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
            let sentences: Vec<_> = sentences.into_iter().chain(failed).chain(saved).chain(hint).collect();
            match self.shows_diffs {
                true => sentences.iter().for_each(|sentence| self.console.remark(sentence)),
                false => self.teller.finish(&mut self.out, &sentences)?,
            }
        }
        Ok(self.out.flush()?)
    }
}
