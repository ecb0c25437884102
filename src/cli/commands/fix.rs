//! `glyphlint fix`.

use crate::audit::Severity;
use crate::cli::args::{ExportArgs, InputArgs, NameArgs, RuleArgs, SourceArgs, Verbosity, WriteArgs};
use crate::cli::console::Console;
use crate::cli::renaming::Run;
use crate::cli::status::Outcome;
use crate::config::Config;
use crate::pipeline::Task;
use crate::text::count;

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

pub fn run(args: &Args, mut config: Config, console: &Console) -> Outcome {
    config.set_exclude(&args.input.exclude)?;
    args.names.apply(&mut config.flags)?;
    args.rules.apply(&mut config.flags);
    args.sources.apply(&mut config.flags);
    let settings = config.settings(&|warning| console.warning(warning))?;
    for rule in args.rules.select.iter().filter(|rule| !rule.is_ever_fixable() && !args.write.verbosity.quiet) {
        console.note(&format!("`fix` cannot fix {0}; `glyphlint explain {0}` says what to do", rule.id()));
    }
    let task = Task::Fix { settings: &settings, least_counted: config.fail_on().0.unwrap_or(Severity::Error) };
    let run = Run { input: &args.input, write: &args.write, export: &args.export, config: &config, console };
    let status = run.execute(task, None, false)?;
    if let Some(decisions) = &settings.decisions {
        report_unmatched(&decisions.table.unmatched(), args, console);
    }
    Ok(status)
}

/// Warns of the decisions that matched no glyph. For a table that the configuration names, that takes `--verbose`: it
/// serves a whole project, and a run is often for a few of its fonts.
fn report_unmatched(rows: &[String], args: &Args, console: &Console) {
    const LISTED: usize = 10;
    let Verbosity { verbose, quiet } = args.write.verbosity;
    if quiet || args.rules.decisions.is_none() && !verbose {
        return;
    }
    let (listed, others) = rows.split_at(if verbose { rows.len() } else { rows.len().min(LISTED) });
    listed.iter().for_each(|row| console.warning(row));
    if !others.is_empty() {
        console.warning(&format!("{} matched no glyph; --verbose lists them", count(others.len(), "more decision")));
    }
}
