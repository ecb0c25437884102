//! `glyphlint fix`.

use crate::audit::Severity;
use crate::cli::args::{ExportArgs, InputArgs, NameArgs, RuleArgs, SourceArgs, WriteArgs};
use crate::cli::console::Console;
use crate::cli::renaming::Run;
use crate::cli::status::Outcome;
use crate::pipeline::Task;
use crate::run::config::{Config, Flags};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    rules: RuleArgs,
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
        .with_flags(Flags { sources: args.sources.flags(), ..args.rules.flags(&args.names) })?;
    let settings = config.settings(&|warning| console.warning(warning))?;
    for rule in args.rules.select.iter().filter(|rule| !rule.is_ever_fixable() && !args.write.verbosity.quiet) {
        console.note(&format!("`fix` cannot fix {0}; `glyphlint explain {0}` says what to do", rule.id()));
    }
    let task = Task::Fix { settings: &settings, least_counted: config.fail_on().0.unwrap_or(Severity::Error) };
    Run { input: &args.input, write: &args.write, export: &args.export, config, console }.execute(task, None, false)
}
