//! `glyphlint.toml` or `[tool.glyphlint]`, and the flags that override them.
//!
//! `load.rs` finds the file, `parse.rs` reads it, and `resolve.rs` combines it with the flags into an audit's settings.
//! `build.rs` gives each source its build settings. `glyph_data.rs` reads its GlyphData, and `listings.rs` finds the
//! gftools configuration that names that.
//! `unmatched.rs` warns of patterns that match nothing.

mod build;
mod glyph_data;
mod listings;
mod load;
mod named_file;
mod parse;
mod patterns;
mod resolve;
mod unmatched;

use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use globset::Glob;

use self::glyph_data::GlyphDataFiles;
pub use self::glyph_data::read_glyph_data;
pub use self::named_file::NamedFile;
use self::patterns::{Pattern, Patterns};
use super::Result;
use crate::agl::Scheme;
use crate::audit::{RuleId, Severity};
use crate::files::paths;

#[derive(Debug, Default)]
pub struct Config {
    /// Paths and globs in the file are relative to this.
    folder: PathBuf,
    file: Keys,
    /// From the command line, or from the program that calls the library. They override the file's.
    pub flags: Keys,
    glyph_data_files: GlyphDataFiles,
    has_seen_font: AtomicBool,
}

/// The settings that come from one place: the file, or the flags.
#[derive(Debug, Default)]
pub struct Keys {
    pub select: Option<Vec<RuleId>>,
    pub ignore: Vec<RuleId>,
    levels: Vec<(RuleId, Option<Severity>)>,
    pub fail_on: Option<FailOn>,
    pub max_length: Option<usize>,
    pub scheme: Option<Scheme>,
    pub drawings: Option<bool>,
    pub names_list: Option<NamedFile>,
    pub baseline: Option<NamedFile>,
    keep: Patterns,
    exclude: Patterns,
    ignores: Vec<Ignore>,
    pub sources: Option<bool>,
    pub sources_only: Option<bool>,
    pub production_names: Option<bool>,
    /// For this and the next, an empty list says that the build uses no such file.
    pub goadbs: Option<Vec<NamedFile>>,
    pub glyph_data: Option<Vec<NamedFile>>,
    // Only flags set these three.
    pub rename_private: bool,
    pub keep_postscript: bool,
    pub trust_cmap: bool,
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

impl Keys {
    pub fn set_keep(&mut self, globs: &[Glob]) -> Result<()> {
        let pattern = |glob: &Glob| Pattern::for_names(glob.clone(), format!("--keep {glob}"));
        self.keep = Patterns::new(globs.iter().map(pattern).collect()).map_err(|error| error.to_string())?;
        Ok(())
    }

    pub fn set_exclude(&mut self, written: &[String]) -> Result<()> {
        let here = &paths::working_folder();
        let pattern = |written: &String| {
            let label = format!("--exclude {written}");
            Pattern::for_given_paths(written, here, label.clone()).map_err(|error| format!("{label}: {}", error.kind()))
        };
        let patterns = written.iter().map(pattern).collect::<std::result::Result<_, _>>()?;
        self.exclude = Patterns::new(patterns).map_err(|error| error.to_string())?.under(here);
        Ok(())
    }
}

impl Config {
    /// `--exclude` adds to the file's list.
    pub(super) fn is_excluded(&self, path: &Path) -> bool {
        self.file.exclude.matches_path(path) | self.flags.exclude.matches_path(path)
    }

    fn ignores_for(&self, font: &Path) -> impl Iterator<Item = &Ignore> {
        self.file.ignores.iter().filter(|ignore| ignore.is_for(font))
    }

    /// Equal for the fonts that [`Self::for_font`] gives the same settings.
    pub(super) fn applicable_ignores(&self, font: &Path) -> ApplicableIgnores {
        ApplicableIgnores(self.file.ignores.iter().map(|ignore| ignore.is_for(font)).collect())
    }
}
