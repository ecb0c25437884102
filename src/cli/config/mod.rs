//! `glyphlint.toml` or `[tool.glyphlint]`, and the flags that beat them.

mod parse;
mod resolve;

use std::path::{Path, PathBuf};

use globset::{Glob, GlobSet};

use super::args::FailOn;
use super::{Fatal, Outcome, disk, paths};
use crate::agl::Scheme;
use crate::audit::{Exemption, RuleId, Severity};
use crate::text::decode_file;

const MAX_BYTES: usize = 4 << 20;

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
    names_list: Option<PathBuf>,
    pub baseline: Option<PathBuf>,
    keep: Vec<Glob>,
    exclude: GlobSet,
    /// Each with the fonts that it is for; `None` for all.
    ignores: Vec<(Option<GlobSet>, Exemption)>,
}

impl Config {
    /// The given file, or the nearest in the working folder and those above it.
    pub fn load(given: Option<&Path>) -> Outcome<Self> {
        if let Some(path) = given {
            return Self::read(path)?.ok_or_else(|| Fatal::at(path, "it has no [tool.glyphlint] table"));
        }
        for folder in paths::absolute(Path::new("")).ancestors() {
            for path in
                ["glyphlint.toml", "pyproject.toml"].map(|name| folder.join(name)).iter().filter(|path| path.is_file())
            {
                if let Some(config) = Self::read(path)? {
                    return Ok(config);
                }
            }
        }
        Ok(Self::default())
    }

    /// `None` for a pyproject.toml that has nothing for us.
    fn read(path: &Path) -> Outcome<Option<Self>> {
        let decoded = decode_file(&disk::read_limited(path, MAX_BYTES).map_err(|cause| Fatal::at(path, cause))?);
        let is_pyproject = path.file_name().is_some_and(|name| name == "pyproject.toml");
        // Another project's broken file is not our business.
        if is_pyproject && !decoded.text.contains("glyphlint") {
            return Ok(None);
        }
        let located = |(line, problem)| Fatal(format!("{}, line {line}: {problem}", path.display()));
        parse::parse(&decoded, paths::folder_of(path), is_pyproject).map_err(located)
    }

    fn matches(&self, globs: &GlobSet, path: &Path) -> bool {
        !globs.is_empty() && globs.is_match(paths::relative(path, &self.folder))
    }

    pub fn is_excluded(&self, path: &Path) -> bool {
        self.matches(&self.exclude, path)
    }
}
