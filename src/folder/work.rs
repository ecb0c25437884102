//! Checks, plans and fixes the fonts and sources of a folder in memory.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::opening::{Input, OpenFolder, Progress};
use crate::audit::{self, FaceAudit, Settings, Severity};
use crate::font::{self, Face, Likeness, Packing};
use crate::pipeline::{FamilyVerdicts, FontChange, Opened, SharedFiles, Task, following_family};
use crate::rename::map::{FontEntry, write_saved_plan};
use crate::rename::{self, Plan};
use crate::report::{Failure, FontReport, Format, Html, HtmlDetails, Invocation, PassedOver, Report, Summary};
use crate::source::Disk;

/// What `fix` has made. Nothing is written.
#[derive(Default)]
pub struct FixedFolder {
    /// Every compiled font, and the files of sources that change.
    pub files: indexmap::IndexMap<PathBuf, Vec<u8>>,
    pub undo_plan: Vec<u8>,
    pub failures: Vec<(PathBuf, font::Error)>,
}

impl OpenFolder {
    fn following_family<R>(&self, input: &Input, work: impl FnMut() -> R) -> R {
        let verdicts = || {
            let family = input.family.with_others()?;
            let styles = self.inputs.iter().filter(|other| other.family.with_others() == Some(family));
            // The faces are read anew, as the others may have followed the family already.
            let faces = styles.flat_map(|style| match &style.file {
                Opened::Font(file) => file.faces(None).unwrap_or_default(),
                Opened::Source(_) => style.faces.clone(),
            });
            Some(self.verdicts.get(&family)?.get_or_init(|| FamilyVerdicts::of(faces)))
        };
        following_family(&input.faces, |likeness| matches!(likeness, Likeness::Unclear { .. }), verdicts, work)
    }

    fn check(&self, input: &Input) -> Vec<FontReport> {
        let (settings, source) = (&self.config.for_font(&self.settings, &input.path), input.file.source());
        let mut faces = input.faces.clone();
        if let Some(project) = source.filter(|_| settings.wants_missing_glyphs()) {
            project.find_missing_glyphs(&mut faces, &*self.disk);
        }
        let detail = Format::HTML_DETAIL.in_family();
        let audit = || audit::audit_faces(&faces, source, settings, detail, &mut Default::default());
        let audits: Vec<Arc<FaceAudit>> = self.following_family(input, audit).into_iter().map(Arc::new).collect();
        let details = HtmlDetails::of(&input.file, &faces, &audits, settings, &*self.disk);
        let members = input.family.members(&input.path, &faces, faces.len() > 1);
        let report = |((member, audit), details)| {
            let (project_path, project_paths) = Default::default();
            FontReport { member, project_path, project_paths, audit, html_details: Some(details) }
        };
        members.into_iter().zip(audits).zip(details).map(report).collect()
    }

    pub fn write_html_report(&self, out: &mut dyn io::Write, progress: Progress) -> io::Result<()> {
        let passed_over = if self.passed_over.is_empty() { PassedOver::Nothing } else { PassedOver::Sources };
        let mut summary = Summary::new(true, passed_over);
        let mut html = Html::new(self.invocation(), self.settings.unicode.clone(), false);
        for (done, input) in self.inputs.iter().enumerate() {
            progress(done, self.inputs.len(), &input.path);
            for font in self.check(input) {
                summary.add(&font.member, &font.audit);
                html.font(out, &font)?;
            }
        }
        let failure = |(path, error): &(PathBuf, font::Error)| {
            let path = path.to_string_lossy().into_owned();
            Failure { project_path: path.clone(), path, message: error.to_string(), location: None }
        };
        summary.failures = self.failures.iter().map(failure).collect();
        html.finish(out, &summary)
    }

