//! What `rename` and `fix` have in common: running their task, and printing what came of it.

use std::path::PathBuf;

use super::args::{ExportArgs, InputArgs, WriteArgs};
use super::console::Console;
use super::plans::{PlanPrinter, Printable};
use super::status::{Fatal, Outcome, Status};
use crate::font::Face;
use crate::pipeline::{PlanOutcome, Renaming, Task};
use crate::rename::Hold;
use crate::rename::map::{FontEntry, Map, NameMap};
use crate::report::human::FontOutput;
use crate::report::plans;
use crate::run::config::Config;
use crate::run::destinations::{self, Job};
use crate::run::export::{Export, Target};
use crate::run::patch::Diff;
use crate::run::renaming::Renamer;
use crate::run::writing::Totals;
use crate::run::{Batch, Exported, Selection};
use crate::text::{count, grouped};

impl Printable for Renaming {
    fn account<'a>(&'a self, face: &'a Face) -> FontOutput<'a> {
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
    /// `map_is_all` if a map file is all that the task goes by.
    pub fn carry_out(&self, task: Task, map: Option<&Map>, map_is_all: bool) -> Outcome {
        let Self { write, config, console, .. } = *self;
        let warn = |warning: &str| console.warning(warning);
        let selection = self.input.selection(write.out_dir.as_deref());
        let batch = Batch::new(&Selection { takes_sources: config.walks_sources(), ..selection }, config);
        let jobs = destinations::jobs(&batch, write.destination())?;
        let ExportArgs { export_map, export_format: format, diff } = self.export;
        let unexported = export_map.as_deref().filter(|_| write.dry_run && !diff);
        let target = export_map.as_deref().filter(|_| unexported.is_none());
        let target = target.map(|path| Target { path, format: *format, only_shows: *diff });
        if *diff && target.is_none() && jobs.iter().all(|job| job.input.source.is_none() && job.input.path.is_file()) {
            return Err(Fatal(
                "--diff is for sources, and for --export-map into one; without it, the plan is printed".into(),
            ));
        }
        let export = target.map(|target| Export::start(target, &jobs, config, &warn));
        let mut renamer = Renamer::new(&batch, &jobs, task, map);
        let exported = renamer.prepare(export.transpose()?, map_is_all, &warn)?;

        let mut printer = PlanPrinter::new(write, plans::CAPTIONS, &self.input.paths, jobs.len(), console);
        if *diff {
            printer
                .show_diffs(exported.as_ref().and_then(|exported| exported.diff.as_ref()).unwrap_or(&Diff::default()));
        }
        let (mut outcome, mut in_doubt) = (PlanOutcome::default(), 0);
        let totals = printer.follow(|procedure, print| {
            renamer.write(procedure, |delivery| {
                for (_, renaming) in delivery.iter().flat_map(|done| &done.faces) {
                    outcome.add(renaming.outcome);
                    in_doubt += renaming.plan.kept.values().filter(|&&hold| hold == Hold::CmapInDoubt).count();
                }
                print(delivery);
            })
        });

        unexported.inspect(|path| console.note(&format!("{} is not written under --dry-run", path.display())));
        let saved = exported.map(|exported| self.tell_of(exported));
        printer.finish(&totals, self.sentences(&totals, &outcome, in_doubt), saved)?;
        if let Some(map) = map.and_then(Map::by_name).filter(|_| outcome.map.is_some()) {
            self.name_unmatched(map);
        }
        console.unmatched(config, write.verbosity.quiet);
        let fails = self.fails(&outcome);
        if fails && write.verbosity.quiet {
            what_is_left(&outcome, fails).inspect(|sentence| console.remark(sentence));
        }
        Ok(Status::of(fails, !totals.failures.is_empty()))
    }

    fn fails(&self, outcome: &PlanOutcome) -> bool {
        self.config.fail_on().is_met_by(outcome.worst_left())
    }

    /// Prints the export's warnings, and returns its sentence for the summary.
    pub(super) fn tell_of(&self, Exported { path, written, warnings, diff }: Exported) -> String {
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

    /// Families share a map, so a file's entries for other fonts are only counted unless all is asked for.
    pub(super) fn name_unmatched(&self, map: &NameMap) {
        for entry in map.unmatched() {
            let message = format!("{}: no glyph is named {}", entry.origin, entry.name);
            if entry.is_particular {
                self.console.warning(&message);
            } else if self.write.verbosity.verbose {
                self.console.note(&message);
            }
        }
    }

    fn sentences(&self, totals: &Totals, outcome: &PlanOutcome, in_doubt: usize) -> Vec<String> {
        let (glyphs, all) = (count(totals.changes, "glyph"), count(totals.fonts, "font"));
        let fonts = totals.changed_in_words("font");
        let mut sentences = vec![match (totals.changed_fonts, self.write.is_dry_run()) {
            (0, _) => format!("Nothing to rename in {all}."),
            (_, true) => format!("Would rename {glyphs} in {fonts}."),
            (_, false) => format!("Renamed {glyphs} in {fonts}."),
        }];
        sentences.extend(what_is_left(outcome, self.fails(outcome)));
        if in_doubt > 0 {
            let renames = count(in_doubt, "rename");
            sentences.push(format!(
                "Held back {renames} where the cmap may be the wrong side: look at the glyphs, then use --trust-cmap."
            ));
        }
        if let Some(unmatched @ 1..) = outcome.map.map(|outcome| outcome.unmatched) {
            let counting = if totals.fonts > 1 { ", counting each font" } else { "" };
            sentences.push(format!("{} matched no glyph{counting}.", count(unmatched, "map entry")));
        }
        sentences
    }
}

/// Notes are told only where they are why the command `fails`.
fn what_is_left(outcome: &PlanOutcome, fails: bool) -> Option<String> {
    let left = match outcome.left {
        [0, 0, notes] => fails.then(|| count(notes, "note"))?,
        [errors, warnings, _] => format!("{} and {}", count(errors, "error"), count(warnings, "warning")),
    };
    Some(format!("That leaves {left}; `glyphlint check` lists them."))
}
