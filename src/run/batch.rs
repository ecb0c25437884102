//! The fonts that one run is for.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::config::Config;
use crate::files::inputs::{self, Found, Input, Kinds, Search};
use crate::files::{paths, sources};
use crate::font::{self, Face, FontFile};
use crate::pipeline::Opened;
use crate::report::Failure;
use crate::report::family::Order;

#[derive(Default)]
pub struct Selection<'a> {
    /// Files and folders.
    pub paths: &'a [PathBuf],
    /// Only this face of a collection.
    pub face: Option<u32>,
    /// Exclude files that are named, too.
    pub force_exclude: bool,
    pub kinds: Kinds,
    /// The output folder, which is not searched for inputs.
    pub out_dir: Option<&'a Path>,
    pub threads: Option<NonZeroUsize>,
}

pub struct Batch<'a> {
    pub config: &'a Config,
    /// Sorted by path.
    pub inputs: Vec<Input>,
    /// The sources that were left because their folder has compiled fonts.
    pub passed_over: Vec<PathBuf>,
    pub(super) face: Option<u32>,
    pub(super) threads: Option<NonZeroUsize>,
    /// Kept because it takes a look into every file.
    order_by_family: OnceLock<Order>,
}

impl<'a> Batch<'a> {
    pub fn new(selection: &Selection, config: &'a Config) -> Self {
        let out_dir = selection.out_dir.map(paths::resolved);
        let is_out_dir =
            |path: &Path| out_dir.as_ref().is_some_and(|folder| path.is_dir() && paths::resolved(path) == *folder);
        let is_excluded = |path: &Path| config.is_excluded(path) || is_out_dir(path);
        let Selection { paths, force_exclude, kinds, face, threads, .. } = *selection;
        let Found { inputs, passed_over } =
            inputs::find(paths, Search { is_excluded: &is_excluded, force_exclude, kinds });
        Self { config, inputs, passed_over, face, threads, order_by_family: OnceLock::new() }
    }

    pub fn order(&self, by_family: bool) -> Order {
        let order = || super::families::order(by_family, self.inputs.iter(), self.threads);
        if by_family { self.order_by_family.get_or_init(order).clone() } else { order() }
    }

    /// Several files keep the threads busy by themselves.
    pub fn threads_within_a_file(&self) -> Option<NonZeroUsize> {
        if self.inputs.len() == 1 { self.threads } else { Some(NonZeroUsize::MIN) }
    }

    /// The selected faces. Their names are also matched against the configuration's patterns, to warn of unused ones.
    pub(super) fn faces(&self, input: &Input, file: &Opened) -> font::Result<Vec<Face>> {
        file.faces(self.face).inspect(|faces| self.config.see_font(&input.path, faces))
    }
}

/// A source is opened as the configuration says, and a compiled font by `open_font`.
pub fn open(input: &Input, config: &Config, open_font: fn(&Input) -> font::Result<FontFile>) -> font::Result<Opened> {
    let Some(format) = input.source else { return open_font(input).map(Opened::Font) };
    Ok(Opened::Source(sources::read(
        &input.path,
        format,
        &config.source_options(&input.path, format, input.listed_in.as_ref())?,
    )?))
}

pub fn failure(path: &Path, cause: impl Display) -> Failure {
    Failure {
        path: path.to_string_lossy().into(),
        message: cause.to_string(),
        project_path: paths::relative(path, &paths::project_root()),
        location: None,
    }
}

/// With the file and line, where a source is at fault.
pub fn failure_to_read(path: &Path, error: &font::Error) -> Failure {
    match error {
        font::Error::InSource { at, .. } => Failure {
            project_path: paths::relative(&at.path, &paths::project_root()),
            location: Some(at.clone()),
            ..failure(path, error)
        },
        _ => failure(path, error),
    }
}
