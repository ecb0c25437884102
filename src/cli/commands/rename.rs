//! `glyphlint rename`.

use std::path::PathBuf;

use clap::ArgGroup;

use crate::cli::args::{ExportArgs, InputArgs, NameArgs, SourceArgs, WriteArgs, one_of};
use crate::cli::console::Console;
use crate::cli::renaming::Run;
use crate::cli::status::{Fatal, Outcome};
use crate::config::Config;
use crate::pipeline::{Task, WorkingTask};
use crate::rename::RenameRequest;
use crate::rename::map::{MapFormat, MapOptions};
use crate::rename::working::{self, WorkingScheme};
use crate::run::map_file::{self, MapArguments};
use crate::source::working::Pinning;

#[derive(clap::Args)]
#[command(group = ArgGroup::new("action").required(true).multiple(true), group = ArgGroup::new("maps").multiple(true))]
pub struct Args {
    /// Spell every name in this scheme; `nice` gives working names from GlyphData
    #[arg(long, value_name = "SCHEME", value_parser = one_of(&WorkingScheme::ALL, WorkingScheme::id), group = "action")]
    to: Option<WorkingScheme>,
    /// Rename by a source, GlyphOrderAndAliasDB, CSV, TSV, JSON object, lib.plist or saved plan; wins over --to
    #[arg(long, value_name = "FILE", groups = ["action", "maps"])]
    map: Option<PathBuf>,
    /// The map's format, if its file name and content do not show it
    #[arg(long, value_name = "FORMAT", value_parser = one_of(&MapFormat::ALL, MapFormat::id), requires = "map")]
    map_format: Option<MapFormat>,
    /// Rename one glyph; may be repeated
    #[arg(long, value_name = "OLD=NEW", groups = ["action", "maps"], allow_hyphen_values = true)]
    set: Vec<String>,
    /// Rename the glyphs that match a pattern, such as '*.supa=*.sups'; may be repeated
    #[arg(long, value_name = "OLD=NEW", groups = ["action", "maps"], allow_hyphen_values = true)]
    replace: Vec<String>,
    /// Apply the map from new names to old; with a saved plan, this is undo
    #[arg(long, requires = "maps", conflicts_with = "to")]
    reverse: bool,
    /// Give names to a font that stores none, from its cmap and GSUB
    #[arg(long, group = "action")]
    add_names: bool,
    /// Remove the names, for the web; not for CFF fonts
    #[arg(long, group = "action", conflicts_with_all = ["to", "maps", "add_names"])]
    strip_names: bool,
    /// Rename the working names throughout a source, and keep the built font the same
    #[arg(long, conflicts_with_all = ["add_names", "strip_names", "face"], help_heading = "Working names")]
    working_names: bool,
    /// Let production names and categories follow the new working names
    #[arg(long, requires = "working_names", help_heading = "Working names")]
    no_pins: bool,
    /// Rename even if the source uses names where glyphlint cannot update them
    #[arg(long, requires = "working_names", help_heading = "Working names")]
    force: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    names: NameArgs,
    #[command(flatten)]
    write: WriteArgs,
    #[command(flatten)]
    export: ExportArgs,
    #[command(flatten)]
    sources: SourceArgs,
}

pub fn run(args: &Args, mut config: Config, console: &Console) -> Outcome {
    config.set_exclude(&args.input.exclude)?;
    args.names.apply(&mut config.flags)?;
    args.sources.apply(&mut config.flags);
    let choices = config.choices()?;
    let map_options = MapOptions { reverse: args.reverse, max_length: config.max_length() };
    let given =
        MapArguments { file: args.map.as_deref(), format: args.map_format, pairs: &args.set, patterns: &args.replace };
    let map = map_file::load(given, map_options, &config)?;
    let run = Run { input: &args.input, write: &args.write, export: &args.export, config: &config, console };
    if args.working_names {
        let saved_plan =
            || Fatal("a saved plan is for production names; give --working-names a map that goes by name".into());
        let map = map.as_ref().map(|map| map.by_name().ok_or_else(saved_plan)).transpose()?;
        let request = working::WorkingRequest { map, scheme: args.to, choices: &choices, is_forced: args.force };
        let pinning = match (args.no_pins, args.reverse) {
            (true, _) => Pinning::None,
            (_, true) => Pinning::ForUndo,
            _ => Pinning::All,
        };
        return run.rename_working_names(&WorkingTask { request, pinning }, args.map.as_deref());
    }
    let scheme = match args.to {
        Some(WorkingScheme::Nice) => {
            return Err(Fatal("nice names are not legal production names; add --working-names".into()));
        }
        Some(WorkingScheme::Scheme(scheme)) => Some(scheme),
        None => None,
    };
    let Args { add_names, strip_names, .. } = *args;
    let request = &RenameRequest { add_names, strip_names, ..RenameRequest::new(&choices, scheme) };
    run.execute(Task::Rename(request), map.as_ref(), args.map.is_some() && args.to.is_none())
}
