//! Saves a run's plans as a map. That comes before any font is written, so no font is ever renamed without its undo.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::commit::{SourceCommitter, SourceDestination};
use super::destinations::Job;
use super::map_file::{file_of, source_at};
use super::patch::Diff;
use super::plan_file::PlanExport;
use super::{Error, Result, Warn};
use crate::config::Config;
use crate::files::paths::PathKey;
use crate::files::{self, RealDisk, SizeAndTime, guard, has_extension, read_log, reading, sources};
use crate::font::Face;
use crate::pipeline::VerifiedSource;
use crate::rename::Plan;
use crate::rename::map::{self, MapFormat, SourceMatch};
use crate::source::{Project, SourceFormat, Wanted};
use crate::text::{count, listed};

pub struct Exporter {
    path: PathBuf,
    size_and_time: SizeAndTime,
    kind: ExportKind,
    has_fonts: bool,
    changes_fonts: bool,
    leaves_out_code_points: bool,
}

enum ExportKind {
    Plan(Box<PlanExport>),
    ByName(map::MapExport, MapFormat),
    /// The flag is true for `--diff`, which writes nothing.
    Source(Box<SourceExport>, bool),
}

pub struct Exported {
    pub path: PathBuf,
    /// What was written, in words; `None` if the file is left as it was.
    pub written: Option<String>,
    /// What the map could not take, each with the file's name.
    pub warnings: Vec<String>,
    /// Set for `--diff`, which writes nothing.
    pub diff: Option<Diff>,
}

impl Exporter {
    /// With `is_diff_only`, the changes to a source are shown and not made.
    pub fn start(
        given: &Path,
        format: Option<MapFormat>,
        is_diff_only: bool,
        jobs: &[Job],
        config: &Config,
        warn: Warn,
    ) -> Result<Self> {
        // A UFO's lib.plist stands for the UFO, so that no name is written for a glyph that is not there.
        let ufo = given.parent().filter(|_| given.ends_with("lib.plist"));
        let ufo = ufo.map(|ufo| if ufo == "" { ".".as_ref() } else { ufo });
        let source = [given].into_iter().chain(ufo).find_map(|root| Some((root, source_at(root)?)));
        let path = source.map_or_else(|| file_of(given), |(root, _)| Ok(root.into()))?;
        let is_missing_ufo = |folder: &Path| has_extension(folder, &["ufo"]) && !folder.is_dir();
        if path.ancestors().any(is_missing_ufo) {
            return Err(Error::at(given, "there is no such UFO to export into"));
        }
        let (path_key, size_and_time) = (PathKey::written_by(&path), SizeAndTime::of(&path));
        if jobs.iter().filter_map(|job| job.output.as_deref()).any(|output| PathKey::written_by(output) == path_key) {
            return Err(Error::at(given, "the map and a font would both be written there"));
        }
        let kind = match source {
            Some((_, source_format)) => {
                let is_unfit = |format: &MapFormat| *format != MapFormat::Plist || !source_format.facts().has_lib_plist;
                if let Some(format) = format.filter(is_unfit) {
                    let cause = format!("a {} cannot take {}", source_format.facts().title, format.description());
                    return Err(Error::at(given, cause));
                }
                ExportKind::Source(SourceExport::start(&path, source_format, config)?.into(), is_diff_only)
            }
            None if is_diff_only => return Err(Error::at(given, "--diff can show an export only into a source")),
            None => Self::start_map(given, &path, format, config, warn)?,
        };
        Ok(Self { size_and_time, path, kind, has_fonts: false, changes_fonts: false, leaves_out_code_points: false })
    }

    fn start_map(
        given: &Path,
        path: &Path,
        format: Option<MapFormat>,
        config: &Config,
        warn: Warn,
    ) -> Result<ExportKind> {
        guard::spare_font(path)?;
        let is_plain = path.extension().is_none() || has_extension(path, &["txt"]);
        let format = format.or_else(|| MapFormat::from_file_name(path)).or(is_plain.then_some(MapFormat::Goadb));
        let format =
            format.ok_or_else(|| Error::at(given, "its name does not show the format; add --export-format"))?;
        if given.is_dir() && format != MapFormat::Plist {
            return Err(Error::at(given, format_args!("a UFO cannot take {}", format.description())));
        }
        guard::broken_promise(path, format.extensions(), format.description()).inspect(|warning| warn(warning));
        // These two are edited line by line, so they may also be the run's `--map`, which is read by now, or its GOADB.
        let is_own_goadb =
            config.goadbs().iter().flatten().any(|goadb| PathKey::written_by(goadb) == PathKey::written_by(path));
        if matches!(format, MapFormat::Goadb | MapFormat::Plist) && (is_own_goadb || read_log::has(path)) {
            read_log::allow_extending(path);
        }
        Ok(match format {
            MapFormat::Plan => ExportKind::Plan(PlanExport::start(path)?.into()),
            _ => ExportKind::ByName(map::MapExport::default(), format),
        })
    }

