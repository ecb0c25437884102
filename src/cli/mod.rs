//! The command line: turns arguments into calls to `run/`, and prints the results.
//!
//! | Job | Files |
//! |---|---|
//! | Each command's arguments and its `run` | `commands/`, with the shared options in `args` |
//! | The reports of `check`, and the command that its HTML report offers | `report_output`, `invocation` |
//! | Run `fix` and `rename` | `renaming`, `working_names` |
//! | Print the results of the other commands | `display`, and `plans` for those that write fonts |
//! | The terminal, Ctrl-C and the exit status | `console`, `progress`, `signals`, `status` |

mod args;
mod commands;
mod console;
mod display;
mod invocation;
mod plans;
mod progress;
mod renaming;
mod report_output;
mod signals;
mod status;
mod working_names;

use std::ffi::OsString;

use clap::{FromArgMatches, Subcommand};

use commands::{Cli, Command};
use console::Console;
use status::{Fatal, Status};

use crate::files;

/// glibc returns freed memory to the system, and must fault it in again for the next font. Freeing one large block
/// raises its threshold for that. The block is never touched, so it costs nothing.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(16 << 20)));
}

/// Takes the program's name and its arguments, and returns the exit status.
pub fn main(args: Vec<OsString>) -> u8 {
    keep_freed_memory();
    let matches = commands::program().try_get_matches_from(with_default_command(args));
    let (cli, matches) = match matches.and_then(|matches| Ok((Cli::from_arg_matches(&matches)?, matches))) {
        Ok(parsed) => parsed,
        Err(error) => {
            // A closed pipe is no reason to fail `--help`.
            let _ = error.print();
            return if error.use_stderr() { Status::Failed } else { Status::Fine } as u8;
        }
    };
    let console = Console::new(cli.color);
    files::report_waits_to(move |message| console.note(message));
    if cli.command.may_write() {
        files::read_log::start();
        signals::stop_between_writes(console);
    }
    let matches = matches.subcommand().map_or(&matches, |(_, of_command)| of_command);
    let status = commands::run(cli, matches, &console).unwrap_or_else(|Fatal(message)| {
        console.error(&message);
        Status::Failed
    });
    files::interrupt::halt_if_requested();
    status as u8
}

/// `glyphlint PATH...` means `glyphlint check PATH...`.
fn with_default_command(mut args: Vec<OsString>) -> Vec<OsString> {
    let mut words = args.iter().skip(1).map(|arg| arg.to_string_lossy());
    let first = loop {
        match words.next() {
            Some(word) if word == "--config" || word == "--color" => {
                words.next();
            }
            Some(word) if word == "--no-config" || word.starts_with("--config=") || word.starts_with("--color=") => {}
            other => break other,
        }
    };
    let is_command =
        |word: &str| matches!(word, "help" | "-h" | "--help" | "-V" | "--version") || Command::has_subcommand(word);
    if first.is_some_and(|word| !is_command(&word)) {
        args.insert(1, "check".into());
    }
    args
}
