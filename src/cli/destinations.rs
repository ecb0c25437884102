//! Decides where each font is written.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::args::{InputArgs, WriteArgs};
use super::config::Config;
use super::inputs::{self, Input};
use super::{Outcome, disk, paths};
use crate::text::count;

pub struct Job {
    pub input: Input,
    /// `None` to print the plan only.
    pub output: Option<PathBuf>,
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
