//! Reads the map of a `rename`.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::config::Config;
use super::plan_file::PlanFile;
use super::{Error, Result, Warn};
use crate::files::reading::{self, Limited, MAX_STREAMED_BYTES};
use crate::files::sources;
use crate::rename::map::{self, Manner, MapFormat, MapOutcome, NameMap, Origin};
use crate::source::Kind;
use crate::text::count;

pub enum MapFile {
    ByName(NameMap),
    Saved { plan: Box<PlanFile>, origin: Origin, manner: Manner },
}

/// The source that a map's path stands for. A folder with a lib.plist and no glyphs is just a map.
pub(super) fn source_at(path: &Path) -> Option<(PathBuf, Kind)> {
    let has_glyphs = |ufo: &Path| ufo.join("glyphs/contents.plist").is_file();
    sources::kind_of(path).filter(|&kind| !kind.has_lib_plist() || has_glyphs(path)).map(|kind| (path.into(), kind))
}

/// A UFO without glyphs stands for its lib.plist.
pub(super) fn file_of(path: &Path) -> Result<PathBuf> {
    match (path.is_dir(), path.join("metainfo.plist").is_file()) {
        (false, _) => Ok(path.into()),
        (true, true) => Ok(path.join("lib.plist")),
        (true, false) => Err(Error::at(path, "it is a folder, and no UFO: it has no metainfo.plist")),
    }
}

impl MapFile {
    /// `pairs` are `OLD=NEW`. `None` if there is neither a file nor a pair.
    pub fn load(
        path: Option<&Path>,
        format: Option<MapFormat>,
        pairs: &[String],
        manner: Manner,
        config: &Config,
    ) -> Result<Option<Self>> {
        let mut map = match path {
            Some(path) => Self::open(path, format, manner, config)?,
            None if pairs.is_empty() => return Ok(None),
            None => Self::ByName(NameMap::new(manner)),
        };
        for pair in pairs {
            match &mut map {
                Self::ByName(map) => map.add_argument(pair)?,
                Self::Saved { .. } => {
                    return Err(format!("--set {pair}: a saved plan cannot be combined with other renames").into());
                }
            }
        }
        Ok(Some(map))
    }

    pub fn open(path: &Path, format: Option<MapFormat>, manner: Manner, config: &Config) -> Result<Self> {
        match source_at(path) {
            Some((_, kind)) => Self::of_source(path, kind, manner, config),
            None => Self::read(&file_of(path)?, format, manner),
        }
    }

    fn of_source(path: &Path, kind: Kind, manner: Manner, config: &Config) -> Result<Self> {
        let options = config.options_for_names()?;
        let mut map = NameMap::new(manner);
        map.add_source(&sources::read(path, kind, &options).map_err(|error| Error::at(path, error))?)?;
        Ok(Self::ByName(map))
    }

    fn read(path: &Path, format: Option<MapFormat>, manner: Manner) -> Result<Self> {
        let unread = |error| Error::unread(path, &error);
        let (mut file, mut bytes) = (Limited::open(path, MAX_STREAMED_BYTES).map_err(unread)?, Vec::new());
        file.by_ref().take(reading::START_BYTES).read_to_end(&mut bytes).map_err(unread)?;
        if matches!(format, None | Some(MapFormat::Json | MapFormat::Plan)) && map::is_saved_plan(&bytes) {
            let plan = PlanFile::read(path, bytes.chain(file))?.into();
            return Ok(Self::Saved { plan, origin: Origin::new(path.display()), manner });
        }
        file.lower_limit(map::MAX_BYTES as u64).and_then(|()| file.read_to_end(&mut bytes)).map_err(unread)?;
        let mut map = NameMap::new(manner);
        map.add_file(path, &bytes, format)?;
        Ok(Self::ByName(map))
    }

    pub fn by_name(&self) -> Option<&NameMap> {
        if let Self::ByName(map) = self { Some(map) } else { None }
    }
}

/// A map that matches nothing is suspect. With `map_is_all`, one that seems to be the wrong way round is refused.
pub fn judge(map: &NameMap, found: MapOutcome, map_is_all: bool, warn: Warn) -> Result<()> {
    let reversed = format!(
        "no old name in the map matches a glyph, but {} would with the columns reversed; if the fonts are not renamed already, \
         swap the columns or {} --reverse{}",
        count(found.matched_in_reverse, "entry"),
        if map.is_reversed() { "drop" } else { "add" },
        map.caveat()
    );
    match found {
        MapOutcome { matched: 1.., .. } | MapOutcome { unmatched: 0, .. } => {}
        MapOutcome { matched_in_reverse: 0, .. } => {
            warn(&format!("no entry of the map renames a glyph{}", map.caveat()))
        }
        _ if map_is_all => return Err(reversed.into()),
        _ => warn(&reversed),
    }
    Ok(())
}
