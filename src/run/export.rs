//! Saves a run's plans as a map. That comes before any font is written, so no font is ever renamed without its undo.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::config::Config;
use super::destinations::Job;
use super::map_file::{file_of, source_at};
use super::plan_export::PlanExport;
use super::source_export::SourceExport;
use super::{Error, Exported, Result, Warn};
use crate::files::paths::PathKey;
use crate::files::{self, SizeAndTime, guard, has_extension, read_log, reading};
use crate::font::Face;
use crate::rename::Plan;
use crate::rename::map::{self, MapFormat};

pub struct Exporter {
    path: PathBuf,
    size_and_time: SizeAndTime,
    kind: ExportKind,
    has_fonts: bool,
    changes_fonts: bool,
}

enum ExportKind {
    Plan(Box<PlanExport>),
    ByName(map::MapExport, MapFormat),
    /// The flag is true for `--diff`, which writes nothing.
    Source(Box<SourceExport>, bool),
}

/// The file to export to, and how.
#[derive(Clone, Copy)]
pub struct ExportOptions<'a> {
    pub path: &'a Path,
    pub format: Option<MapFormat>,
    /// Show what would change in a source.
    pub is_diff_only: bool,
}

impl Exporter {
    pub fn start(export_options: ExportOptions, jobs: &[Job], config: &Config, warn: Warn) -> Result<Self> {
        let ExportOptions { path: given, format, is_diff_only } = export_options;
        // A UFO's lib.plist stands for the UFO, so that no name is written for a glyph that is not there.
        let ufo = given
            .parent()
            .filter(|_| given.ends_with("lib.plist"))
            .map(|ufo| if ufo == "" { ".".as_ref() } else { ufo });
        let source = source_at(given).or_else(|| source_at(ufo?));
        let path = source.as_ref().map_or_else(|| file_of(given), |(root, _)| Ok(root.clone()))?;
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
                if let Some(format) =
                    format.filter(|&format| format != MapFormat::Plist || !source_format.has_lib_plist())
                {
                    let cause = format!("a {} cannot take {}", source_format.title(), format.description());
                    return Err(Error::at(given, cause));
                }
                ExportKind::Source(SourceExport::start(&path, source_format, config)?.into(), is_diff_only)
            }
            None if is_diff_only => return Err(Error::at(given, "--diff can show an export only into a source")),
            None => Self::start_map(given, &path, format, config, warn)?,
        };
        Ok(Self { size_and_time, path, kind, has_fonts: false, changes_fonts: false })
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
        let is_own_goadb = config.goadb().is_some_and(|goadb| PathKey::written_by(&goadb) == PathKey::written_by(path));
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
        self.changes_fonts |= plan.changes_font();
        match &mut self.kind {
            ExportKind::Plan(export) => export.add(job, face, plan),
            ExportKind::Source(export, _) => export.add(&job.input.path, face, plan),
            ExportKind::ByName(export, _) => {
                export.add(&job.input.path, face, plan).map_err(|cause| Error::at(&self.path, cause))
            }
        }
    }

    /// `None` if no font could be planned.
    pub(super) fn finish(self) -> Result<Option<Exported>> {
        let Self { path, size_and_time, kind, has_fonts, changes_fonts } = self;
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
