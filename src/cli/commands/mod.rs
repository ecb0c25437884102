//! A file for each command.

mod baseline_file;
pub mod character;
pub mod check;
pub mod decode;
pub mod diff;
pub mod encode;
pub mod explain;
pub mod fix;
pub mod list;
mod map_files;
pub mod proof;
pub mod rename;
mod renaming;
mod shell;

use super::Outcome;
use super::args::{Cli, Command};
use super::config::Config;
use super::console::Console;

pub fn run(cli: Cli, console: &Console) -> Outcome {
    let config = || if cli.no_config { Ok(Config::default()) } else { Config::load(cli.config.as_deref()) };
    match &cli.command {
        Command::Check(args) => check::run(args, &config()?, console),
        Command::Fix(args) => fix::run(args, &config()?, console),
        Command::Rename(args) => rename::run(args, &config()?, console),
        Command::Encode(args) => encode::run(args, &config()?, console),
        Command::Proof(args) => proof::run(args, &config()?, console),
        Command::List(args) => list::run(args, &config()?, console),
        Command::Diff(args) => diff::run(args, &config()?, console),
        Command::Char(args) => character::run(args, &config()?, console),
        Command::Decode(args) => decode::run(args, console),
        Command::Explain(args) => explain::run(args, console),
        Command::Completions { shell } => shell::completions(*shell, console),
        Command::Man => shell::manual_page(console),
    }
}
