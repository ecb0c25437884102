//! `glyphlint rename --working-names`: runs it, and prints what came of it.

use std::path::{Path, PathBuf};

use super::plans::PlanPrinter;
use super::renaming::Run;
use super::status::{Fatal, Outcome, Status};
use crate::files::inputs::Input;
use crate::font::Location;
use crate::pipeline::WorkingTask;
use crate::report::FamilyMember;
use crate::report::working::{CAPTIONS, WorkingNamesReport};
use crate::run::working::undo::Undo;
use crate::run::working::{Group, Prepared, Refusal};
use crate::run::writing::Totals;
use crate::run::{Batch, Selection, destinations, failure};
use crate::text::{count, listed};

impl Run<'_> {
    /// `map` is the file that the task's map comes from.
    pub fn rename_working_names(&self, task: &WorkingTask, map: Option<&Path>) -> Outcome {
        let Self { write, config, console, export, .. } = *self;
        let selection = Selection { takes_sources: true, ..self.input.selection(write.out_dir.as_deref()) };
        let mut batch = Batch::new(&selection, config);
        let is_font_in_folder = |input: &Input| {
            input.source.is_none() && input.problem.is_none() && !self.input.paths.contains(&input.path)
        };
        batch.inputs.retain(|input| !is_font_in_folder(input));
        if batch.inputs.is_empty() && !self.input.force_exclude {
            return Err(Fatal("no source was found, and a compiled font has no working names".into()));
        }
        let jobs = destinations::jobs(&batch, write.destination())?;
        let undo = export.export_map.as_deref().map(|path| Undo::new(path, export.export_format, map)).transpose()?;
        let map_is_all = map.is_some() && task.request.target.is_none();
        let prepared = Prepared::new(&batch, &jobs, task, map_is_all, &|warning| console.warning(warning));
        let prepared = prepared.map_err(|refusal| match refusal {
            Refusal::Error(error) => error.into(),
            Refusal::Doubts(doubts) => self.list_doubts(&doubts),
        })?;
        prepared.stale_neighbours(&batch)?.iter().for_each(|warning| console.warning(warning));
        if let Some(path) = export.export_map.as_ref().filter(|_| write.dry_run || export.diff) {
            console.note(&format!("{} is not written under --dry-run or --diff", path.display()));
        }
        let saved = undo.filter(|_| !write.dry_run && !export.diff).map(|undo| undo.save(&prepared)).transpose()?;

        let mut printer = PlanPrinter::new(write, CAPTIONS, &self.input.paths, jobs.len(), console);
        if export.diff {
            printer.show_diffs(&prepared.diff());
        }
        let totals = self.write_groups(&prepared, &mut printer);
        let saved = saved.map(|exported| self.tell_of(exported));
        printer.finish(&totals, self.working_sentences(&prepared, task, &totals), saved)?;
        task.request.map.inspect(|map| self.name_unmatched(map));
        console.unmatched(config, write.verbosity.quiet);
        Ok(Status::of(false, !totals.failures.is_empty()))
    }

    fn list_doubts(&self, doubts: &[(Location, String)]) -> Fatal {
        let shown = if self.write.verbosity.verbose { doubts.len() } else { 20 };
        doubts.iter().take(shown).for_each(|(at, doubt)| self.console.error(&format!("{at}: {doubt}")));
        Fatal(format!(
            "names cannot be followed in {}, so nothing was written; --force renames the rest, and leaves those to you",
            count(doubts.len(), "place")
        ))
    }

    fn write_groups(&self, prepared: &Prepared, printer: &mut PlanPrinter) -> Totals {
        let mut totals = Totals::default();
        for (group, written) in prepared.write() {
            match written {
                Ok(files) => files.iter().enumerate().for_each(|(source, files)| {
                    let renames = self.tell_of_source(group, source, files, printer);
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
    fn tell_of_source(&self, group: &Group, source: usize, files: &[PathBuf], printer: &mut PlanPrinter) -> usize {
        let story = WorkingNamesReport {
            glyphs: group.plan.sources[source].glyphs(),
            choice: &group.plan.choice,
            draft: &group.plan.drafts[source],
            is_verbose: self.write.verbosity.verbose,
        };
        let (path, output) = (&group.jobs[source].input.path, group.jobs[source].output.as_deref());
        let spelling = self.write.telling.spelling(&self.input.paths);
        let account = || {
            let mut account = story.account(&|path| spelling.of(path));
            let written: Vec<_> = files.iter().filter(|_| output.is_some()).map(|file| spelling.of(file)).collect();
            match (output.filter(|output| output != path), &written[..]) {
                (Some(copy), []) => account.remark(&format!("copied unchanged to {}", spelling.of(copy).display())),
                (_, []) => {}
                _ => account.remark(&format!("wrote {}", listed(&written))),
            }
            account
        };
        printer.one(FamilyMember { path: path.clone(), ..FamilyMember::default() }, account, || {
            story.to_json(path, output, files)
        });
        if self.export.diff || self.write.verbosity.quiet {
            story.warnings(&|path| path.into()).iter().for_each(|warning| self.console.warning(warning));
        }
        story.renames()
    }

    fn working_sentences(&self, prepared: &Prepared, task: &WorkingTask, totals: &Totals) -> Vec<String> {
        let drafts = || prepared.groups.iter().flat_map(|group| &group.plan.drafts);
        let references = drafts().flat_map(|draft| &draft.tallies).flat_map(|tally| tally.references.values()).sum();
        let (glyphs, places) = (count(totals.changes, "glyph"), count(references, "place"));
        let sources = totals.changed_in_words("source");
        let mut sentences = vec![match (totals.changed_fonts, self.write.is_dry_run()) {
            (0, _) => format!("Nothing to rename in {}.", count(totals.fonts, "source")),
            (_, true) => format!("Would rename {glyphs} at {places} in {sources}."),
            (_, false) => format!("Renamed {glyphs} at {places} in {sources}."),
        }];
        if let leftovers @ 1.. = drafts().map(|draft| draft.leftovers.len()).sum() {
            sentences.push(format!("{} may still mention an old name.", count(leftovers, "line")));
        }
        if let Some(unmatched @ 1..) = task.request.map.map(|map| map.unmatched().count()) {
            sentences.push(format!("{} matched no glyph.", count(unmatched, "map entry")));
        }
        sentences
    }
}
