//! What `fix` or `rename` is to do with each file, and what it learns there.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::config::Config;
use super::map_file::MapFile;
use crate::audit::{self, Settings, Severity};
use crate::files::paths;
use crate::font::{self, Face};
use crate::rename::map::{Map, MapOutcome, NameMap, SavedPlan};
use crate::rename::{self, Error, Plan, Request};
use crate::source::Project;

pub enum Task<'a> {
    Fix {
        settings: &'a Settings,
        /// Notes are counted among what is left only if this asks for them.
        least_counted: Severity,
    },
    Rename {
        request: &'a Request,
        map: Option<&'a MapFile>,
    },
}

/// One face's plan.
#[derive(Clone)]
pub struct Renaming {
    pub plan: Plan,
    pub learned: Learned,
}

/// What planning has shown about a face, or about many.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Learned {
    /// The errors, warnings and notes that `fix` leaves.
    pub left: [usize; 3],
    /// How a map met it.
    pub map: Option<MapOutcome>,
}

impl Learned {
    pub fn add(&mut self, other: Self) {
        self.left.iter_mut().zip(other.left).for_each(|(total, more)| *total += more);
        other.map.inspect(|&outcome| self.map.get_or_insert_default().add(outcome));
    }

    pub fn worst_left(&self) -> Option<Severity> {
        Severity::WORST_FIRST.into_iter().zip(self.left).find(|&(_, count)| count > 0).map(|(severity, _)| severity)
    }
}

impl Task<'_> {
    pub fn map(&self) -> Option<&MapFile> {
        if let Self::Rename { map, .. } = self { *map } else { None }
    }

    /// Whether its map can say other things of two equal faces.
    pub(super) fn tells_files_apart(&self) -> bool {
        self.map().is_some_and(|map| map.by_name().is_none_or(NameMap::has_scopes))
    }

    /// A rename that the source turns out not to take is held back, and the rest are planned again around it.
    pub fn plan_source(&self, project: &Project, faces: &[Face], config: &Config) -> rename::Result<Vec<Renaming>> {
        let glyphs = || faces.iter().flat_map(Face::source_glyphs);
        let names_off = faces.iter().find_map(|face| face.read_only.clone());
        if let Some(reason) = names_off.filter(|_| glyphs().any(|glyph| glyph.is_renamed_later)) {
            return Err(font::Error::Refused(reason).into());
        }
        self.plan(faces, Some(project), &project.root, config)
    }

    /// `path` picks the configuration's ignores, and a map's entries.
    pub fn plan(
        &self,
        faces: &[Face],
        source: Option<&Project>,
        path: &Path,
        config: &Config,
    ) -> rename::Result<Vec<Renaming>> {
        match *self {
            Self::Fix { settings, least_counted } => {
                let renaming = |(plan, found): (Plan, Vec<Severity>)| {
                    let left = Severity::WORST_FIRST
                        .map(|wanted| found.iter().filter(|&&severity| severity == wanted).count());
                    Renaming { plan, learned: Learned { left, map: None } }
                };
                Ok(audit::fix_faces(faces, source, &config.for_font(settings, path), least_counted)?
                    .into_iter()
                    .map(renaming)
                    .collect())
            }
            Self::Rename { request, map } => {
                let renaming =
                    |(plan, outcome)| Renaming { plan, learned: Learned { left: [0; 3], map: map.map(|_| outcome) } };
                Ok(plan_by_map(faces, source, path, request, map)?.into_iter().map(renaming).collect())
            }
        }
    }
}

fn plan_by_map(
    faces: &[Face],
    source: Option<&Project>,
    path: &Path,
    request: &Request,
    map: Option<&MapFile>,
) -> rename::Result<Vec<(Plan, MapOutcome)>> {
    match map {
        None => rename::plan_faces(faces, source, request, None),
        Some(MapFile::ByName(map)) => {
            let path = paths::absolute_and_composed(path);
            rename::plan_faces(faces, source, request, Some(Map::ByName(map, &path)))
        }
        Some(MapFile::Saved { plan, origin, manner }) => {
            let mut saved = SavedPlan { origin: origin.clone(), manner: *manner, by_face: Default::default() };
            for face in faces {
                let candidates = plan.candidates(path, face).map_err(|error| Error::Map(error.to_string()))?;
                saved.by_face.extend(candidates.map(|candidates| (face.index, candidates)));
            }
            rename::plan_faces(faces, source, request, Some(Map::Saved(&saved)))
        }
    }
}
