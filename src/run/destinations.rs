//! Decides where each font is written.

use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::commit::SourceDestination;
use super::{Batch, Error, Result};
use crate::files::guard;
use crate::files::inputs::Input;
use crate::files::paths::{self, PathKey};
use crate::files::reading::is_stdin;
use crate::source::Project;
use crate::text::count;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Destination<'a> {
    /// The fonts are only planned.
    Nowhere,
    File(&'a Path),
    /// Folders keep their layout under it.
    Folder(&'a Path),
    InPlace,
}

pub struct Job<'a> {
    pub input: &'a Input,
    /// `None` to plan it only.
    pub output: Option<PathBuf>,
    /// The folder that all outputs go under, if one was given.
    pub folder: Option<&'a Path>,
}

impl Job<'_> {
    pub fn is_compiled_font(&self) -> bool {
        self.input.source.is_none() && self.input.path.is_file()
    }

    /// Whether it is a source that can have files in common with another, as two designspaces can have a UFO.
    pub(super) fn may_share_files(&self) -> bool {
        self.input.source.is_some_and(|format| format.facts().may_share_files)
    }

    pub(super) fn destination<'a>(&'a self, project: &'a Project) -> SourceDestination<'a> {
        SourceDestination { project, output: self.output.as_deref(), folder: self.folder }
    }
}

/// Refuses, before anything is written, a font that would land on another or on some other kind of file.
pub fn jobs<'a>(batch: &'a Batch, destination: Destination<'a>) -> Result<Vec<Job<'a>>> {
    let mut inputs: Vec<_> = batch.inputs.iter().collect();
    match destination {
        Destination::InPlace | Destination::Folder(_) if inputs.iter().any(|input| is_stdin(&input.path)) => {
            return Err("standard input has no file name to write to; use -o FILE".into());
        }
        Destination::File(file) if is_stdin(file) => {
            return Err(
                "fonts are written to files, where they can be verified; standard output is for the plan".into()
            );
        }
        Destination::File(_) if inputs.len() > 1 => {
            let inputs = count(inputs.len(), "input");
            return Err(format!("-o names one file, but there are {inputs}; use --out-dir or --in-place").into());
        }
        Destination::File(file) => inputs.iter().try_for_each(|input| require_fit_for_copy(file, input))?,
        Destination::InPlace => {
            // A font and a symlink to it are one font; a swap applied twice would be no swap.
            let mut seen = HashSet::default();
            inputs.retain(|input| seen.insert(paths::resolved(&input.path)));
        }
        _ => {}
    }
    let output = |input: &Input| match destination {
        _ if input.problem.is_some() => None,
        Destination::Nowhere => None,
        Destination::File(file) => Some(file.into()),
        Destination::Folder(folder) => Some(folder.join(&input.relative)),
        Destination::InPlace => Some(input.path.clone()),
    };
    let folder = if let Destination::Folder(folder) = destination { Some(folder) } else { None };
    let jobs: Vec<Job> = inputs.into_iter().map(|input| Job { output: output(input), input, folder }).collect();
    if destination != Destination::InPlace {
        refuse_collisions(&jobs)?;
    }
    Ok(jobs)
}

fn require_fit_for_copy(file: &Path, input: &Input) -> Result<()> {
    // A source's copy is never written over anything else, so it needs no such guard.
    if input.source.is_none() && !guard::is_place_for_font(file) {
        return Err(Error::at(file, "it is not a font, and is not overwritten with one"));
    }
    if guard::is_name_for_report(file) && file.extension() != input.path.extension() {
        let advice = "the plan is printed, so save it with `>`, or as a map with --export-map";
        return Err(Error::at(file, format_args!("-o is for the font, and this is the name of a report; {advice}")));
    }
    Ok(())
}

fn refuse_collisions(jobs: &[Job]) -> Result<()> {
    let moves = || jobs.iter().filter_map(|job| Some((&*job.input.path, job.output.as_deref()?)));
    let sources: HashMap<PathKey, &Path> = moves().map(|(source, _)| (PathKey::written_by(source), source)).collect();
    let mut taken = HashMap::default();
    for (source, output) in moves() {
        let (from, to, target) = (source.display(), output.display(), PathKey::written_by(output));
        if let Some(other) = sources.get(&target).filter(|_| target != PathKey::written_by(source)) {
            let other = other.display();
            return Err(format!("{from} would be written to {to}, over the input {other}; nothing was written").into());
        }
        if let Some(other) = taken.insert(target, source) {
            let other = other.display();
            return Err(format!("{other} and {from} would both be written to {to}; nothing was written").into());
        }
    }
    Ok(())
}
