//! Carries the plans of compiled fonts into the source that they were built from.

use std::path::Path;

use super::commit::{SourceCommitter, SourceDestination};
use super::config::Config;
use super::patch::Diff;
use super::{Error, Exported, Result};
use crate::files::{RealDisk, sources};
use crate::font::Face;
use crate::pipeline::VerifiedSource;
use crate::rename::Plan;
use crate::rename::map::{self, SourceMatch};
use crate::source::{Project, SourceFormat, Wanted};
use crate::text::{count, listed};

pub(super) struct SourceExport {
    project: Project,
    /// One for each of its faces.
    exports: Vec<map::MapExport>,
}

impl SourceExport {
    pub fn start(path: &Path, format: SourceFormat, config: &Config) -> Result<Self> {
        let project = sources::read(path, format, config.source_options()?).map_err(|error| Error::at(path, error))?;
        Ok(Self { exports: project.faces.iter().map(|_| map::MapExport::default()).collect(), project })
    }

    /// Adds the plan to the faces of the source that are most like the font.
    pub fn add(&mut self, font: &Path, face: &Face, plan: &Plan) -> Result<()> {
        let matches: Vec<_> = self.project.faces.iter().map(|source| SourceMatch::of(face, plan, source)).collect();
        let Some(best) = matches.iter().min_by_key(|it| (it.mismatch().is_some(), it.distance())) else {
            return Ok(());
        };
        let root = &self.project.root;
        if let Some(why) = best.mismatch() {
            return Err(Error::at(
                root,
                format!("it is not the source of {}: {why}; nothing was written", font.display()),
            ));
        }
        let mut nearest = self.exports.iter_mut().zip(&matches).filter(|(_, it)| it.distance() == best.distance());
        nearest.try_for_each(|(export, _)| export.add(font, face, plan).map_err(|cause| Error::at(root, cause)))
    }

    /// With `is_diff_only`, nothing is written.
    pub fn finish(self, is_diff_only: bool) -> Result<Exported> {
        let Self { project, exports } = self;
        let (mut wanted, mut warnings, mut renames) = (Vec::new(), Vec::new(), 0);
        for (face, export) in project.faces.iter().zip(&exports) {
            let planned = export.names_for_source(face, &|names| project.obstacles(face, names));
            renames += planned.names.differences(face.names()).count();
            let skipped = planned.skipped.into_iter().chain(face.remarks());
            warnings.extend(skipped.map(|what| format!("{}: {what}", project.root.display())));
            wanted.push(Wanted::new(face, planned.names));
        }
        let change = VerifiedSource::with_production_names(&project, &wanted, &RealDisk);
        let change = change.map_err(|error| Error::at(&project.root, error))?;
        let destination =
            SourceDestination { project: &project, output: (!is_diff_only).then_some(&project.root), folder: None };
        let files = SourceCommitter::default().commit(&change, &[destination], &RealDisk)?.concat();
        let in_files = if files == [project.root.clone()] { String::new() } else { format!(", in {}", listed(&files)) };
        let written = (!files.is_empty()).then(|| count(renames, "production name") + &in_files);
        let diff = is_diff_only.then(|| Diff::of(change.changes()));
        Ok(Exported { path: project.root, written, warnings, diff })
    }
}
