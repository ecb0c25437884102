//! Prints the plans of a command that writes fonts, as they come, and then its summary.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use super::args::WriteArgs;
use super::console::Console;
use super::display::{FontPrinter, Format, ShownPaths};
use super::progress::Progress;
use super::status::Outcome;
use crate::font::Face;
use crate::report::human::{Captions, FontOutput, RowLimit};
use crate::report::{FamilyMember, font_title};
use crate::run::destinations::Job;
use crate::run::patch::Diff;
use crate::run::writing::{FileResult, Totals, WriteOptions, WrittenFile};
use crate::text::{count, listed, printable};

/// One face's plan, as it is printed.
pub trait PrintablePlan {
    fn output<'a>(&'a self, face: &'a Face) -> FontOutput<'a>;
    /// `files` are those of a source that change.
    fn to_json(&self, job: &Job, face: &Face, files: &[PathBuf]) -> impl serde::Serialize;
}

pub struct PlanPrinter<'a> {
    args: &'a WriteArgs,
    console: &'a Console,
    printer: FontPrinter,
    progress: Progress,
    /// Standard output is for diffs alone.
    shows_diffs: bool,
}

impl<'a> PlanPrinter<'a> {
    /// `given` are the paths on the command line, and `files` is the number of files found under them.
    pub fn new(args: &'a WriteArgs, captions: Captions, given: &[PathBuf], files: usize, console: &'a Console) -> Self {
        // In a dry run the plan is the result, so all of it is shown.
        let row_limit = match files {
            _ if args.verbosity.verbose || args.is_dry_run() => RowLimit::ALL,
            0 | 1 => RowLimit::per_section(20),
            _ => RowLimit::per_section(5),
        };
        let printer = FontPrinter::new(&args.display, given, captions, row_limit, console);
        Self { args, console, printer, progress: Progress::new(files, args.verbosity.quiet), shows_diffs: false }
    }

    /// Calls `write`, and prints each file's result as it arrives.
    pub fn follow<P: PrintablePlan>(
        &mut self,
        write: impl FnOnce(WriteOptions, &mut (dyn FnMut(FileResult<P>) + Send)) -> Totals,
    ) -> Totals {
        let (WriteArgs { display, verbosity, fast_woff2, .. }, progress) = (self.args, self.progress.clone());
        let options = WriteOptions {
            by_family: display.groups_families() && !verbosity.quiet,
            makes_diffs: self.shows_diffs,
            packs_fast: *fast_woff2,
            on_packing: &|font, percent| progress.packing(font, percent),
        };
        write(options, &mut |result| self.file(result))
    }

    /// Prints diffs instead of plans from here on, starting with this one.
    pub fn show_diffs(&mut self, first: &Diff) {
        self.shows_diffs = true;
        self.diff(first);
    }

    /// Prints the exact bytes, so that the patch applies. On a terminal, control characters are escaped.
    fn diff(&mut self, Diff { text, warning }: &Diff) {
        warning.as_ref().inspect(|warning| self.console.warning(warning));
        let escaped = |line: &str| line.split('\t').map(printable).collect::<Vec<_>>().join("\t");
        self.printer.print(|out| match io::stdout().is_terminal() {
            true => text.lines().try_for_each(|line| writeln!(out, "{}", escaped(line))),
            false => out.write_all(text.as_bytes()),
        });
    }

    fn shows_plans(&self) -> bool {
        !self.shows_diffs && (self.args.display.is_json() || !self.args.verbosity.quiet)
    }

    fn file(&mut self, result: FileResult<impl PrintablePlan>) {
        self.progress.clone().file_is_done(|| match result {
            Err(failure) => self.console.failure(failure),
            Ok(done) => {
                done.warning.as_ref().inspect(|warning| self.console.warning(warning));
                if self.shows_plans() {
                    self.plans(done);
                } else if self.shows_diffs {
                    self.diff(&done.saved.diff);
                }
            }
        });
    }

