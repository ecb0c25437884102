//! `glyphlint rename`.

use std::path::PathBuf;

use clap::ArgGroup;

use crate::agl::Scheme;
use crate::cli::args::{ExportArgs, InputArgs, NameArgs, SourceArgs, WriteArgs, one_of, scheme};
use crate::cli::console::Console;
use crate::cli::renaming::Run;
use crate::cli::status::Outcome;
use crate::rename::Request;
use crate::rename::map::{Manner, MapFormat};
use crate::run::config::{Config, Flags};
use crate::run::map_file::MapFile;
use crate::run::task::Task;

#[derive(clap::Args)]
#[command(group = ArgGroup::new("action").required(true).multiple(true), group = ArgGroup::new("maps").multiple(true))]
pub struct Args {
    /// Spell every name in this scheme
    #[arg(long, value_name = "SCHEME", value_parser = scheme(), group = "action")]
    to: Option<Scheme>,
    /// Rename by a source, GlyphOrderAndAliasDB, CSV, TSV, JSON object, lib.plist or saved plan; wins over --to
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
    #[command(flatten)]
    sources: SourceArgs,
}

pub fn run(args: &Args, config: Config, console: &Console) -> Outcome {
    let config = &config
        .excluding(&args.input.exclude)?
        .with_flags(Flags { sources: args.sources.flags(), ..args.names.flags() })?;
    let choices = config.choices()?;
    let choices = choices.for_scheme(args.to.unwrap_or(choices.scheme));
    let manner = Manner { reverse: args.reverse, max_length: config.max_length() };
    let map = MapFile::load(args.map.as_deref(), args.map_format, &args.set, manner, config)?;
    let request =
        &Request { choices, respell: args.to.is_some(), add_names: args.add_names, strip_names: args.strip_names };
    let run = Run { input: &args.input, write: &args.write, export: &args.export, config, console };
    run.carry_out(&Task::Rename { request, map: map.as_ref() }, args.map.is_some() && args.to.is_none())
}
