//! The command line: arguments, configuration, files, threads, safe writing and exit status.

mod args;
mod commands;
mod config;
mod console;
mod destinations;
pub mod disk;
mod inputs;
mod parallel;
mod paths;
mod saving;
mod sink;
mod staged;
mod writing;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use args::Cli;
use console::Console;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Fine = 0,
    Findings = 1,
    Failed = 2,
}

impl Status {
    fn of(has_findings: bool, has_failures: bool) -> Self {
        match (has_failures, has_findings) {
            (true, _) => Self::Failed,
            (_, true) => Self::Findings,
            _ => Self::Fine,
        }
    }
}

/// A reason to stop the whole command.
#[derive(Debug)]
struct Fatal(String);

impl From<String> for Fatal {
    fn from(message: String) -> Self {
        Self(message)
    }
}

impl From<&str> for Fatal {
    fn from(message: &str) -> Self {
        Self(message.into())
    }
}

impl From<std::io::Error> for Fatal {
    fn from(error: std::io::Error) -> Self {
        Self(format!("cannot write the results: {}", disk::cause(&error)))
    }
}

impl Fatal {
    fn at(path: &std::path::Path, cause: impl std::fmt::Display) -> Self {
        Self(format!("{}: {cause}", path.display()))
    }
}

type Outcome<T = Status> = Result<T, Fatal>;

/// glibc gives freed memory back to the system, and faults it in again for the next font, until it has seen a larger
/// block freed. This one is never touched, so it costs nothing.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(16 << 20)));
}

pub fn main() -> ExitCode {
    keep_freed_memory();
    let cli = match Cli::try_parse_from(with_default_command(std::env::args_os().collect())) {
        Ok(cli) => cli,
        Err(error) => {
            // A closed pipe is no reason to fail `--help`.
            let _ = error.print();
            return ExitCode::from(if error.use_stderr() { Status::Failed } else { Status::Fine } as u8);
        }
    };
    let console = Console::new(cli.color);
    let status = commands::run(cli, &console).unwrap_or_else(|Fatal(message)| {
        console.error(&message);
        Status::Failed
    });
    ExitCode::from(status as u8)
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
    let is_command = |word: &str| {
        matches!(word, "help" | "-h" | "--help" | "-V" | "--version") || args::Command::has_subcommand(word)
    };
    if first.is_some_and(|word| !is_command(&word)) {
        args.insert(1, "check".into());
    }
    args
}
