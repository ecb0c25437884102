//! Audits a batch.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::baseline::{Baseline, BaselineWriter};
use super::sharing::Sharing;
use super::styles::Styles;
use super::{Batch, Result, failure_to_read, open};
use crate::audit::baseline::AcceptedFindings;
use crate::audit::{self, Detail, FaceAudit, Settings};
use crate::config::FontContext;
use crate::files::inputs::{Input, Kinds};
use crate::files::{RealDisk, paths};
use crate::font;
use crate::parallel;
use crate::report::family::{FamilyHint, Order};
use crate::report::{Failure, FontReport, HtmlDetails, PassedOver, Summary};

pub struct Check<'a> {
    pub batch: &'a Batch<'a>,
    pub order: &'a Order,
    pub settings: &'a Settings,
    pub detail: Detail,
    /// Add the drawings and sample words that the HTML report shows.
    pub wants_html_details: bool,
    /// Add the paths from the project's root, which take many system calls to find.
    pub wants_project_paths: bool,
    /// Its findings are not reported.
    pub baseline: Option<&'a Baseline>,
}

/// The audit of each face of a file, and what is left of its entries in the baseline.
type Audits = (Vec<Arc<FaceAudit>>, Arc<AcceptedFindings>);

impl Check<'_> {
    /// `writer` gets every finding, and `on_result` the faces of each file.
    pub fn run(
        &self,
        mut writer: Option<&mut BaselineWriter>,
        mut on_result: impl FnMut(std::result::Result<&[FontReport], &Failure>) + Send,
    ) -> Result<Summary> {
        let root = self.wants_project_paths.then(paths::project_root);
        let detail = Detail { keys: writer.is_some(), ..self.detail };
        let is_looked_for = |key: &audit::baseline::BaselineKey| key.is_looked_for(self.settings, self.batch.face);
        let sharing = Sharing::new(self.batch.inputs.len(), self.batch.threads);
        let styles = Styles::new(self.batch, false);
        // A fingerprint takes a sixteenth of a finding's memory.
        let weight_of = |FontReport { audit, .. }: &FontReport| {
            audit.findings.len()
                + audit.keys.len()
                + audit.counted.len() / 16
                + usize::from(self.wants_html_details) * audit.glyph_count
        };
        let work = |(input, hint)| {
            let result = self.check_file(input, hint, detail, root.as_deref(), &sharing, &styles);
            let weight = result.iter().flat_map(|(fonts, _)| fonts).map(weight_of).sum();
            ((input, result), weight)
        };
        let (mut summary, mut recording) = (Summary::new(self.order.is_by_family(), self.passed_over()), Ok(()));
        let turns = self.order.arrange(&self.batch.inputs);
        parallel::in_order_by_group(turns, FamilyHint::group_of, self.batch.threads, work, |(input, result)| {
            match result {
                Err(error) => {
                    let failure = failure_to_read(&input.path, &error);
                    on_result(Err(&failure));
                    summary.failures.push(failure);
                }
                Ok((fonts, unused)) => {
                    summary.stale_baseline_entries += unused.unused(is_looked_for);
                    fonts.iter().for_each(|font| summary.add(&font.member, &font.audit));
                    on_result(Ok(&fonts));
                    if let Some(writer) = writer.as_mut().filter(|_| recording.is_ok()) {
                        let found = fonts.iter().flat_map(|font| &font.audit.keys).cloned().collect();
                        recording = writer.record(&input.path, found, is_looked_for);
                    }
                }
            }
        });
        summary.stale_baseline_entries += self.baseline.map_or(0, Baseline::entries_of_missing_fonts);
        summary.failures.sort_by(|one, other| one.path.cmp(&other.path));
        recording.map(|()| summary)
    }

    fn passed_over(&self) -> PassedOver {
        match self.batch.config.walks_sources() {
            Kinds::Sources | Kinds::NothingButSources => PassedOver::Fonts,
            _ if self.batch.passed_over.is_empty() => PassedOver::Nothing,
            _ => PassedOver::Sources,
        }
    }

    /// A report for each face, and what is left of the file's entries in the baseline.
    fn check_file(
        &self,
        input: &Input,
        hint: FamilyHint,
        detail: Detail,
        root: Option<&Path>,
        sharing: &Sharing<(FontContext, Detail, AcceptedFindings), Audits>,
        styles: &Styles,
    ) -> font::Result<(Vec<FontReport>, Arc<AcceptedFindings>)> {
        let file = open(input, self.batch.config, Input::open)?;
        let mut faces = self.batch.faces(input, &file)?;
        let settings = self.batch.config.for_font(self.settings, &input.path);
        if let Some(project) = file.source().filter(|_| settings.wants_missing_glyphs()) {
            project.find_missing_glyphs(&mut faces, &RealDisk);
            // A pattern that matches a missing name is in use.
            self.batch.config.see_font(&input.path, &faces);
        }
        let members = hint.members(&input.path, &faces, file.face_count() > 1);
        let detail = if members.iter().any(|member| member.key.is_some()) { detail.in_family() } else { detail };
        let mut unused = Arc::default();
        let audit_anew = |(_, _, accepted): &(_, _, AcceptedFindings)| {
            let mut unused = accepted.clone();
            let audits = audit::audit_faces(&faces, file.source(), &settings, detail, &mut unused);
            (audits.into_iter().map(Arc::new).collect(), unused.into())
        };
        let mut audit = |accepted: AcceptedFindings| {
            let context =
                || (self.batch.config.context_of(self.settings, &input.path, &faces), detail, accepted.clone());
            let audits;
            (audits, unused) = styles.result(input, &faces, || sharing.result(&faces, context(), audit_anew));
            audits
        };
        let audits = match self.baseline {
            Some(baseline) => baseline.audit(&input.path, &faces, audit)?,
            None => audit(AcceptedFindings::default()),
        };
        let mut html_details = self
            .wants_html_details
            .then(|| HtmlDetails::of(&file, &faces, &audits, &settings, &RealDisk))
            .into_iter()
            .flatten();
        let project_path = |file: &Path| root.map(|root| paths::relative(file, root)).unwrap_or_default();
        let reports = audits.into_iter().zip(members).map(|(audit, member)| {
            let files: HashSet<_> =
                audit.findings.iter().filter_map(|finding| Some(&finding.location.as_ref()?.path)).collect();
            FontReport {
                member,
                project_path: project_path(&input.path),
                project_paths: files.into_iter().map(|file| (file.clone(), project_path(file))).collect(),
                audit,
                html_details: html_details.next(),
            }
        });
        Ok((reports.collect(), unused))
    }
}
