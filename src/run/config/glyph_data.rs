//! Reads a project's own GlyphData.xml files, once for all the sources that use them.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};

use foldhash::HashMap;

use super::listings::Listings;
use super::named_file::NamedFile;
use crate::files::gftools::{GLYPH_DATA_KEY, GftoolsConfig, ListedFile};
use crate::files::inputs::Input;
use crate::files::reading;
use crate::run::{Error, Result};
use crate::source::CustomGlyphData;
use crate::text::Problem;

const MAX_GLYPH_DATA_BYTES: usize = 64 << 20;

/// Each is read when a source first needs it, so that a run on compiled fonts reads none.
#[derive(Debug, Default)]
pub(super) struct GlyphDataFiles {
    named: OnceLock<Result<CustomGlyphData>>,
    /// By the path of the gftools configuration that lists them.
    listed: Mutex<HashMap<PathBuf, Result<CustomGlyphData>>>,
    listings: Listings,
}

impl GlyphDataFiles {
    /// Those that the user named, which are the same for every source.
    pub fn named(&self, files: &[NamedFile]) -> Result<CustomGlyphData> {
        self.named.get_or_init(|| read_glyph_data(files)).clone()
    }

    /// From the gftools configuration that was given for the source, or else from one nearby that lists it.
    pub fn listed_for(&self, source: &Input) -> Result<Option<CustomGlyphData>> {
        if !source.source.is_some_and(|format| format.facts().uses_glyph_data) {
            return Ok(None);
        }
        let config = match &source.listed_in {
            Some(config) => Some(config.clone()),
            None => self.listings.with_glyph_data_for(&source.path)?,
        };
        config.filter(|config| !config.glyph_data.is_empty()).map(|config| self.read_listed(&config)).transpose()
    }

    fn read_listed(&self, config: &GftoolsConfig) -> Result<CustomGlyphData> {
        let named = |ListedFile { path, line, .. }: &ListedFile| {
            let label = Problem::at(*line, format!("`{GLYPH_DATA_KEY}`")).in_file(config.path.display());
            NamedFile { path: path.clone(), label: Some(label) }
        };
        let read = || read_glyph_data(&config.glyph_data.iter().map(named).collect::<Vec<_>>());
        self.listed
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(config.path.clone())
            .or_insert_with(read)
            .clone()
    }
}

pub fn read_glyph_data(files: &[NamedFile]) -> Result<CustomGlyphData> {
    let each = files.iter().map(|file| file.read(read_one));
    Ok(CustomGlyphData::joined(&each.collect::<Result<Vec<_>>>()?))
}

fn read_one(path: &Path) -> Result<CustomGlyphData> {
    let bytes = reading::read_limited(path, MAX_GLYPH_DATA_BYTES).map_err(|error| Error::cannot_read(path, &error))?;
    CustomGlyphData::parse(&bytes).map_err(|problem| Error::in_text(path, &problem))
}
