//! Finds the gftools configuration that gives a source its GlyphData, when the user has not named one.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;

use super::FileSystem;
use super::gftools::{self, GLYPH_DATA_KEY, GftoolsConfig};
use crate::text::path::composed;
use crate::text::{FileError as Error, FileResult as Result, decode_file};

/// The source's own folder and the two above it, as `sources/config.yaml` may list `Roman/Family.glyphs`.
const FOLDERS_SEARCHED: usize = 3;

/// What the configurations of each folder list. A folder is read once, however many sources it has.
#[derive(Debug, Default)]
pub(super) struct Listings(Mutex<HashMap<PathBuf, Arc<InFolder>>>);

/// The configurations of one folder. Only YAML files with the word `glyphData` are parsed, as no other can matter.
#[derive(Debug, Default)]
struct InFolder {
    by_source: HashMap<Vec<u8>, Vec<Arc<GftoolsConfig>>>,
    /// The text of each that cannot be parsed, in NFC, and the error.
    malformed: Vec<(String, Error)>,
}

impl Listings {
    /// The nearest configuration that lists the source and has `glyphData`.
    pub fn with_glyph_data_for(&self, source: &Path, disk: &dyn FileSystem) -> Result<Option<Arc<GftoolsConfig>>> {
        for folder in disk.folder_of(source).ancestors().take(FOLDERS_SEARCHED) {
            let found = self.in_folder(folder, disk).config_of(source, disk)?;
            if found.is_some() || disk.is_checkout(folder) {
                return Ok(found);
            }
        }
        Ok(None)
    }

    fn in_folder(&self, folder: &Path, disk: &dyn FileSystem) -> Arc<InFolder> {
        let mut folders = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        folders.entry(folder.into()).or_insert_with(|| InFolder::read(folder, disk).into()).clone()
    }
}

impl InFolder {
    fn read(folder: &Path, disk: &dyn FileSystem) -> Self {
        let files = disk.list(folder).unwrap_or_default().into_iter();
        let mut found = Self::default();
        for path in files.filter(|path| gftools::is_yaml(path)).collect::<BTreeSet<_>>() {
            let decoded = disk.peek(&path, gftools::MAX_BYTES).map(|bytes| decode_file(&bytes));
            let Some(decoded) = decoded.filter(|decoded| decoded.text.contains(GLYPH_DATA_KEY)) else { continue };
            let path = disk.shown(&path);
            match GftoolsConfig::parse(&path, &decoded, disk) {
                Ok(config) if config.glyph_data.is_empty() => {}
                Ok(config) => found.add(&config.into(), disk),
                // Without a line, the fault is only that it is some other kind of YAML.
                Err(problem) if problem.line.is_none() => {}
                Err(problem) => found.malformed.push((composed(&decoded.text), Error::in_text(&path, &problem))),
            }
        }
        found
    }

    fn add(&mut self, config: &Arc<GftoolsConfig>, disk: &dyn FileSystem) {
        for source in &config.sources {
            self.by_source.entry(disk.key(&source.path)).or_default().push(config.clone());
        }
    }

    /// Fails rather than guess, since the wrong GlyphData gives false errors and wrong pins.
    fn config_of(&self, source: &Path, disk: &dyn FileSystem) -> Result<Option<Arc<GftoolsConfig>>> {
        let name = composed(&disk.absolute(source).file_name().unwrap_or_default().to_string_lossy());
        if let Some((_, error)) = self.malformed.iter().find(|(text, _)| text.contains(&name)) {
            return Err(error.clone());
        }
        let configs = self.by_source.get(&disk.key(source));
        let Some((first, others)) = configs.and_then(|configs| configs.split_first()) else { return Ok(None) };
        let files =
            |config: &GftoolsConfig| -> Vec<_> { config.glyph_data.iter().map(|file| disk.key(&file.path)).collect() };
        match others.iter().find(|other| files(other) != files(first)) {
            None => Ok(Some(first.clone())),
            Some(other) => {
                let [first, other] = [first, other].map(|config| config.path.display());
                Err(format!(
                    "{first} and {other} list it with different `{GLYPH_DATA_KEY}`; give the one that you mean in its place"
                )
                .into())
            }
        }
    }
}
