//! Reads the configuration file, and the keys that a program passes.

use std::path::Path;
use std::sync::Arc;

use super::{Config, Error, FileSystem, Result, parse};
use crate::text::decode_file;

const MAX_BYTES: usize = 4 << 20;

impl Config {
    /// The given file, or the nearest in the working folder and those above it.
    pub fn load(given: Option<&Path>, disk: Arc<dyn FileSystem>) -> Result<Self> {
        if let Some(path) = given {
            return Self::read(path, &disk)?.ok_or_else(|| Error::at(path, "it has no [tool.glyphlint] table"));
        }
        for folder in disk.working_folder().ancestors() {
            if let Some(config) = Self::in_folder(folder, &disk)? {
                return Ok(config);
            }
        }
        Ok(Self::new(disk))
    }

    /// `None` if the folder itself has none.
    pub fn in_folder(folder: &Path, disk: &Arc<dyn FileSystem>) -> Result<Option<Self>> {
        let files = Self::FILE_NAMES.map(|name| folder.join(name));
        files.iter().filter(|path| disk.is_file(path)).find_map(|path| Self::read(path, disk).transpose()).transpose()
    }

    /// Takes keys with their values in TOML, which override the file as flags do. `select` replaces the file's choice
    /// of rules; the other lists add to it.
    pub fn overridden(mut self, options: &[(&str, &str)]) -> Result<Self> {
        options.iter().try_for_each(|(key, value)| parse::parse_option(&mut self.flags, key, value, &self.disk))?;
        self.file.levels.append(&mut self.flags.levels);
        self.file.ignores.append(&mut self.flags.ignores);
        Ok(self)
    }

    /// `None` for a pyproject.toml that has nothing for us.
    fn read(path: &Path, disk: &Arc<dyn FileSystem>) -> Result<Option<Self>> {
        let decoded = decode_file(&disk.read_named(path, MAX_BYTES).map_err(|error| Error::cannot_read(path, &error))?);
        let is_pyproject = path.file_name().is_some_and(|name| name == "pyproject.toml");
        // Another project's broken file is not our business.
        if is_pyproject && !decoded.text.contains("glyphlint") {
            return Ok(None);
        }
        parse::parse(&decoded, path, is_pyproject, disk).map_err(|problem| Error::in_text(path, &problem))
    }
}
