//! Saves a run's working names as a map, which `--reverse` undoes.

use std::path::Path;

use foldhash::HashSet;

use super::Prepared;
use crate::files::paths::PathKey;
use crate::files::{SizeAndTime, guard};
use crate::rename::map::{self, MapFormat};
use crate::run::export::write_by_name;
use crate::run::{Error, Exported, Result};
use crate::source::working::renamed;
use crate::text::abbreviated;

pub struct UndoMap<'a> {
    path: &'a Path,
    format: MapFormat,
    size_and_time: SizeAndTime,
}

impl<'a> UndoMap<'a> {
    /// `map` is the file that the names come from.
    pub fn new(path: &'a Path, format: Option<MapFormat>, map: Option<&Path>) -> Result<Self> {
        let format = match format.or_else(|| MapFormat::from_file_name(path)) {
            Some(format @ (MapFormat::Csv | MapFormat::Tsv | MapFormat::Json)) => format,
            // A plan goes by glyph id, which a glyph that is not exported lacks.
            Some(MapFormat::Plan) if format.is_none() => MapFormat::Json,
            _ => return Err(Error::at(path, "working names are saved as .csv, .tsv or .json")),
        };
        if map.is_some_and(|map| PathKey::written_by(map) == PathKey::written_by(path)) {
            return Err(Error::at(path, "it is the map that is being applied, and is its own undo with --reverse"));
        }
        guard::spare_font(path)?;
        Ok(Self { path, format, size_and_time: SizeAndTime::of(path) })
    }

    pub fn save(&self, prepared: &Prepared) -> Result<Exported> {
        let (mut export, mut given, mut kept) = (map::MapExport::of_working_names(), HashSet::default(), Vec::new());
        let plans = prepared.groups.iter().map(|group| &group.plan);
        for (plan, source) in plans.flat_map(|plan| plan.sources.iter().map(move |source| (plan, source))) {
            let renames = &plan.chosen.renames;
            let names = source.glyphs().into_iter().map(|glyph| glyph.name);
            let pairs: Vec<_> = names.map(|old| (old, renamed(old, renames))).collect();
            export.add_working_names(&source.project.root, &pairs).map_err(|cause| Error::at(self.path, cause))?;
            given.extend(pairs.iter().filter(|(old, new)| old != new).map(|&(_, new)| new));
            kept.extend(pairs.iter().filter(|(old, new)| old == new).map(|&(old, _)| (old, &source.project.root)));
        }
        let (written, mut warnings) =
            write_by_name(&export, self.path, self.format, self.size_and_time, !given.is_empty())?;
        warnings.extend(kept.iter().find(|(name, _)| given.contains(name)).map(|(name, source)| {
            let (map, source, name) = (self.path.display(), source.display(), abbreviated(name));
            format!("{map} cannot undo {source}, which has the name {name} already")
        }));
        Ok(Exported { path: self.path.into(), written, warnings, diff: None })
    }
}
