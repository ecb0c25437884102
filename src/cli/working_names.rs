//! `glyphlint rename --working-names`: runs it, and prints what came of it.

use std::path::{Path, PathBuf};

use foldhash::HashSet;
use indexmap::IndexSet;

use super::display::ShownPaths;
use super::plans::PlanPrinter;
use super::renaming::Run;
use super::status::{Fatal, Outcome, Status};
use crate::files::inputs::Kinds;
use crate::files::paths::without_detours;
use crate::font::Location;
use crate::pipeline::WorkingTask;
use crate::report::FamilyMember;
use crate::report::plan_totals::{Changed, rename_sentence};
use crate::report::working::{CAPTIONS, PlanForPeople, WorkingNamesReport};
use crate::run::destinations::{self, Job};
use crate::run::failure;
use crate::run::working::undo::UndoMap;
use crate::run::working::{Prepared, Refusal, SourceGroup};
use crate::run::writing::Totals;
use crate::text::{count, listed, printable};

struct WrittenSource<'a> {
    job: &'a Job<'a>,
    report: WorkingNamesReport<'a>,
    /// The files that change; for a copied source, their copies.
    files: Vec<PathBuf>,
}

/// Nothing for a dry run.
fn what_was_written(sources: &[WrittenSource], paths: &ShownPaths) -> Vec<String> {
    let (mut written, mut copied) = (IndexSet::new(), Vec::new());
    for WrittenSource { job, files, .. } in sources {
        let Some(output) = &job.output else { continue };
        written.extend(files.iter().map(|file| paths.of(&without_detours(file))));
        copied.extend((files.is_empty() && *output != job.input.path).then(|| paths.of(output)));
    }
    let sentences = [("wrote", Vec::from_iter(written)), ("copied unchanged to", copied)].into_iter();
    sentences.filter(|(_, files)| !files.is_empty()).map(|(what, files)| format!("{what} {}", listed(&files))).collect()
}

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
        let mut prepared = prepared.map_err(|refusal| match refusal {
            Refusal::Error(error) => error.into(),
            Refusal::Risks(risks) => self.list_risks(&risks),
        })?;
        prepared.stale_neighbours(&batch).iter().for_each(|warning| console.warning(warning));
        if write.display.is_json() || !write.verbosity.quiet {
            let maps: Vec<_> = map.into_iter().chain(export.export_map.as_deref()).collect();
            prepared.add_leftovers_in_projects(&maps, &batch).iter().for_each(|warning| console.warning(warning));
        }
        if let Some(path) = export.export_map.as_ref().filter(|_| write.dry_run || export.diff) {
            console.note(&format!("{} is not written under --dry-run or --diff", path.display()));
        }
        let saved = undo.filter(|_| !write.dry_run && !export.diff).map(|undo| undo.save(&prepared)).transpose()?;

        let mut printer = PlanPrinter::new(write, CAPTIONS, &self.input.paths, 1, console);
        if export.diff {
            printer.show_diffs(&prepared.diff());
        }
        let mut totals = Totals::default();
        let written = self.write_groups(&prepared, &mut totals);
        let together = if write.display.groups_families() { written.len().max(1) } else { 1 };
        written.chunks(together).for_each(|sources| self.print_plan(sources, &mut printer));
        let saved = saved.map(|exported| self.report_export(exported));
        printer.finish(&totals, self.working_sentences(&written, task, &totals), saved)?;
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

    /// Returns the sources that did not fail.
    fn write_groups<'a>(&self, prepared: &'a Prepared, totals: &mut Totals) -> Vec<WrittenSource<'a>> {
        let mut written = Vec::new();
        for (SourceGroup { jobs, plan, .. }, outcome) in prepared.write() {
            match outcome {
                Ok(files) => written.extend(files.into_iter().enumerate().map(|(index, files)| {
                    let (glyphs, edits) = (plan.sources[index].glyphs(), &plan.edits[index]);
                    WrittenSource {
                        job: jobs[index],
                        report: WorkingNamesReport { glyphs, chosen: &plan.chosen, edits },
                        files,
                    }
                })),
                Err(error) => {
                    let failures = jobs.iter().map(|job| failure(&job.input.path, &error));
                    totals.failures.extend(failures.inspect(|failure| self.console.failure(failure)));
                }
            }
        }
        totals.fonts = written.len();
        totals.changed_fonts = written.iter().filter(|source| source.report.renamed().next().is_some()).count();
        written
    }

    /// Prints one plan for these sources. For JSON they come one at a time.
    fn print_plan(&self, sources: &[WrittenSource], printer: &mut PlanPrinter) {
        let Some(WrittenSource { job, report, files }) = sources.first() else { return };
        let (reports, is_verbose) =
            (&Vec::from_iter(sources.iter().map(|source| &source.report)), self.write.verbosity.verbose);
        let for_people = |paths: &ShownPaths| {
            let mut output =
                PlanForPeople { sources: reports, spell: &|path| paths.of(&without_detours(path)), is_verbose }
                    .output();
            if sources.len() > 1 {
                let all = Vec::from_iter(sources.iter().map(|source| paths.of(&source.job.input.path)));
                (output.title, output.subtitle) = (count(all.len(), "source"), Some(printable(&listed(&all)).into()));
            }
            what_was_written(sources, paths).iter().for_each(|remark| output.remark(remark));
            output
        };
        let member = FamilyMember { path: job.input.path.clone(), ..FamilyMember::default() };
        printer.one(member, for_people, || report.to_json(&job.input.path, job.output.as_deref(), files));
        if self.export.diff || self.write.verbosity.quiet {
            let plan = PlanForPeople { sources: reports, spell: &without_detours, is_verbose };
            plan.warnings().iter().for_each(|warning| self.console.warning(warning));
        }
    }

    fn working_sentences(&self, sources: &[WrittenSource], task: &WorkingTask, totals: &Totals) -> Vec<String> {
        let reports = &Vec::from_iter(sources.iter().map(|source| &source.report));
        let plan = PlanForPeople { sources: reports, spell: &without_detours, is_verbose: false };
        // A glyph that several styles have counts once.
        let renamed: HashSet<_> = reports.iter().flat_map(|report| report.renamed()).collect();
        let what = format!("{} at {}", count(renamed.len(), "glyph"), count(plan.places(), "place"));
        let changed = Changed { changed: totals.changed_fonts, all: totals.fonts };
        let mut sentences = vec![rename_sentence(&what, &[(changed, "source")], self.write.is_dry_run())];
        if let leftovers @ 1.. = plan.leftover_lines().len() {
            sentences.push(format!("{} may still mention an old name.", count(leftovers, "line")));
        }
        if let Some(unmatched @ 1..) = task.request.map.map(|map| map.unmatched().count()) {
            sentences.push(format!("{} matched no glyph.", count(unmatched, "map entry")));
        }
        sentences
    }
}