    pub(super) fn add(&mut self, job: &Job, face: &Face, plan: &Plan) -> Result<()> {
        self.has_fonts = true;
        self.changes_fonts |= plan.changes_names();
        self.leaves_out_code_points |= plan.encoding.is_some() && !matches!(self.kind, ExportKind::Plan(_));
        match &mut self.kind {
            ExportKind::Plan(export) => export.add(job, face, plan),
            ExportKind::Source(export, _) => export.add(&job.input.path, face, plan),
            ExportKind::ByName(export, _) => {
                export.add(&job.input.path, face, plan).map_err(|cause| Error::at(&self.path, cause))
            }
        }
    }

    /// `None` if no font could be planned.
    pub(super) fn finish(self, warn: Warn) -> Result<Option<Exported>> {
        let Self { path, size_and_time, kind, has_fonts, changes_fonts, leaves_out_code_points } = self;
        if leaves_out_code_points {
            let remedy = "a plan (.json) records them, and a source gets them when it is fixed itself";
            warn(&format!("{}: it gets the new names, and not the new code points; {remedy}", path.display()));
        }
        let (written, warnings) = match kind {
            _ if !has_fonts => return Ok(None),
            ExportKind::Plan(export) => (export.write(size_and_time)?, Vec::new()),
            ExportKind::Source(export, is_diff_only) => return export.finish(is_diff_only).map(Some),
            ExportKind::ByName(export, format) => write_by_name(&export, &path, format, size_and_time, changes_fonts)?,
        };
        Ok(Some(Exported { path, written, warnings, diff: None }))
    }
}

pub(super) fn write_by_name(
    export: &map::MapExport,
    path: &Path,
    format: MapFormat,
    size_and_time: SizeAndTime,
    changes_fonts: bool,
) -> Result<(Option<String>, Vec<String>)> {
    read_log::refuse_overwrite(path).map_err(|error| Error::cannot_write(path, &error))?;
    read_log::allow_extending(path);
    let existing = reading::start_of(path).map(|_| reading::read_limited(&reading::as_file(path), map::MAX_BYTES));
    let existing = existing.transpose().map_err(|error| Error::cannot_read(path, &error))?;
    let written = export.write(path, format, existing.as_deref()).map_err(|problem| Error::in_text(path, &problem))?;
    if existing.is_some() && !changes_fonts {
        return Ok((None, Vec::new()));
    }
    let warnings = written.warnings.iter().map(|problem| problem.in_file(path.display())).collect();
    if existing.as_ref() == Some(&written.bytes) {
        return Ok((None, warnings));
    }
    files::write_whole(path, size_and_time, |out| out.write_all(&written.bytes))?;
    Ok((Some(written.summary), warnings))
}

/// Carries the plans of compiled fonts into the source that they were built from.
struct SourceExport {
    project: Project,
    /// One for each of its faces.
    exports: Vec<map::MapExport>,
}

impl SourceExport {
    fn start(path: &Path, format: SourceFormat, config: &Config) -> Result<Self> {
        let options = config.source_options(path, format, None)?;
        let project = sources::read(path, format, &options).map_err(|error| Error::at(path, error))?;
        Ok(Self { exports: project.faces.iter().map(|_| map::MapExport::default()).collect(), project })
    }

    /// Adds the plan to the faces of the source that are most like the font.
    fn add(&mut self, font: &Path, face: &Face, plan: &Plan) -> Result<()> {
        let matches: Vec<_> = self.project.faces.iter().map(|source| SourceMatch::of(face, plan, source)).collect();
        let Some(best) = matches.iter().min_by_key(|it| (it.mismatch().is_some(), it.distance())) else {
            return Ok(());
        };
        let root = &self.project.root;
        if let Some(why) = best.mismatch() {
            let cause = format!("it is not the source of {}: {why}; nothing was written", font.display());
            return Err(Error::at(root, cause));
        }
        let mut nearest = self.exports.iter_mut().zip(&matches).filter(|(_, it)| it.distance() == best.distance());
        nearest.try_for_each(|(export, _)| export.add(font, face, plan).map_err(|cause| Error::at(root, cause)))
    }

    /// With `is_diff_only`, nothing is written.
    fn finish(self, is_diff_only: bool) -> Result<Exported> {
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
