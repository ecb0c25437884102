//! The part of the library that needs a file system: opening, configuration files, and writing in place.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::source::not_a_source;
use super::{Audit, Error, ErrorKind, Font, Options, Plan, Source};
use crate::audit::{Detail, Severity};
use crate::config::Config;
use crate::files::inputs::Input;
use crate::files::{RealDisk, reading, sources};
use crate::font::{self, Packing};
use crate::run::baseline::Baseline;
use crate::run::check::Check;
use crate::run::commit::{SourceCommitter, SourceDestination, commit_font};
use crate::run::{Batch, Selection};

/// Audits a font, a source, a gftools configuration or a folder as `glyphlint check` does. Fails if any file cannot
/// be read, and names each; the error's kind is then [`ErrorKind::Io`], whatever the causes.
///
/// ```
/// let audits = glyphlint::check("fixtures/Demo.glyphs", &glyphlint::Options::default())?;
/// assert!(!audits[0].findings().is_empty());
/// # Ok::<(), glyphlint::Error>(())
/// ```
pub fn check(path: impl AsRef<Path>, options: &Options) -> Result<Vec<Audit>, Error> {
    let (paths, config) = (&[reading::as_file(path.as_ref()).into_owned()], &*options.config);
    let baseline = Baseline::configured(config).map_err(Error::of_options)?;
    let batch = &Batch::new(&Selection { paths, kinds: config.walks_sources(), ..Selection::default() }, config);
    let (order, settings) = (&batch.order(false), &options.settings);
    let check = Check {
        batch,
        order,
        settings,
        detail: Detail::ALL,
        wants_html_details: false,
        wants_project_paths: false,
        baseline: baseline.as_ref(),
    };
    let (mut audits, mut failures) = (Vec::new(), Vec::new());
    let outcome = check.run(None, |result| match result {
        Ok(fonts) => audits
            .extend(fonts.iter().map(|font| Audit { path: font.member.path.clone(), of_face: font.audit.clone() })),
        Err(failure) => failures.push(format!("{}: {}", failure.path, failure.message)),
    });
    outcome.map_err(|error| Error::new(ErrorKind::Io, error))?;
    if failures.is_empty() { Ok(audits) } else { Err(Error::new(ErrorKind::Io, failures.join("\n"))) }
}

impl Font {
    /// Reads a file, and detects the format from its content.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::new(Input::named(&reading::as_file(path)).snapshot(), Some(path))
    }

    /// As [`Font::apply`], and replaces the file at the font's path, wholly or not at all. Returns that path, or
    /// nothing if the plan changes nothing. Fails if the file no longer has the bytes that the font was read from.
    pub fn apply_in_place(&self, plan: &Plan) -> Result<Vec<PathBuf>, Error> {
        let (input, change) = (self.input(), self.change(plan)?);
        let path = input.path.ok_or_else(|| input.error(not_on_disk()))?;
        if change.is_empty() {
            return Ok(Vec::new());
        }
        let file = &reading::as_file(path);
        let written = change.verify(Packing::SMALLEST).and_then(|font| commit_font(&font, file, file));
        written.map(|()| vec![path.into()]).map_err(|error| input.error(error))
    }
}

impl Source {
    /// Whether the path is that of a source, and not of a compiled font or anything else.
    pub fn is_at(path: impl AsRef<Path>) -> bool {
        sources::format_of(path.as_ref()).is_some()
    }

    /// Reads a source as the command does, with the configuration's `production-names`, `goadb` and `glyph-data`.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let (path, input) = (path.as_ref(), Input::named(path.as_ref()));
        let format = input.source.ok_or_else(|| not_a_source(path))?;
        let options = &options.config.source_options(path, format, None).map_err(Error::of_options)?;
        let project = sources::read(path, format, options).map_err(|error| Error::of_input(error, Some(path)))?;
        Ok(Self { project, disk: Arc::new(RealDisk), is_on_disk: true })
    }

    /// As [`Source::apply`], and writes the files, all of them or none. Returns their paths. Fails if one of them has
    /// changed since the source was opened.
    pub fn apply_in_place(&self, plan: &Plan) -> Result<Vec<PathBuf>, Error> {
        if !self.is_on_disk {
            return Err(self.input().error(not_on_disk()));
        }
        let destination = SourceDestination { project: &self.project, output: Some(&self.project.root), folder: None };
        let written = SourceCommitter::default().commit(&self.verify(plan)?, &[destination], &RealDisk);
        written.map(|files| files.concat()).map_err(|error| Error::new(ErrorKind::Io, error))
    }
}

fn not_on_disk() -> font::Error {
    font::Error::Refused("it was not opened from a file, so it cannot be changed in place".into())
}

/// Which configuration file to read.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum ConfigFile<'a> {
    /// The one that the command would find, from the working folder upward.
    Nearest,
    /// This one.
    At(&'a Path),
    /// No file.
    None,
}

impl Options {
    /// Reads a configuration. `overrides` are its keys with values in TOML, which beat the file as flags do.
    ///
    /// ```
    /// use glyphlint::{ConfigFile, Options, Severity};
    ///
    /// let options = Options::configured(ConfigFile::Nearest, &[("fail-on", "'warning'"), ("keep", "['*.liga']")])?;
    /// assert_eq!(options.fail_on(), Some(Severity::Warning));
    /// # Ok::<(), glyphlint::Error>(())
    /// ```
    pub fn configured(file: ConfigFile, overrides: &[(&str, &str)]) -> Result<Self, Error> {
        let disk = Arc::new(RealDisk);
        let config = match file {
            ConfigFile::Nearest => Config::load(None, disk),
            ConfigFile::At(path) => Config::load(Some(&reading::as_file(path)), disk),
            ConfigFile::None => Ok(Config::new(disk)),
        };
        let config = config.and_then(|config| config.overridden(overrides)).map_err(Error::of_options)?;
        let warnings = RefCell::new(Vec::new());
        let settings =
            config.settings(&|warning| warnings.borrow_mut().push(warning.into())).map_err(Error::of_options)?;
        Ok(Self {
            settings,
            max_length: config.max_length(),
            keep: config.protected().cloned().collect(),
            warnings: warnings.into_inner(),
            config: config.into(),
        })
    }

    /// Warnings about the configuration, such as a `keep` override that has matched no glyph so far.
    pub fn warnings(&self) -> Vec<String> {
        [self.warnings.clone(), self.config.unmatched_flags()].concat()
    }

    /// The lowest severity that fails a build; `None` for never.
    pub fn fail_on(&self) -> Option<Severity> {
        self.config.fail_on().0
    }
}
