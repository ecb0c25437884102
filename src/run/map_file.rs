//! Reads the map of a `rename`.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::config::Config;
use super::plan_file::PlanFile;
use super::{Error, Result};
use crate::files::reading::{self, LimitedReader, MAX_STREAMED_BYTES};
use crate::files::sources;
use crate::rename::map::{self, Map, MapFormat, MapOptions, NameMap, Origin, SavedPlan};
use crate::source::SourceFormat;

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

/// `pairs` are `OLD=NEW`. `None` if there is neither a file nor a pair.
pub fn load(
    path: Option<&Path>,
    format: Option<MapFormat>,
    pairs: &[String],
    map_options: MapOptions,
    config: &Config,
) -> Result<Option<Map>> {
    let mut map = match path {
        Some(path) => open(path, format, map_options, config)?,
        None if pairs.is_empty() => return Ok(None),
        None => Map::ByName(NameMap::new(map_options)),
    };
    for pair in pairs {
        match &mut map {
            Map::ByName(map) => map.add_argument(pair)?,
            Map::Saved(_) => {
                return Err(format!("--set {pair}: a saved plan cannot be combined with other renames").into());
            }
        }
    }
    Ok(Some(map))
}

pub fn open(path: &Path, format: Option<MapFormat>, map_options: MapOptions, config: &Config) -> Result<Map> {
    let Some(source_format) = source_at(path) else { return read(&file_of(path)?, format, map_options) };
    let options = config.options_for_names(path)?;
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
