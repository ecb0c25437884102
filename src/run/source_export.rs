//! Carries the plans of compiled fonts into the source that they were built from.

use std::path::Path;

use super::commit::{SourceCommitter, Target};
use super::config::Config;
use super::patch::Diff;
use super::{Error, Exported, Result};
use crate::files::{RealDisk, sources};
use crate::font::Face;
use crate::pipeline::VerifiedSource;
use crate::rename::Plan;
use crate::rename::map::{self, Fit};
use crate::source::{Project, SourceFormat, Wanted};
use crate::text::{count, listed};

pub(super) struct SourceExport {
    project: Project,
    /// One for each of its faces.
    gathered: Vec<map::Export>,
}

impl SourceExport {
    pub fn start(path: &Path, kind: SourceFormat, config: &Config) -> Result<Self> {
        let project = sources::read(path, kind, config.source_options()?).map_err(|error| Error::at(path, error))?;
        Ok(Self { gathered: project.faces.iter().map(|_| map::Export::default()).collect(), project })
    }

    /// The plan goes to the faces of the source that are most like the font.
    pub fn add(&mut self, font: &Path, face: &Face, plan: &Plan) -> Result<()> {
        let fits: Vec<_> = self.project.faces.iter().map(|source| Fit::of(face, plan, source)).collect();
        let Some(best) = fits.iter().min_by_key(|fit| (fit.misfit().is_some(), fit.distance())) else { return Ok(()) };
        let refused = |cause| Error::at(&self.project.root, cause);
        if let Some(why) = best.misfit() {
            return Err(refused(format!("it is not the source of {}: {why}; nothing was written", font.display())));
        }
        let mut nearest = self.gathered.iter_mut().zip(&fits).filter(|(_, fit)| fit.distance() == best.distance());
        nearest.try_for_each(|(export, _)| export.add(font, face, plan).map_err(refused))
    }

    /// With `only_shows`, nothing is written.
    pub fn finish(self, only_shows: bool) -> Result<Exported> {
        let Self { project, gathered } = self;
        let (mut wanted, mut warnings, mut renames) = (Vec::new(), Vec::new(), 0);
        for (face, export) in project.faces.iter().zip(&gathered) {
            let placement = export.place(face, &|names| project.obstacles(face, names));
            renames += placement.names.differences(face.names()).count();
            warnings.extend(
                placement
                    .unplaced
                    .iter()
                    .chain(&face.remarks())
                    .map(|what| format!("{}: {what}", project.root.display())),
            );
            wanted.push(Wanted::new(face, placement.names));
        }
        let change = VerifiedSource::with_production_names(&project, &wanted, &RealDisk);
        let change = change.map_err(|error| Error::at(&project.root, error))?;
        let target = Target { project: &project, output: (!only_shows).then_some(&project.root), folder: None };
        let files = SourceCommitter::default().commit(&change, &[target], &RealDisk)?.concat();
        let place = if files == [project.root.clone()] { String::new() } else { format!(", in {}", listed(&files)) };
        let written = (!files.is_empty()).then(|| count(renames, "production name") + &place);
        let diff = only_shows.then(|| Diff::of(change.changes()));
        Ok(Exported { path: project.root, written, warnings, diff })
    }
}
