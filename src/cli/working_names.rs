//! `glyphlint rename --working-names`: runs it, and prints what came of it.

use std::path::{Path, PathBuf};

use super::display::ShownPaths;
use super::plans::PlanPrinter;
use super::renaming::Run;
use super::status::{Fatal, Outcome, Status};
use crate::files::inputs::Kinds;
use crate::font::Location;
use crate::pipeline::WorkingTask;
use crate::report::FamilyMember;
use crate::report::working::{CAPTIONS, WorkingNamesReport};
use crate::run::working::undo::UndoMap;
use crate::run::working::{Prepared, Refusal, SourceGroup};
use crate::run::writing::Totals;
use crate::run::{destinations, failure};
use crate::text::{count, listed};

impl Run<'_> {
    /// `map` is the file that the task's map comes from.
    pub fn rename_working_names(&self, task: &WorkingTask, map: Option<&Path>) -> Outcome {
        let Self { write, config, console, export, .. } = *self;
        let kinds = if config.flags.sources_only == Some(true) { Kinds::NothingButSources } else { Kinds::Sources };
        let batch = self.input.batch(config, kinds, write.out_dir.as_deref());
        let jobs = destinations::jobs(&batch, write.destination())?;
        let undo =
            export.export_map.as_deref().map(|path| UndoMap::new(path, export.export_format, map)).transpose()?;
        let is_map_only = map.is_some() && task.request.scheme.is_none();
        let prepared = Prepared::new(&batch, &jobs, task, is_map_only, &|warning| console.warning(warning));
        let prepared = prepared.map_err(|refusal| match refusal {
            Refusal::Error(error) => error.into(),
            Refusal::Risks(risks) => self.list_risks(&risks),
        })?;
        prepared.stale_neighbours(&batch).iter().for_each(|warning| console.warning(warning));
        if let Some(path) = export.export_map.as_ref().filter(|_| write.dry_run || export.diff) {
            console.note(&format!("{} is not written under --dry-run or --diff", path.display()));
        }
        let saved = undo.filter(|_| !write.dry_run && !export.diff).map(|undo| undo.save(&prepared)).transpose()?;

        let mut printer = PlanPrinter::new(write, CAPTIONS, &self.input.paths, jobs.len(), console);
        if export.diff {
            printer.show_diffs(&prepared.diff());
        }
        let totals = self.write_groups(&prepared, &mut printer);
        let saved = saved.map(|exported| self.report_export(exported));
        printer.finish(&totals, self.working_sentences(&prepared, task, &totals), saved)?;
        task.request.map.inspect(|map| self.report_unmatched(map));
        console.unmatched(config, write.verbosity.quiet);
        Ok(Status::of(false, !totals.failures.is_empty()))
    }

    fn list_risks(&self, risks: &[(Location, String)]) -> Fatal {
        let shown = if self.write.verbosity.verbose { risks.len() } else { 20 };
        risks.iter().take(shown).for_each(|(at, risk)| self.console.error(&format!("{at}: {risk}")));
        Fatal(format!(
            "names cannot be followed in {}, so nothing was written; --force renames the rest, and leaves those to you",
            count(risks.len(), "place")
        ))
    }

    fn write_groups(&self, prepared: &Prepared, printer: &mut PlanPrinter) -> Totals {
        let mut totals = Totals::default();
        for (group, written) in prepared.write() {
            match written {
                Ok(files) => files.iter().enumerate().for_each(|(source, files)| {
                    let renames = self.print_source(group, source, files, printer);
                    totals.fonts += 1;
                    totals.changed_fonts += usize::from(renames > 0);
                    totals.changes += renames;
                }),
                Err(error) => {
                    let failures = group.jobs.iter().map(|job| failure(&job.input.path, &error));
                    totals.failures.extend(failures.inspect(|failure| self.console.failure(failure)));
                }
            }
        }
        totals
    }

    /// Returns the number of its renames.
    fn print_source(&self, group: &SourceGroup, source: usize, files: &[PathBuf], printer: &mut PlanPrinter) -> usize {
        let report = WorkingNamesReport {
            glyphs: group.plan.sources[source].glyphs(),
            chosen: &group.plan.chosen,
            edits: &group.plan.edits[source],
            is_verbose: self.write.verbosity.verbose,
        };
        let (path, output) = (&group.jobs[source].input.path, group.jobs[source].output.as_deref());
        let font_output = |paths: &ShownPaths| {
            let mut font_output = report.output(&|path| paths.of(path));
            let written: Vec<_> = files.iter().filter(|_| output.is_some()).map(|file| paths.of(file)).collect();
            match (output.filter(|output| output != path), &written[..]) {
                (Some(copy), []) => font_output.remark(&format!("copied unchanged to {}", paths.of(copy).display())),
                (_, []) => {}
                _ => font_output.remark(&format!("wrote {}", listed(&written))),
            }
            font_output
        };
        let member = FamilyMember { path: path.clone(), ..FamilyMember::default() };
        printer.one(member, font_output, || report.to_json(path, output, files));
        if self.export.diff || self.write.verbosity.quiet {
            report.warnings(&|path| path.into()).iter().for_each(|warning| self.console.warning(warning));
        }
        report.renames()
    }

    fn working_sentences(&self, prepared: &Prepared, task: &WorkingTask, totals: &Totals) -> Vec<String> {
        let edits = || prepared.groups.iter().flat_map(|group| &group.plan.edits);
        let references = edits().flat_map(|edits| &edits.counts).flat_map(|in_file| in_file.references.values()).sum();
        let what = format!("{} at {}", count(totals.changes, "glyph"), count(references, "place"));
        let mut sentences = vec![totals.rename_sentence(&what, "source", self.write.is_dry_run())];
        if let leftovers @ 1.. = edits().map(|edits| edits.leftovers.len()).sum() {
            sentences.push(format!("{} may still mention an old name.", count(leftovers, "line")));
        }
        if let Some(unmatched @ 1..) = task.request.map.map(|map| map.unmatched().count()) {
            sentences.push(format!("{} matched no glyph.", count(unmatched, "map entry")));
        }
        sentences
    }
}
