//! Reads the configuration file, and the keys that a program passes.

use std::path::Path;

use super::{Config, parse};
use crate::files::{paths, reading};
use crate::run::{Error, Result};
use crate::text::decode_file;

const MAX_BYTES: usize = 4 << 20;

impl Config {
    /// The given file, or the nearest in the working folder and those above it.
    pub fn load(given: Option<&Path>) -> Result<Self> {
        if let Some(path) = given {
            return Self::read(path)?.ok_or_else(|| Error::at(path, "it has no [tool.glyphlint] table"));
        }
        for folder in paths::working_folder().ancestors() {
            let files = ["glyphlint.toml", "pyproject.toml"].map(|name| folder.join(name));
            for path in files.iter().filter(|path| path.is_file()) {
                if let Some(config) = Self::read(path)? {
                    return Ok(config);
                }
            }
        }
        Ok(Self::default())
    }

    /// Takes keys with their values in TOML, which override the file as flags do. `select` replaces the file's choice
    /// of rules; the other lists add to it.
    pub fn overridden(mut self, options: &[(&str, &str)]) -> Result<Self> {
        options.iter().try_for_each(|(key, value)| parse::parse_option(&mut self.flags, key, value))?;
        self.file.levels.append(&mut self.flags.levels);
        self.file.ignores.append(&mut self.flags.ignores);
        Ok(self)
    }

    /// `None` for a pyproject.toml that has nothing for us.
    fn read(path: &Path) -> Result<Option<Self>> {
        let decoded =
            decode_file(&reading::read_limited(path, MAX_BYTES).map_err(|error| Error::cannot_read(path, &error))?);
        let is_pyproject = path.file_name().is_some_and(|name| name == "pyproject.toml");
        // Another project's broken file is not our business.
        if is_pyproject && !decoded.text.contains("glyphlint") {
            return Ok(None);
        }
        parse::parse(&decoded, path, is_pyproject).map_err(|problem| Error::in_text(path, &problem))
    }
}