    /// As if the command had been given the files and folders at the top.
    fn invocation(&self) -> Invocation {
        let text = |path: &Path| path.to_string_lossy().into_owned();
        let has_input = |top: &PathBuf| self.inputs.iter().any(|input| input.path.starts_with(top));
        let paths = self.disk.list("".as_ref()).unwrap_or_default().into_iter().filter(has_input);
        let sources = self.config.flags.sources_only.filter(|&only| only).map(|_| "--sources-only".into());
        Invocation {
            root: String::new(),
            from_root: Arc::new(text),
            from_working_folder: Arc::new(text),
            paths: paths.map(|path| text(&path)).collect(),
            fix_flags: [self.config.as_flag(text)].into_iter().chain(sources).collect(),
            decisions: self.settings.decisions.as_ref().map(|decisions| decisions.table.clone()),
            max_length: self.settings.choices.lengths.most,
        }
    }

    /// What `fix` does with each face.
    pub fn plan(&self, input: &Input, settings: &Settings) -> rename::Result<Vec<Plan>> {
        if input.is_built {
            return Ok(input.faces.iter().map(Plan::unchanged).collect());
        }
        let task = Task::Fix { settings: &self.config.for_font(settings, &input.path), least_counted: Severity::Error };
        let renamings = self.following_family(input, || task.plan(&input.faces, input.file.source(), None))?;
        Ok(renamings.into_iter().map(|renaming| renaming.plan).collect())
    }

    /// A decision that one file refuses stops all, and is returned with that file. Any other failure leaves out its
    /// file alone.
    pub fn fix(&self, settings: &Settings, progress: Progress) -> Result<FixedFolder, (PathBuf, rename::Error)> {
        let (mut fixed, mut shared, mut entries) = (FixedFolder::default(), SharedFiles::new(&*self.disk), Vec::new());
        for (done, input) in self.inputs.iter().enumerate().filter(|(_, input)| !input.is_built) {
            progress(done, self.inputs.len(), &input.path);
            let outcome = self.plan(input, settings).and_then(|plans| Ok((apply(input, &plans, &mut shared)?, plans)));
            match outcome {
                Ok((files, plans)) => {
                    fixed.files.extend(files.into_iter().map(|(path, bytes)| (self.disk.identity(&path), bytes)));
                    entries.extend(input.faces.iter().zip(&plans).map(|(face, plan)| undo_entry(input, face, plan)));
                }
                Err(rename::Error::Font(error)) => fixed.failures.push((input.path.clone(), error)),
                Err(refusal) => return Err((input.path.clone(), refusal)),
            }
        }
        let write = |entry: &FontEntry, out: &mut dyn io::Write| out.write_all(entry.to_saved_json()?.as_bytes());
        let written = write_saved_plan(&mut fixed.undo_plan, &entries, write);
        written.map(|()| fixed).map_err(|error| (PathBuf::new(), font::Error::from(error).into()))
    }
}

fn undo_entry(input: &Input, face: &Face, plan: &Plan) -> FontEntry {
    let relative_path = Some(input.path.to_string_lossy().into());
    FontEntry { relative_path, ..FontEntry::new(&input.path, Some(&input.path), face, plan) }
}

/// The verified content of each file.
fn apply(input: &Input, plans: &[Plan], shared: &mut SharedFiles) -> font::Result<Vec<(PathBuf, Vec<u8>)>> {
    let planned = input.faces.iter().zip(plans);
    match &input.file {
        Opened::Font(file) => {
            let change = FontChange::new(file, &input.faces, planned.map(|(face, plan)| plan.edits(face)));
            Ok(vec![(input.path.clone(), change.verify(Packing::SMALLEST)?.new_bytes()?.into_owned())])
        }
        Opened::Source(project) => {
            let renewed = shared.renewed(project)?;
            let project = renewed.as_ref().unwrap_or(project);
            let planned = planned.map(|(face, plan)| (face, &*plan.after, plan.code_points()));
            let change = shared.verify(project, planned.collect())?;
            shared.record(project, &change);
            Ok(change.changes().iter().map(|change| (change.path().into(), change.new_bytes())).collect())
        }
    }
}
