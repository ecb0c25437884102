//! `glyphlint rename`.

use std::path::PathBuf;

use clap::ArgGroup;

use super::map_files::{self, ExportArgs};
use super::renaming::{Extra, Renaming, totals_sentence};
use crate::agl::Scheme;
use crate::cli::args::{InputArgs, NameArgs, WriteArgs, one_of, scheme};
use crate::cli::config::Config;
use crate::cli::console::Console;
use crate::cli::destinations::{self, Job};
use crate::cli::writing::Writer;
use crate::cli::{Outcome, Status};
use crate::font::Face;
use crate::rename::map::{MapFormat, MapOutcome};
use crate::rename::{self, Request};
use crate::text::count;

#[derive(clap::Args)]
#[command(group = ArgGroup::new("action").required(true).multiple(true), group = ArgGroup::new("maps").multiple(true))]
pub struct Args {
    /// Spell every name in this scheme
    #[arg(long, value_name = "SCHEME", value_parser = scheme(), group = "action")]
    to: Option<Scheme>,
    /// Rename by a GlyphOrderAndAliasDB, CSV, TSV, JSON object, UFO, lib.plist or saved plan; wins over --to
    #[arg(long, value_name = "FILE", groups = ["action", "maps"])]
    map: Option<PathBuf>,
    /// The map's format, where its name and content do not tell
    #[arg(long, value_name = "FORMAT", value_parser = one_of(&MapFormat::ALL, MapFormat::id), requires = "map")]
    map_format: Option<MapFormat>,
    /// Rename one glyph; may be repeated
    #[arg(long, value_name = "OLD=NEW", groups = ["action", "maps"], allow_hyphen_values = true)]
    set: Vec<String>,
    /// Apply the map from new names to old; with a saved plan, this is undo
    #[arg(long, requires = "maps", conflicts_with = "to")]
    reverse: bool,
    /// Give names to a font that stores none, from its cmap and GSUB
    #[arg(long, group = "action")]
    add_names: bool,
    /// Remove the names, for the web; not for CFF fonts
    #[arg(long, group = "action", conflicts_with_all = ["to", "maps", "add_names"])]
    strip_names: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    names: NameArgs,
    #[command(flatten)]
    write: WriteArgs,
    #[command(flatten)]
    export: ExportArgs,
}

pub fn run(args: &Args, config: &Config, console: &Console) -> Outcome {
    let choices = config.choices(&args.names)?;
    let choices = choices.for_scheme(args.to.unwrap_or(choices.scheme));
    let map =
        map_files::load(args.map.as_deref(), args.map_format, &args.set, args.reverse, config.max_length(&args.names))?;
    let request =
        Request { choices, respell: args.to.is_some(), map, add_names: args.add_names, strip_names: args.strip_names };
    let plan = |job: &Job, faces: &[Face]| {
        let plans = rename::plan_faces(faces, &job.input.path, &request)?.into_iter();
        Ok(plans.map(|(plan, outcome)| Renaming(plan, request.map.is_some().then_some(outcome))).collect())
    };
    let writer = Writer { input: &args.input, write: &args.write, console };
    let jobs = destinations::jobs(&args.input, &args.write, config)?;
    if request.map.is_some() || args.export.is_wanted() {
        let mut found = MapOutcome::default();
        let planned =
            map_files::plan_ahead(&writer, &jobs, plan, args.export.is_wanted(), |outcome: &Option<MapOutcome>| {
                outcome.iter().for_each(|outcome| found.add(outcome));
            })?;
        map_files::judge(&found, args.to.is_some() || args.map.is_none(), console)?;
        args.export.write(&planned, console)?;
    }
    let count_unmatched = |unmatched: &mut usize, Renaming(_, outcome): &Renaming<Option<MapOutcome>>| {
        *unmatched += outcome.unmatched_entries().unwrap_or(0)
    };
    let totals = writer.run(&jobs, plan, &mut 0, count_unmatched, |&unmatched, totals| {
        let lacking = format!(
            "{} matched no glyph{}.",
            count(unmatched, "map entry"),
            if totals.fonts > 1 { ", counting each font" } else { "" }
        );
        [totals_sentence(totals, writer.is_dry_run())].into_iter().chain((unmatched > 0).then_some(lacking)).collect()
    })?;
    Ok(Status::of(false, totals.failures > 0))
}
