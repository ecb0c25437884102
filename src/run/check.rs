//! Audits a batch.

use std::collections::BTreeSet;
use std::path::Path;

use foldhash::HashSet;

use super::baseline::{Baseline, Renewal};
use super::{Batch, Result, failure_to_read, parallel};
use crate::audit::baseline::Known;
use crate::audit::{self, Detail, Settings};
use crate::files::inputs::Input;
use crate::files::sources::Opened;
use crate::files::{RealDisk, paths};
use crate::font::{self, Outlines};
use crate::report::{Failure, FontReport, Summary};

pub struct Check<'a> {
    pub batch: &'a Batch<'a>,
    pub settings: &'a Settings,
    pub detail: Detail,
    /// Draw the glyphs that have findings.
    pub draws: bool,
    /// Its findings are not reported.
    pub baseline: Option<&'a Baseline>,
}

impl Check<'_> {
    /// `renewal` gets every finding.
    pub fn run(
        &self,
        mut renewal: Option<&mut Renewal>,
        mut deliver: impl FnMut(std::result::Result<&FontReport, &Failure>) + Send,
    ) -> Result<Summary> {
        let (root, detail) = (paths::project_root(), Detail { keys: renewal.is_some(), ..self.detail });
        let is_looked_for = |key: &audit::baseline::Key| key.is_looked_for(self.settings, self.batch.face);
        let work = |input| {
            let result = self.check_file(input, detail, &root);
            let weight = result
                .iter()
                .flat_map(|(fonts, _)| fonts)
                .map(|font| font.audit.findings.len() + font.audit.keys.len())
                .sum();
            ((input, result), weight)
        };
        let (mut summary, mut recording) = (Summary::default(), Ok(()));
        parallel::in_order(&self.batch.inputs, self.batch.threads, work, |(input, result)| match result {
            Err(error) => {
                let failure = failure_to_read(&input.path, &error);
                deliver(Err(&failure));
                summary.failures.push(failure);
            }
            Ok((fonts, unused)) => {
                summary.stale_baseline_entries += unused.unused(is_looked_for);
                for font in &fonts {
                    summary.add(&font.audit);
                    deliver(Ok(font));
                }
                if let Some(renewal) = renewal.as_mut().filter(|_| recording.is_ok()) {
                    let found = fonts.into_iter().flat_map(|font| font.audit.keys).collect();
                    recording = renewal.record(&input.path, found, is_looked_for);
                }
            }
        });
        summary.stale_baseline_entries += self.baseline.map_or(0, Baseline::entries_of_missing_fonts);
        recording.map(|()| summary)
    }

    /// A report for each face, and what is left of the file's entries in the baseline.
    fn check_file(&self, input: &Input, detail: Detail, root: &Path) -> font::Result<(Vec<FontReport>, Known)> {
        let file = self.batch.config.open(input, Input::open)?;
        let faces = self.batch.faces(input, &file)?;
        let known = self.baseline.map(|baseline| baseline.known(&input.path)).transpose();
        let mut known = known.map_err(|error| font::Error::Io(error.to_string()))?.unwrap_or_default();
        let settings = self.batch.config.for_font(self.settings, &input.path);
        let audits = audit::audit_faces(&faces, &settings, detail, &mut known);
        let needs_drawings =
            self.draws && audits.iter().flat_map(|audit| &audit.findings).any(|finding| finding.glyph.is_some());
        let outlines = match &file {
            Opened::Font(font) if needs_drawings => Outlines::new(font),
            _ => None,
        };
        let reports = audits.into_iter().zip(&faces).map(|(audit, face)| {
            let glyphs = || audit.findings.iter().filter_map(|finding| finding.glyph).collect::<BTreeSet<_>>();
            let drawings = match &file {
                Opened::Source(project) if needs_drawings => project.draw(face, glyphs(), &RealDisk),
                _ => outlines.as_ref().map(|outlines| outlines.draw(face, glyphs())).unwrap_or_default(),
            };
            let files: HashSet<_> =
                audit.findings.iter().filter_map(|finding| Some(&finding.location.as_ref()?.path)).collect();
            FontReport {
                path: input.path.clone(),
                project_path: paths::relative(&input.path, root),
                project_paths: files.into_iter().map(|file| (file.clone(), paths::relative(file, root))).collect(),
                in_collection: file.face_count() > 1,
                audit,
                drawings,
            }
        });
        Ok((reports.collect(), known))
    }
}
