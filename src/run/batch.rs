//! The fonts that one run is for.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use super::config::Config;
use crate::files::inputs::{self, Input};
use crate::files::paths;
use crate::font::{self, Face, FontFile};
use crate::report::Failure;

#[derive(Default)]
pub struct Selection<'a> {
    /// Files and folders.
    pub paths: &'a [PathBuf],
    /// Only this face of a collection.
    pub face: Option<u32>,
    /// Exclude files that are named, too.
    pub force_exclude: bool,
    /// Where the results go, which are no fonts to do again.
    pub out_dir: Option<&'a Path>,
    pub threads: Option<NonZeroUsize>,
}

pub struct Batch<'a> {
    pub config: &'a Config,
    /// Sorted by path.
    pub inputs: Vec<Input>,
    pub(super) face: Option<u32>,
    pub(super) threads: Option<NonZeroUsize>,
}

impl<'a> Batch<'a> {
    pub fn new(selection: &Selection, config: &'a Config) -> Self {
        let out_dir = selection.out_dir.map(paths::resolved);
        let is_out_dir =
            |path: &Path| out_dir.as_ref().is_some_and(|folder| path.is_dir() && paths::resolved(path) == *folder);
        let is_excluded = |path: &Path| config.is_excluded(path) || is_out_dir(path);
        let inputs = inputs::find(selection.paths, &is_excluded, selection.force_exclude);
        Self { config, inputs, face: selection.face, threads: selection.threads }
    }

    /// The faces that are wanted. The configuration sees them, to learn which of its patterns match.
    pub(super) fn faces(&self, input: &Input, file: &FontFile) -> font::Result<Vec<Face>> {
        file.faces(self.face).inspect(|faces| self.config.see_font(&input.path, faces))
    }
}

pub fn failure(path: &Path, cause: impl Display) -> Failure {
    Failure {
        path: path.to_string_lossy().into(),
        message: cause.to_string(),
        project_path: paths::relative(path, &paths::project_root()),
    }
}
