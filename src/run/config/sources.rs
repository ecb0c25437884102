//! What the flags and the configuration say about sources.

use std::path::{Path, PathBuf};

use super::Config;
use super::resolve::read_either;
use crate::files::reading;
use crate::run::{Error, Result};
use crate::source::{CustomGlyphData, Options};

const MAX_GLYPH_DATA_BYTES: usize = 64 << 20;

fn read_glyph_data(path: &Path) -> Result<CustomGlyphData> {
    let bytes = reading::read_limited(path, MAX_GLYPH_DATA_BYTES).map_err(|error| Error::cannot_read(path, &error))?;
    CustomGlyphData::parse(&bytes).map_err(|problem| Error::in_text(path, &problem))
}

impl Config {
    pub fn walks_sources(&self) -> bool {
        self.flags.sources.in_folders || self.sources == Some(true)
    }

    pub(in crate::run) fn goadb(&self) -> Option<PathBuf> {
        self.flags.sources.goadb.clone().or_else(|| Some(self.goadb.as_ref()?.path.clone()))
    }

    /// GlyphData is read on the first call, so that a run on compiled fonts never reads it.
    pub fn source_options(&self) -> Result<&Options> {
        let read = || {
            let flags = &self.flags.sources;
            Ok(Options {
                production_names: flags.production_names.or(self.production_names),
                goadb: self.goadb(),
                glyph_data: read_either(&flags.glyph_data, &self.glyph_data, read_glyph_data)?,
                ..Options::default()
            })
        };
        self.source_options.get_or_init(read).as_ref().map_err(|error: &Error| error.to_string().into())
    }

    /// For a source of which only the names are wanted.
    pub(in crate::run) fn options_for_names(&self) -> Result<Options> {
        Ok(Options { skips_features: true, ..self.source_options()?.clone() })
    }
}
