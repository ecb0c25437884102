//! What the commands that write fonts share: where each goes, and the one verified way of writing it.

use std::collections::HashMap;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::args::{InputArgs, TextOrJson, WriteArgs};
use super::config::Config;
use super::console::Console;
use super::inputs::{self, Input};
use super::staged::Staged;
use super::{Fatal, Outcome, disk, parallel, paths};
use crate::font::{self, Blob, Edit, Error, Face, FontFile};
use crate::rename::Change;
use crate::report::json::Document;
use crate::report::{Palette, font_title};
use crate::text::{count, printable};

pub struct Job {
    pub input: Input,
    /// `None` to print the plan only.
    pub output: Option<PathBuf>,
}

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

/// Refuses, before anything is written, two fonts that would land on one path.
pub fn jobs(input: &InputArgs, write: &WriteArgs, config: &Config) -> Outcome<Vec<Job>> {
    // The results of an earlier run are not fonts to rename again.
    let out_dir = write.out_dir.as_deref().map(paths::absolute);
    let is_excluded = |path: &Path| {
        config.is_excluded(path) || out_dir.as_ref().is_some_and(|folder| paths::absolute(path) == *folder)
    };
    let mut inputs = inputs::find(&input.paths, &is_excluded, input.force_exclude);
    let identity = |path: &Path| {
        let path = paths::resolved(path);
        if cfg!(any(windows, target_os = "macos")) { path.to_string_lossy().to_lowercase().into() } else { path }
    };
    if write.in_place {
        // A font and a symlink to it are one font; a swap applied twice would be no swap.
        let mut seen = std::collections::HashSet::new();
        inputs.retain(|input| seen.insert(identity(&input.path)));
    }
    if (write.in_place || write.out_dir.is_some()) && inputs.iter().any(|input| disk::is_stdin(&input.path)) {
        return Err("standard input has no file name to write to; use -o FILE".into());
    }
    if write.output.as_deref().is_some_and(disk::is_stdin) {
        return Err("fonts are written to files, where they can be verified; standard output is for the plan".into());
    }
    if write.output.is_some() && inputs.len() > 1 {
        return Err(format!(
            "-o names one file, but there are {}; use --out-dir or --in-place",
            count(inputs.len(), "input")
        )
        .into());
    }
    let output = |input: &Input| {
        write
            .output
            .clone()
            .or_else(|| Some(write.out_dir.as_ref()?.join(&input.relative)))
            .or_else(|| write.in_place.then(|| input.path.clone()))
    };
    let jobs: Vec<Job> = inputs
        .into_iter()
        .map(|input| Job { output: output(&input).filter(|_| input.problem.is_none()), input })
        .collect();
    let sources: HashMap<PathBuf, &Path> = jobs
        .iter()
        .filter(|job| job.output.is_some())
        .map(|job| (identity(&job.input.path), &*job.input.path))
        .collect();
    let mut taken = HashMap::new();
    for (source, output) in jobs.iter().filter_map(|job| Some((&job.input.path, job.output.as_ref()?))) {
        let (from, to, target) = (source.display(), output.display(), identity(output));
        if let Some(other) = sources.get(&target).filter(|_| target != identity(source)) {
            return Err(format!(
                "{from} would be written to {to}, over the input {}; nothing was written",
                other.display()
            )
            .into());
        }
        if let Some(other) = taken.insert(target, source) {
            return Err(
                format!("{} and {from} would both be written to {to}; nothing was written", other.display()).into()
            );
        }
    }
    Ok(jobs)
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
                result.as_ref().map_or(0, |(faces, ..)| faces.iter().map(|(face, _)| face.glyph_count()).sum());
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
                Ok((planned, in_collection, changed)) => {
                    totals.changed_fonts += changed;
                    for (face, plan) in &planned {
                        totals.fonts += 1;
                        totals.changes += plan.size();
                        observe(state, plan);
                        printing = std::mem::replace(&mut printing, Ok(()))
                            .and_then(|()| print(job, face, plan, in_collection));
                    }
                }
            });
        });
        progress.finish_and_clear();
        printing?;
        totals.failures = failures.len();
        if is_json {
            document.finish(&mut out, &serde_json::json!({ "failures": failures }))?;
        } else if !verbosity.quiet && totals.fonts + totals.failures.saturating_sub(1) > 0 {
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

    /// Returns each face with its plan, whether the file is a collection, and how many faces change.
    fn write_font<P: Planned>(
        &self,
        job: &Job,
        plan: impl Fn(&Job, &[Face]) -> font::Result<Vec<P>>,
    ) -> font::Result<(Vec<(Face, P)>, bool, usize)> {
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
        let changed = change.face_count();
        Ok((faces.into_iter().zip(plans).collect(), file.face_count() > 1, changed))
    }
}

fn cannot_write(output: &Path, error: &io::Error) -> Error {
    Error::Io(format!("cannot write {}: {}", output.display(), disk::cause(error)))
}

/// Writes to a temporary file, reads that back, verifies it, and only then moves it into place.
fn save(file: &FontFile, change: &Change, source: &Path, output: &Path) -> font::Result<()> {
    let replaces_source = !disk::is_stdin(source) && paths::resolved(source) == paths::resolved(output);
    if replaces_source && change.face_count() == 0 {
        return Ok(());
    }
    let failed = |error| cannot_write(output, &error);
    let mut staged =
        Staged::new(output, fs::metadata(source).ok().filter(fs::Metadata::is_file).as_ref()).map_err(failed)?;
    staged.write_all(&change.unverified_bytes()?).map_err(failed)?;
    change.verify(Blob::new(staged.read_back().map_err(failed)?))?;
    let is_unchanged = || match !replaces_source || fs::read(source)? == *file.bytes().read_all()? {
        true => Ok(()),
        false => Err(io::Error::other("it changed after it was read, and is left as it now is")),
    };
    staged.commit(is_unchanged).map_err(failed)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::audit::{Settings, Severity, fix_faces};

    #[test]
    fn a_font_that_changes_between_read_and_write_is_left_as_it_now_is() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.ttf");
        let file = FontFile::from_bytes(include_bytes!("../../fixtures/Demo-Regular.ttf").into()).unwrap();
        let faces = file.faces(None).unwrap();
        let plans = fix_faces(&faces, &Settings::default(), Severity::Error).unwrap();
        let change = Change::new(&file, &faces, plans.iter().map(|(plan, _)| plan.edit()));

        fs::write(&path, "a newer build").unwrap();
        assert!(save(&file, &change, &path, &path).unwrap_err().to_string().contains("changed after it was read"));
        assert_eq!((fs::read(&path).unwrap(), fs::read_dir(&folder).unwrap().count()), (b"a newer build".into(), 1));
    }
}
