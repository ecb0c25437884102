//! `glyphlint.toml` or `[tool.glyphlint]`, and the flags that override them.
//!
//! `load.rs` finds the file, `parse.rs` reads it, and `resolve.rs` combines it with the flags into an audit's settings.
//! `build.rs` gives each source its build settings. `glyph_data.rs` reads its GlyphData, and `listings.rs` finds the
//! gftools configuration (`gftools.rs`, `yaml.rs`) that names that. `patterns.rs` matches paths and glyph names, and
//! `unmatched.rs` warns of patterns that match nothing.
//!
//! Every file is reached through a [`FileSystem`], so a project in memory is configured as one on disk is.

mod build;
mod file_system;
pub mod gftools;
mod glyph_data;
mod kinds;
mod listings;
mod load;
mod named_file;
mod parse;
mod patterns;
mod resolve;
mod unmatched;
mod yaml;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use globset::Glob;

pub use self::file_system::FileSystem;
use self::glyph_data::GlyphDataFiles;
pub use self::glyph_data::read_glyph_data;
pub use self::kinds::{FONT_EXTENSIONS, Kinds};
pub use self::named_file::NamedFile;
use self::patterns::{Folder, Pattern, Patterns};
pub use self::resolve::parse_decisions;
use crate::agl::Scheme;
use crate::audit::{RuleId, Settings, Severity};
use crate::font::Face;
use crate::text::{FileError as Error, FileResult as Result};

/// Receives warnings.
pub type Warn<'a> = &'a dyn Fn(&str);

#[derive(Debug)]
pub struct Config {
    pub disk: Arc<dyn FileSystem>,
    /// The file that was read, if one was.
    pub path: Option<PathBuf>,
    /// Paths and globs in the file are relative to this.
    pub folder: PathBuf,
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
    pub decisions: Option<NamedFile>,
    keep: Patterns,
    exclude: Patterns,
    ignores: Vec<Ignore>,
    pub sources: Option<bool>,
    pub sources_only: Option<bool>,
    pub production_names: Option<bool>,
    /// For this and the next, an empty list says that the build uses no such file.
    pub goadbs: Option<Vec<NamedFile>>,
    pub glyph_data: Option<Vec<NamedFile>>,
    // Only flags set these four.
    pub no_decisions: bool,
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

/// Which of `[[ignores]]` apply to a font, and which of the decisions to each of its faces.
#[derive(PartialEq)]
pub struct FontContext(Vec<bool>, Vec<Vec<usize>>);

impl Keys {
    pub fn set_keep(&mut self, globs: &[Glob]) -> Result<()> {
        let pattern = |glob: &Glob| Pattern::for_names(glob.clone(), format!("--keep {glob}"));
        self.keep = Patterns::new(globs.iter().map(pattern).collect()).map_err(|error| error.to_string())?;
        Ok(())
    }
}

impl Config {
    /// The first wins.
    pub const FILE_NAMES: [&str; 2] = ["glyphlint.toml", "pyproject.toml"];

    /// Without a file.
    pub fn new(disk: Arc<dyn FileSystem>) -> Self {
        let (folder, file, flags, glyph_data_files, has_seen_font) = Default::default();
        Self { disk, path: None, folder, file, flags, glyph_data_files, has_seen_font }
    }

    /// The flag that gives another run this configuration.
    pub fn as_flag(&self, spelled: impl Fn(&Path) -> String) -> String {
        self.path.as_deref().map_or("--no-config".into(), |path| format!("--config={}", spelled(path)))
    }

    /// The patterns of `--exclude`.
    pub fn set_exclude(&mut self, written: &[String]) -> Result<()> {
        let here = &Folder { disk: self.disk.clone(), path: self.disk.working_folder() };
        let pattern = |written: &String| {
            let label = format!("--exclude {written}");
            Pattern::for_given_paths(written, here, label.clone()).map_err(|error| format!("{label}: {}", error.kind()))
        };
        let patterns = written.iter().map(pattern).collect::<std::result::Result<_, _>>()?;
        self.flags.exclude = Patterns::new(patterns).map_err(|error| error.to_string())?.under(here);
        Ok(())
    }

    /// `--exclude` adds to the file's list.
    pub fn is_excluded(&self, path: &Path) -> bool {
        self.file.exclude.matches_path(path) | self.flags.exclude.matches_path(path)
    }

    fn ignores_for(&self, font: &Path) -> impl Iterator<Item = &Ignore> {
        self.file.ignores.iter().filter(|ignore| ignore.is_for(font))
    }

    /// Equal faces get equal results from [`Self::for_font`] if this is equal for them.
    pub fn context_of(&self, settings: &Settings, font: &Path, faces: &[Face]) -> FontContext {
        let decisions = settings.decisions.iter().flat_map(|decisions| {
            let full_path = self.disk.full_path(font);
            faces.iter().map(move |face| decisions.table.places_of(&full_path, face))
        });
        FontContext(self.file.ignores.iter().map(|ignore| ignore.is_for(font)).collect(), decisions.collect())
    }
}