    /// Prints the plan for one source's working names.
    pub fn one<'b, J: serde::Serialize>(
        &mut self,
        member: FamilyMember,
        font_output: impl FnOnce(&ShownPaths) -> FontOutput<'b>,
        json: impl FnOnce() -> J,
    ) {
        self.progress.end();
        if self.shows_plans() {
            self.printer.font(&member, json, font_output);
        }
    }

    fn plans(&mut self, done: &WrittenFile<impl PrintablePlan>) {
        let WrittenFile { job, faces, saved, .. } = done;
        let is_plain_text = self.args.display.format == Format::Text;
        let is_reported_alone = is_plain_text && done.members.iter().all(|member| member.key.is_none());
        let copy =
            job.output.as_ref().filter(|&output| *output != job.input.path).map(|copy| self.printer.paths.of(copy));
        let arrow = copy.as_ref().map(|copy| format!(" -> {}", font_title(copy, None))).unwrap_or_default();
        let wrote_other_files =
            job.output.is_some() && saved.files.iter().any(|file| Some(file) != job.output.as_ref());
        let files = wrote_other_files
            .then(|| listed(&saved.files.iter().map(|file| self.printer.paths.of(file)).collect::<Vec<_>>()));
        let mut has_plans = false;
        for ((face, plan), member) in faces.iter().zip(&done.members) {
            let remark = self.what_was_written(done, files.as_deref()).filter(|_| !is_reported_alone);
            let output = |paths: &ShownPaths| {
                let mut output = plan.output(face);
                has_plans |= !output.is_empty();
                output.title = paths.member(member).title() + &arrow;
                remark.inspect(|remark| output.remark(remark));
                output
            };
            self.printer.font(member, || plan.to_json(job, face, &saved.files), output);
        }
        let last_line = match files {
            _ if !is_reported_alone => None,
            Some(files) => Some(format!("Wrote {}.", printable(&files))),
            None if has_plans || copy.is_none() => None,
            None => Some(format!("{}{arrow}  (unchanged)", font_title(&job.input.path, None))),
        };
        self.printer.print(|out| last_line.map_or(Ok(()), |line| self.console.screen.line(out, &line)));
        self.printer.print(Write::flush);
    }

    /// Leaves out the font's own file name, so that a family can share the sentence. `files` are those of a source.
    fn what_was_written(
        &self,
        WrittenFile { job, changed_faces, .. }: &WrittenFile<impl PrintablePlan>,
        files: Option<&str>,
    ) -> Option<String> {
        let output = job.output.as_ref()?;
        let destination = font_title(&self.printer.paths.of(job.folder.unwrap_or(output)), None);
        match (files, *output == job.input.path, changed_faces) {
            (Some(files), ..) => Some(format!("wrote {files}")),
            (_, true, 0) => None,
            (_, true, _) => Some("written in place".into()),
            (_, false, 0) => Some(format!("copied unchanged to {destination}")),
            (_, false, _) => Some(format!("written to {destination}")),
        }
    }

    /// `saved` is the sentence about an exported map.
    pub fn finish(self, totals: &Totals, sentences: Vec<String>, saved: Option<String>) -> Outcome<()> {
        self.progress.end();
        let (is_json, failures) = (self.args.display.is_json(), totals.failures.len());
        // A lone failure has had its message and needs no summary.
        let has_summary = !is_json && !self.args.verbosity.quiet && (totals.fonts > 0 || failures > 1);
        if let Some(saved) = saved.as_ref().filter(|_| !has_summary && !self.args.verbosity.quiet) {
            self.console.remark(saved);
        }
        let json = serde_json::json!({ "failures": totals.failures });
        if is_json {
            return Ok(self.printer.finish(&json, &[])?);
        } else if !has_summary {
            return Ok(self.printer.flush()?);
        }
        let failed = (failures > 0).then(|| format!("{} failed.", count(failures, "file")));
        let unwritten = if saved.is_some() && !self.shows_diffs { "No font" } else { "Nothing" };
        let why = match (self.shows_diffs, &saved) {
            _ if self.args.dry_run => "this is a dry run",
            (true, Some(_)) => "leave out --diff",
            (true, None) => "give -o FILE, --out-dir DIR or --in-place instead of --diff",
            (false, _) => "add -o FILE, --out-dir DIR or --in-place",
        };
        let hint =
            (self.args.is_dry_run() && totals.changed_fonts > 0).then(|| format!("{unwritten} was written: {why}."));
        let sentences: Vec<_> = sentences.into_iter().chain(failed).chain(saved).chain(hint).collect();
        if !self.shows_diffs {
            return Ok(self.printer.finish(&json, &sentences)?);
        }
        self.printer.flush()?;
        sentences.iter().for_each(|sentence| self.console.remark(sentence));
        Ok(())
    }
}
