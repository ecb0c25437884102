//! How each source is built: as the flags and the configuration say, or else as its gftools configuration does.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::gftools::GftoolsConfig;
use super::{Config, Result};
use crate::source::{Options, SourceFormat};

impl Config {
    /// The flags replace the file's list. `None` if neither has one.
    pub fn goadbs(&self) -> Option<Vec<PathBuf>> {
        let named = self.flags.goadbs.as_ref().or(self.file.goadbs.as_ref())?;
        Some(named.iter().map(|file| file.shown_path(&*self.disk)).collect())
    }

    /// `listed_in` is the gftools configuration that was given, if it stands for this source.
    pub fn source_options(
        &self,
        source: &Path,
        format: SourceFormat,
        listed_in: Option<&Arc<GftoolsConfig>>,
    ) -> Result<Options> {
        let glyph_data = match self.flags.glyph_data.as_ref().or(self.file.glyph_data.as_ref()) {
            Some(files) => Some(self.glyph_data_files.named(files, &*self.disk)?),
            None if !format.facts().uses_glyph_data => None,
            None => self.glyph_data_files.listed_for(source, listed_in, &*self.disk)?,
        };
        Ok(Options {
            production_names: self.flags.production_names.or(self.file.production_names),
            goadbs: self.goadbs(),
            glyph_data,
            ..Options::default()
        })
    }
}
