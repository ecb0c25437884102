//! Reads the map of a `rename`.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::plan_file::PlanFile;
use super::{Error, Result};
use crate::config::Config;
use crate::config::gftools::{self, GftoolsConfig};
use crate::files::reading::{self, LimitedReader, MAX_STREAMED_BYTES};
use crate::files::{RealDisk, sources};
use crate::rename::map::{self, Map, MapFormat, MapOptions, NameMap, Origin, SavedPlan};
use crate::source::{Options, SourceFormat};

/// The format of the source that a map's path stands for. A folder with a lib.plist and no glyphs is just a map.
pub(super) fn source_at(path: &Path) -> Option<SourceFormat> {
    let has_glyphs = |ufo: &Path| ufo.join("glyphs/contents.plist").is_file();
    sources::format_of(path).filter(|format| !format.facts().has_lib_plist || has_glyphs(path))
}

/// A UFO without glyphs stands for its lib.plist.
pub(super) fn file_of(path: &Path) -> Result<PathBuf> {
    match (path.is_dir(), path.join("metainfo.plist").is_file()) {
        (false, _) => Ok(path.into()),
        (true, true) => Ok(path.join("lib.plist")),
        (true, false) => Err(Error::at(path, "it is a folder, but not a UFO: it has no metainfo.plist")),
    }
}

/// What a `rename` was given to rename by.
pub struct MapArguments<'a> {
    pub file: Option<&'a Path>,
    pub format: Option<MapFormat>,
    /// Each is `OLD=NEW`.
    pub pairs: &'a [String],
    /// Each is `OLD=NEW` with wildcards.
    pub patterns: &'a [String],
}

/// `None` if nothing was given.
pub fn load(given: MapArguments, map_options: MapOptions, config: &Config) -> Result<Option<Map>> {
    let has_arguments = !given.pairs.is_empty() || !given.patterns.is_empty();
    let mut map = match given.file.map(|path| open(path, given.format, map_options, config)).transpose()? {
        from_file if !has_arguments => return Ok(from_file),
        Some(Map::Saved(_)) => return Err("a saved plan cannot be combined with --set or --replace".into()),
        Some(Map::ByName(map)) => map,
        None => NameMap::new(map_options),
    };
    given.pairs.iter().try_for_each(|pair| map.add_argument(pair))?;
    given.patterns.iter().try_for_each(|pattern| map.add_pattern_argument(pattern))?;
    Ok(Some(Map::ByName(map)))
}

pub fn open(path: &Path, format: Option<MapFormat>, map_options: MapOptions, config: &Config) -> Result<Map> {
    if gftools::is_yaml(path) && GftoolsConfig::read(path, &RealDisk).is_ok() {
        return Err(Error::at(path, "a gftools configuration is no map; give one of its sources"));
    }
    let Some(source_format) = source_at(path) else { return read(&file_of(path)?, format, map_options) };
    let options = Options { skips_features: true, ..config.source_options(path, source_format, None)? };
    let mut map = NameMap::new(map_options);
    map.add_source(&sources::read(path, source_format, &options).map_err(|error| Error::at(path, error))?)?;
    Ok(Map::ByName(map))
}

fn read(path: &Path, format: Option<MapFormat>, map_options: MapOptions) -> Result<Map> {
    let unread = |error| Error::cannot_read(path, &error);
    let (mut file, mut bytes) = (LimitedReader::open(path, MAX_STREAMED_BYTES).map_err(unread)?, Vec::new());
    file.by_ref().take(reading::START_BYTES).read_to_end(&mut bytes).map_err(unread)?;
    if matches!(format, None | Some(MapFormat::Json | MapFormat::Plan)) && map::is_saved_plan(&bytes) {
        let entries = Box::new(PlanFile::read(path, bytes.chain(file))?);
        return Ok(Map::Saved(SavedPlan { entries, origin: Origin::new(path.display()), map_options }));
    }
    file.lower_limit(map::MAX_BYTES as u64).and_then(|()| file.read_to_end(&mut bytes)).map_err(unread)?;
    let mut map = NameMap::new(map_options);
    map.add_file(path, &bytes, format)?;
    Ok(Map::ByName(map))
}
