//! Name maps on disk: reading one, trying it on every font before any is written, and exporting one.

use std::path::{Path, PathBuf};

use super::renaming::Renaming;
use crate::cli::args::one_of;
use crate::cli::console::Console;
use crate::cli::destinations::Job;
use crate::cli::writing::Writer;
use crate::cli::{Fatal, Outcome, disk, parallel, staged};
use crate::font::{self, Error, Face};
use crate::rename::map::{self, Exported, MapFormat, MapOutcome, NameMap};
use crate::text::{count, decode_file};

/// A UFO stands for its lib.plist.
fn file_of(path: &Path) -> PathBuf {
    if path.is_dir() { path.join("lib.plist") } else { path.into() }
}

pub fn load(
    path: Option<&Path>,
    format: Option<MapFormat>,
    pairs: &[String],
    reverse: bool,
    max_length: Option<usize>,
) -> Outcome<Option<NameMap>> {
    let mut map = NameMap::new(reverse, max_length);
    if let Some(path) = path.map(file_of) {
        map.add_file(
            &path,
            &disk::read_limited(&path, map::MAX_BYTES).map_err(|cause| Fatal::at(&path, cause))?,
            format,
        )?;
    }
    pairs.iter().try_for_each(|pair| map.add_argument(pair))?;
    Ok((path.is_some() || !pairs.is_empty()).then_some(map))
}

/// Plans every font without writing any. A map that one of them refuses stops them all, as half a family renamed by
/// a map with swaps could not be put right by running it again. Returns the plans if `keep_plans`.
pub fn plan_ahead<T: Send>(
    writer: &Writer,
    jobs: &[Job],
    plan: impl Fn(&Job, &[Face]) -> font::Result<Vec<Renaming<T>>> + Sync,
    keep_plans: bool,
    mut observe: impl FnMut(&T) + Send,
) -> Outcome<Vec<Exported>> {
    let (mut kept, mut refusal) = (Vec::new(), None);
    let work = |job: &Job| {
        let faces = job.input.open()?.faces(writer.input.face)?;
        Ok(plan(job, &faces)?.into_iter().zip(faces).map(|(plan, face)| (plan, face.detached())).collect::<Vec<_>>())
    };
    parallel::in_order(
        jobs,
        writer.input.jobs,
        |job| ((job, work(job)), 1000),
        |(job, result)| match result {
            Ok(planned) => {
                for (Renaming(plan, extra), face) in planned {
                    observe(&extra);
                    kept.extend(keep_plans.then(|| Exported {
                        path: job.input.path.clone(),
                        output: job.output.clone(),
                        face,
                        plan,
                    }));
                }
            }
            Err(Error::Map(problem)) => {
                refusal.get_or_insert(format!("{problem} (in {}); nothing was written", job.input.path.display()));
            }
            // The run itself reports these.
            Err(_) => {}
        },
    );
    refusal.map_or(Ok(kept), |refusal| Err(refusal.into()))
}

/// A map that matches nothing is suspect. `may_go_on` when it is not the only thing asked for.
pub fn judge(found: &MapOutcome, may_go_on: bool, console: &Console) -> Outcome<()> {
    let reversed = format!(
        "no old name in the map matches a glyph, but {} would with the columns reversed; if the fonts are not renamed already, \
         swap the columns or add --reverse",
        count(found.matched_in_reverse, "entry")
    );
    match found {
        MapOutcome { matched: 1.., .. } | MapOutcome { unmatched: 0, .. } => {}
        MapOutcome { matched_in_reverse: 0, .. } => console.warning("no entry of the map renames a glyph"),
        _ if may_go_on => console.warning(&reversed),
        _ => return Err(reversed.into()),
    }
    Ok(())
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct ExportArgs {
    /// Save the plan as a map: .json (a plan, for undo), .csv, .tsv, lib.plist, a UFO or GlyphOrderAndAliasDB
    #[arg(long, value_name = "FILE")]
    export_map: Option<PathBuf>,
    /// The exported map's format, where its name does not tell; `json` is a plain object
    #[arg(long, value_name = "FORMAT", value_parser = one_of(&MapFormat::ALL, MapFormat::id), requires = "export_map")]
    export_format: Option<MapFormat>,
}

impl ExportArgs {
    pub fn is_wanted(&self) -> bool {
        self.export_map.is_some()
    }

    /// Comes before any font is written, so that there is never a renamed font without its undo.
    pub fn write(&self, fonts: &[Exported], console: &Console) -> Outcome<()> {
        let Some(given) = self.export_map.as_deref().filter(|_| !fonts.is_empty()) else { return Ok(()) };
        let path = file_of(given);
        if MapFormat::from_file_name(&path) == Some(MapFormat::Plist)
            && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ufo"))
        {
            return Err(Fatal::at(given, "there is no such UFO to export into"));
        }
        let is_output = |font: &Exported| {
            font.output
                .as_deref()
                .is_some_and(|output| crate::cli::paths::absolute(output) == crate::cli::paths::absolute(&path))
        };
        if fonts.iter().any(is_output) {
            return Err(Fatal::at(given, "the map and a font would both be written there"));
        }
        let format = self.export_format.or_else(|| MapFormat::from_file_name(&path));
        let format =
            format.or_else(|| path.extension().is_none_or(|extension| extension == "txt").then_some(MapFormat::Goadb));
        let format =
            format.ok_or_else(|| Fatal::at(given, "its name does not tell the format; add --export-format"))?;
        // Running a rename twice must not put an empty plan in place of its undo.
        if path.is_file() && !fonts.iter().any(|font| font.plan.changes_font()) {
            console.note(&format!("nothing to rename, so {} is left as it was", path.display()));
            return Ok(());
        }
        let existing = (format == MapFormat::Plist && path.is_file())
            .then(|| disk::read_limited(&path, map::MAX_BYTES))
            .transpose();
        let existing = existing
            .map_err(|cause| Fatal::at(&path, cause))?
            .map(|bytes| decode_file(&bytes).text)
            .filter(|text| !text.trim().is_empty());
        let (text, warning) =
            map::export(fonts, format, existing.as_deref()).map_err(|cause| Fatal::at(&path, cause))?;
        warning.inspect(|warning| console.warning(&format!("{}: {warning}", path.display())));
        staged::write_text(&path, &text)
    }
}
