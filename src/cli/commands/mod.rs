//! The list of commands, and a file for each.
//!
//! Each file has the command's `Args` and its `run`, which hands them to `run/` and prints what comes back.

mod character;
mod check;
mod decode;
mod diff;
mod encode;
mod examples;
mod explain;
mod fix;
mod list;
mod proof;
mod recover;
mod rename;
mod shell;

use std::path::PathBuf;
use std::sync::LazyLock;

use clap::{ArgMatches, ColorChoice, CommandFactory, Parser, Subcommand};

use super::console::Console;
use super::status::Outcome;
use crate::config::Config;
use crate::unicode;

static VERSION: LazyLock<String> = LazyLock::new(|| {
    let version = env!("CARGO_PKG_VERSION");
    format!("{version} (Unicode {}, character names from {})", unicode::VERSION, unicode::NAMES_VERSION)
});

const AFTER_HELP: &str = "`glyphlint PATH...` means `glyphlint check PATH...`.

Exit status: 0 fine; 1 findings at or above --fail-on, differences, or a proof below --min; 2 a file could not be read or written, \
no font was found, or the call was wrong.";

/// Audits and repairs the glyph names in font files
#[derive(Parser)]
#[command(name = "glyphlint", bin_name = "glyphlint", version = VERSION.as_str(), after_help = AFTER_HELP, max_term_width = 110)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Use this configuration file, and look for no other
    #[arg(long, global = true, value_name = "FILE", help_heading = "General")]
    pub config: Option<PathBuf>,
    /// Ignore glyphlint.toml and pyproject.toml
    #[arg(long, global = true, conflicts_with = "config", help_heading = "General")]
    pub no_config: bool,
    /// When to colour text; `auto` honours NO_COLOR and pipes
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", help_heading = "General")]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Audit the glyph names of fonts
    Check(check::Args),
    /// Rename only the glyphs that `check` reports
    Fix(fix::Args),
    /// Rename glyphs to a scheme, by a map, or both
    Rename(rename::Args),
    /// Add the cmap entries that names imply, or correct a glyph's code points
    Encode(encode::Args),
    /// Finish or undo a change to a source that a crash interrupted
    Recover(recover::Args),
    /// Shape text, and show how much of it copies right from a PDF
    Proof(proof::Args),
    /// Show each glyph's name, what that means, and its code points
    List(list::Args),
    /// Show glyphs renamed, added, removed or re-encoded between two releases
    Diff(diff::Args),
    /// Show the text that glyph names stand for, and how each part was read
    Decode(decode::Args),
    /// Show what to call the glyph for a character
    Char(character::Args),
    /// List the rules, or explain one
    Explain(explain::Args),
    /// Print completions for a shell
    Completions {
        /// The shell to print them for
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

impl Command {
    pub fn may_write(&self) -> bool {
        match self {
            Self::Check(args) => args.saves_files(),
            Self::Fix(_) | Self::Rename(_) | Self::Encode(_) | Self::Recover(_) => true,
            Self::Proof(_) | Self::List(_) | Self::Diff(_) | Self::Decode(_) | Self::Char(_) => false,
            Self::Explain(_) | Self::Completions { .. } | Self::Man => false,
        }
    }
}

/// The definition of all commands.
pub fn program() -> clap::Command {
    Cli::command().mut_subcommands(examples::add_to)
}

/// `matches` are the command's arguments as they were typed.
pub fn run(cli: Cli, matches: &ArgMatches, console: &Console) -> Outcome {
    let disk = std::sync::Arc::new(crate::files::RealDisk);
    let config = || if cli.no_config { Ok(Config::new(disk)) } else { Config::load(cli.config.as_deref(), disk) };
    match &cli.command {
        Command::Check(args) => check::run(args, matches, config()?, console, program),
        Command::Fix(args) => fix::run(args, config()?, console),
        Command::Rename(args) => rename::run(args, config()?, console),
        Command::Encode(args) => encode::run(args, config()?, console),
        Command::Recover(args) => recover::run(args, console),
        Command::Proof(args) => proof::run(args, config()?, console),
        Command::List(args) => list::run(args, config()?, console),
        Command::Diff(args) => diff::run(args, config()?, console),
        Command::Char(args) => character::run(args, config()?, console),
        Command::Decode(args) => decode::run(args, console),
        Command::Explain(args) => explain::run(args, console),
        Command::Completions { shell } => shell::completions(*shell, program(), console),
        Command::Man => shell::manual_page(program(), console),
    }
}
