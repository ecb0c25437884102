//! What `rename` and `fix` have in common: running their task, and printing what came of it.

use std::path::PathBuf;

use super::args::{ExportArgs, InputArgs, WriteArgs};
use super::console::Console;
use super::plans::{PlanPrinter, PrintablePlan};
use super::status::{Fatal, Outcome, Status};
use crate::config::Config;
use crate::font::Face;
use crate::pipeline::{PlanOutcome, Renaming, Task};
use crate::rename::map::{FontEntry, Map, NameMap};
use crate::report::human::FontOutput;
use crate::report::plan_totals::PlanTotals;
use crate::report::plans;
use crate::run::destinations::{self, Job};
use crate::run::export::{Exported, Exporter};
use crate::run::patch::Diff;
use crate::run::renaming::Renamer;
use crate::run::writing::Totals;
use crate::text::{count, grouped};

impl PrintablePlan for Renaming {
    fn output<'a>(&'a self, face: &'a Face) -> FontOutput<'a> {
        plans::output(face, &self.plan)
    }

    fn to_json(&self, job: &Job, face: &Face, files: &[PathBuf]) -> impl serde::Serialize {
        FontEntry {
            unmatched_entries: self.outcome.map.map(|outcome| outcome.unmatched),
            files: files.iter().map(|file| file.to_string_lossy().into()).collect(),
            ..FontEntry::new(&job.input.path, job.output.as_deref(), face, &self.plan)
        }
    }
}

pub struct Run<'a> {
    pub input: &'a InputArgs,
    pub write: &'a WriteArgs,
    pub export: &'a ExportArgs,
    pub config: &'a Config,
    pub console: &'a Console,
}

impl Run<'_> {
    /// `is_map_only` is true if the task has a map file and no scheme.
    pub fn execute(&self, task: Task, map: Option<&Map>, is_map_only: bool) -> Outcome {
        let Self { write, config, console, .. } = *self;
        let warn = |warning: &str| console.warning(warning);
        let batch = self.input.batch(config, config.walks_sources(), write.out_dir.as_deref());
        let jobs = destinations::jobs(&batch, write.destination())?;
        let ExportArgs { export_map, export_format: format, diff } = self.export;
        let unexported = export_map.as_deref().filter(|_| write.dry_run && !diff);
        if *diff && export_map.is_none() && jobs.iter().all(Job::is_compiled_font) {
            let problem = "--diff is for sources, and for --export-map into one; without it, the plan is printed";
            return Err(Fatal(problem.into()));
        }
        let export = export_map.as_deref().filter(|_| unexported.is_none());
        let export = export.map(|path| Exporter::start(path, *format, *diff, &jobs, config, &warn));
        let mut renamer = Renamer::new(&batch, &jobs, task, map);
        let exported = renamer.prepare(export.transpose()?, is_map_only, &warn)?;

        let mut printer = PlanPrinter::new(write, plans::CAPTIONS, &self.input.paths, jobs.len(), console);
        if *diff {
            printer
                .show_diffs(exported.as_ref().and_then(|exported| exported.diff.as_ref()).unwrap_or(&Diff::default()));
        }
        let (mut outcome, mut counts) = (PlanOutcome::default(), PlanTotals::default());
        let totals = printer.follow(|options, print| {
            renamer.write(options, |result| {
                for ((face, renaming), member) in result.iter().flat_map(|done| done.faces.iter().zip(&done.members)) {
                    outcome.add(renaming.outcome);
                    counts.add(member, face, renaming);
                }
                print(result);
            })
        });

        unexported.inspect(|path| console.note(&format!("{} is not written under --dry-run", path.display())));
        let saved = exported.map(|exported| self.report_export(exported));
        printer.finish(&totals, self.sentences(&totals, &outcome, &counts), saved)?;
        if let Some(map) = map.and_then(Map::by_name).filter(|_| outcome.map.is_some()) {
            self.report_unmatched(map);
        }
        console.passed_over(&batch.passed_over, write.verbosity.quiet);
        console.unmatched(config, write.verbosity.quiet);
        let fails = self.fails(&outcome);
        if fails && write.verbosity.quiet {
            what_is_left(counts.left, fails).inspect(|sentence| console.remark(sentence));
        }
        Ok(Status::of(fails, !totals.failures.is_empty()))
    }

    fn fails(&self, outcome: &PlanOutcome) -> bool {
        self.config.fail_on().is_met_by(outcome.worst_left())
    }

    /// Prints the export's warnings, and returns its sentence for the summary.
    pub(super) fn report_export(&self, Exported { path, written, warnings, diff }: Exported) -> String {
        let shown = if self.write.verbosity.verbose { warnings.len() } else { warnings.len().min(20) };
        warnings[..shown].iter().for_each(|warning| self.console.warning(warning));
        if let more @ 1.. = warnings.len() - shown {
            self.console.warning(&format!("{}: {} more; --verbose lists them", path.display(), grouped(more)));
        }
        match written {
            Some(what) if diff.is_some() => format!("Would write {}: {what}.", path.display()),
            Some(what) => format!("Wrote {}: {what}.", path.display()),
            None => format!("Nothing to change in {}, which is left as it was.", path.display()),
        }
    }

    /// Families share a map, so rows for glyphs that these fonts lack are listed only with `--verbose`.
    pub(super) fn report_unmatched(&self, map: &NameMap) {
        for entry in map.unmatched() {
            let message = format!("{}: {}", entry.origin, entry.problem);
            if entry.is_particular {
                self.console.warning(&message);
            } else if self.write.verbosity.verbose {
                self.console.note(&message);
            }
        }
    }

    fn sentences(&self, totals: &Totals, outcome: &PlanOutcome, counts: &PlanTotals) -> Vec<String> {
        let mut sentences = counts.sentences(self.write.is_dry_run());
        sentences.extend(what_is_left(counts.left, self.fails(outcome)));
        if counts.undecided > 0 {
            let renames = count(counts.undecided, "rename");
            sentences.push(format!(
                "Skipped {renames} where the cmap may be what is wrong: look at the glyphs, then use --trust-cmap."
            ));
        }
        if let Some(unmatched @ 1..) = outcome.map.map(|outcome| outcome.unmatched) {
            let counting = if totals.fonts > 1 { ", counting each font" } else { "" };
            sentences.push(format!("{} matched no glyph{counting}.", count(unmatched, "map entry")));
        }
        sentences
    }
}

/// Notes are mentioned only if they are why the command fails.
fn what_is_left(left: [usize; 3], fails: bool) -> Option<String> {
    let left = match left {
        [0, 0, notes] => fails.then(|| count(notes, "note"))?,
        [errors, warnings, _] => format!("{} and {}", count(errors, "error"), count(warnings, "warning")),
    };
    Some(format!("That leaves {left}; `glyphlint check` lists them."))
}
