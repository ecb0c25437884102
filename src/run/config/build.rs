//! How each source is built: as the flags and the configuration say, or else as its gftools configuration does.

use std::path::PathBuf;

use super::{Config, NamedFile};
use crate::files::inputs::Input;
use crate::run::Result;
use crate::source::Options;

impl Config {
    /// The flags replace the file's list. `None` if neither has one.
    pub(in crate::run) fn goadbs(&self) -> Option<Vec<PathBuf>> {
        let named = self.flags.goadbs.as_ref().or(self.file.goadbs.as_ref())?;
        Some(named.iter().map(NamedFile::shown_path).collect())
    }

    pub fn source_options(&self, source: &Input) -> Result<Options> {
        let glyph_data = match self.flags.glyph_data.as_ref().or(self.file.glyph_data.as_ref()) {
            Some(files) => Some(self.glyph_data_files.named(files)?),
            None => self.glyph_data_files.listed_for(source)?,
        };
        Ok(Options {
            production_names: self.flags.production_names.or(self.file.production_names),
            goadbs: self.goadbs(),
            glyph_data,
            ..Options::default()
        })
    }
}
