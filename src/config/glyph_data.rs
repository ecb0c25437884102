//! Reads a project's own GlyphData.xml files, once for all the sources that use them.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;

use super::FileSystem;
use super::gftools::{GLYPH_DATA_KEY, GftoolsConfig, ListedFile};
use super::listings::Listings;
use super::named_file::NamedFile;
use crate::source::CustomGlyphData;
use crate::text::{FileError as Error, FileResult as Result, Problem};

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
    pub fn named(&self, files: &[NamedFile], disk: &dyn FileSystem) -> Result<CustomGlyphData> {
        self.named.get_or_init(|| read_glyph_data(files, disk)).clone()
    }

    /// From the gftools configuration that was given for the source, or else from one nearby that lists it.
    pub fn listed_for(
        &self,
        source: &Path,
        given: Option<&Arc<GftoolsConfig>>,
        disk: &dyn FileSystem,
    ) -> Result<Option<CustomGlyphData>> {
        let config = match given {
            Some(config) => Some(config.clone()),
            None => self.listings.with_glyph_data_for(source, disk)?,
        };
        config.filter(|config| !config.glyph_data.is_empty()).map(|config| self.read_listed(&config, disk)).transpose()
    }

    fn read_listed(&self, config: &GftoolsConfig, disk: &dyn FileSystem) -> Result<CustomGlyphData> {
        let named = |ListedFile { path, line, .. }: &ListedFile| {
            let label = Problem::at(*line, format!("`{GLYPH_DATA_KEY}`")).in_file(config.path.display());
            NamedFile { path: path.clone(), label: Some(label) }
        };
        let read = || read_glyph_data(&config.glyph_data.iter().map(named).collect::<Vec<_>>(), disk);
        self.listed
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(config.path.clone())
            .or_insert_with(read)
            .clone()
    }
}

pub fn read_glyph_data(files: &[NamedFile], disk: &dyn FileSystem) -> Result<CustomGlyphData> {
    let each = files.iter().map(|file| file.read(|path| read_one(path, disk)));
    Ok(CustomGlyphData::joined(&each.collect::<Result<Vec<_>>>()?))
}

fn read_one(path: &Path, disk: &dyn FileSystem) -> Result<CustomGlyphData> {
    let bytes = disk.read_named(path, MAX_GLYPH_DATA_BYTES).map_err(|error| Error::cannot_read(path, &error))?;
    CustomGlyphData::parse(&bytes).map_err(|problem| Error::in_text(path, &problem))
}
