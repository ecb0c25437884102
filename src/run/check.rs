//! Audits a batch.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::baseline::{Baseline, Renewal};
use super::config::Treatment;
use super::families::{Kin, Order};
use super::sharing::Sharing;
use super::{Batch, Result, exhibits, failure_to_read, open};
use crate::audit::baseline::Known;
use crate::audit::{self, Detail, FaceAudit, Settings};
use crate::files::inputs::Input;
use crate::files::paths;
use crate::font;
use crate::parallel;
use crate::report::{Failure, FontReport, Summary};

pub struct Check<'a> {
    pub batch: &'a Batch<'a>,
    pub order: &'a Order,
    pub settings: &'a Settings,
    pub detail: Detail,
    /// Give each font its exhibits.
    pub draws: bool,
    /// Its findings are not reported.
    pub baseline: Option<&'a Baseline>,
}

/// The audit of each face of a file, and what is left of its entries in the baseline.
type Audits = (Vec<Arc<FaceAudit>>, Arc<Known>);

/// The baseline's entries for one file.
pub fn accepted(baseline: Option<&Baseline>, path: &Path) -> font::Result<Known> {
    let known = baseline.map(|baseline| baseline.known(path)).transpose();
    known.map(Option::unwrap_or_default).map_err(|error| font::Error::Io(error.to_string()))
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
        let sharing = Sharing::new(self.batch.inputs.len(), self.batch.threads);
        let work = |(input, kin)| {
            let result = self.check_file(input, kin, detail, &root, &sharing);
            let weight = result
                .iter()
                .flat_map(|(fonts, _)| fonts)
                .map(|font| {
                    font.audit.findings.len() + font.audit.keys.len() + usize::from(self.draws) * font.audit.glyph_count
                })
                .sum();
            ((input, result), weight)
        };
        let (mut summary, mut recording) = (Summary::default(), Ok(()));
        parallel::in_order(self.order.arrange(&self.batch.inputs), self.batch.threads, work, |(input, result)| {
            match result {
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
                        let found = fonts.iter().flat_map(|font| &font.audit.keys).cloned().collect();
                        recording = renewal.record(&input.path, found, is_looked_for);
                    }
                }
            }
        });
        summary.stale_baseline_entries += self.baseline.map_or(0, Baseline::entries_of_missing_fonts);
        recording.map(|()| summary)
    }

    /// A report for each face, and what is left of the file's entries in the baseline.
    fn check_file(
        &self,
        input: &Input,
        kin: Kin,
        detail: Detail,
        root: &Path,
        sharing: &Sharing<(Treatment, Detail, Known), Audits>,
    ) -> font::Result<(Vec<FontReport>, Arc<Known>)> {
        let file = open(input, self.batch.config, Input::open)?;
        let faces = self.batch.faces(input, &file)?;
        let known = accepted(self.baseline, &input.path)?;
        let settings = self.batch.config.for_font(self.settings, &input.path);
        let members = kin.members(&input.path, &faces, file.face_count() > 1);
        let detail = if members.iter().any(|member| member.key.is_some()) { detail.in_family() } else { detail };
        let terms = (self.batch.config.treatment(&input.path), detail, known);
        let (audits, unused) = sharing.result(&faces, terms, |(_, _, known)| {
            let mut unused = known.clone();
            let audits = audit::audit_faces(&faces, file.source(), &settings, detail, &mut unused);
            (audits.into_iter().map(Arc::new).collect(), unused.into())
        });
        let mut exhibits = self.draws.then(|| exhibits::of(&file, &faces, &audits, &settings)).into_iter().flatten();
        let reports = audits.into_iter().zip(members).map(|(audit, member)| {
            let files: HashSet<_> =
                audit.findings.iter().filter_map(|finding| Some(&finding.location.as_ref()?.path)).collect();
            FontReport {
                member,
                project_path: paths::relative(&input.path, root),
                project_paths: files.into_iter().map(|file| (file.clone(), paths::relative(file, root))).collect(),
                audit,
                exhibits: exhibits.next(),
            }
        });
        Ok((reports.collect(), unused))
    }
}
