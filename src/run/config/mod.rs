//! `glyphlint.toml` or `[tool.glyphlint]`, and the flags that override them.
//!
//! `load.rs` finds the file, `parse.rs` reads it, and `resolve.rs` combines it with the flags into an audit's settings.
//! `unmatched.rs` warns of patterns that match nothing.

mod load;
mod overrides;
mod parse;
mod patterns;
mod resolve;
mod sources;
mod unmatched;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;

use globset::Glob;

use self::patterns::{Pattern, Patterns};
use super::Result;
use crate::agl::Scheme;
use crate::audit::{RuleId, Severity};
use crate::files::paths;
use crate::source;

#[derive(Debug, Default)]
pub struct Config {
    /// Paths and globs in the file are relative to this.
    folder: PathBuf,
    select: Option<Vec<RuleId>>,
    ignore: Vec<RuleId>,
    levels: Vec<(RuleId, Option<Severity>)>,
    fail_on: Option<FailOn>,
    max_length: Option<usize>,
    scheme: Option<Scheme>,
    names_list: Option<NamedFile>,
    baseline: Option<NamedFile>,
    keep: Patterns,
    exclude: Patterns,
    ignores: Vec<Ignore>,
    sources: Option<bool>,
    production_names: Option<bool>,
    goadb: Option<NamedFile>,
    glyph_data: Option<NamedFile>,
    flags: Flags,
    source_options: OnceLock<Result<source::Options>>,
    keep_by_flag: Patterns,
    exclude_by_flag: Patterns,
    has_seen_font: AtomicBool,
}

/// The command line's settings, which override the file's.
#[derive(Debug, Default)]
pub struct Flags {
    pub select: Vec<RuleId>,
    pub ignore: Vec<RuleId>,
    pub fail_on: Option<FailOn>,
    pub scheme: Option<Scheme>,
    pub names_list: Option<PathBuf>,
    pub baseline: Option<PathBuf>,
    pub max_length: Option<usize>,
    pub keep: Vec<Glob>,
    pub rename_private: bool,
    pub keep_postscript: bool,
    pub trust_cmap: bool,
    pub sources: SourceFlags,
}

#[derive(Debug, Default)]
pub struct SourceFlags {
    pub in_folders: bool,
    pub production_names: Option<bool>,
    pub goadb: Option<PathBuf>,
    pub glyph_data: Option<PathBuf>,
}

/// The least severity that fails a run; `None` for never.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FailOn(pub Option<Severity>);

impl FailOn {
    pub const ALL: [Self; 4] =
        [Self(Some(Severity::Error)), Self(Some(Severity::Warning)), Self(Some(Severity::Note)), Self(None)];

    pub fn id(self) -> &'static str {
        self.0.map_or("never", Severity::id)
    }

    pub fn is_met_by(self, worst: Option<Severity>) -> bool {
        worst.zip(self.0).is_some_and(|(worst, least)| worst >= least)
    }
}

/// A file that the configuration names.
#[derive(Debug)]
struct NamedFile {
    path: PathBuf,
    /// "glyphlint.toml, line 3: `baseline`".
    label: String,
}

/// One of `[[ignores]]`. A field that is `None` matches everything.
#[derive(Debug, Default)]
struct Ignore {
    rules: Option<Vec<RuleId>>,
    fonts: Option<Patterns>,
    glyphs: Option<Patterns>,
}

impl Ignore {
    fn is_for(&self, font: &Path) -> bool {
        self.fonts.as_ref().is_none_or(|fonts| fonts.matches_path(font))
    }
}

/// Which of `[[ignores]]` apply to a font.
#[derive(PartialEq)]
pub(super) struct ApplicableIgnores(Vec<bool>);

impl Config {
    pub fn with_flags(self, flags: Flags) -> Result<Self> {
        let pattern = |glob: &Glob| Pattern::for_names(glob.clone(), format!("--keep {glob}"));
        let keep_by_flag =
            Patterns::new(flags.keep.iter().map(pattern).collect()).map_err(|error| error.to_string())?;
        Ok(Self { flags, keep_by_flag, ..self })
    }

    /// Adds to the file's `exclude`.
    pub fn excluding(self, written: &[String]) -> Result<Self> {
        let here = &paths::working_folder();
        let pattern = |written: &String| {
            let label = format!("--exclude {written}");
            Pattern::for_given_paths(written, here, label.clone()).map_err(|error| format!("{label}: {}", error.kind()))
        };
        let patterns = written.iter().map(pattern).collect::<std::result::Result<_, _>>()?;
        Ok(Self { exclude_by_flag: Patterns::new(patterns).map_err(|error| error.to_string())?.under(here), ..self })
    }

    pub(super) fn is_excluded(&self, path: &Path) -> bool {
        self.exclude.matches_path(path) | self.exclude_by_flag.matches_path(path)
    }

    fn ignores_for(&self, font: &Path) -> impl Iterator<Item = &Ignore> {
        self.ignores.iter().filter(|ignore| ignore.is_for(font))
    }

    /// Equal for the fonts that [`Self::for_font`] gives the same settings.
    pub(super) fn applicable_ignores(&self, font: &Path) -> ApplicableIgnores {
        ApplicableIgnores(self.ignores.iter().map(|ignore| ignore.is_for(font)).collect())
    }
}
