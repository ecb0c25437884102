//! `glyphlint fix`.

use super::map_files::{self, ExportArgs};
use super::renaming::{Extra, Renaming, totals_sentence};
use crate::audit::{self, Severity};
use crate::cli::args::{InputArgs, NameArgs, RuleArgs, WriteArgs};
use crate::cli::config::Config;
use crate::cli::console::Console;
use crate::cli::destinations::{self, Job};
use crate::cli::writing::Writer;
use crate::cli::{Outcome, Status};
use crate::font::Face;
use crate::rename::Hold;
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
}

/// The severities of the findings that are left.
impl Extra for Vec<Severity> {}

#[derive(Default)]
struct Left {
    errors: usize,
    warnings: usize,
    worst: Option<Severity>,
    in_doubt: usize,
}

pub fn run(args: &Args, config: &Config, console: &Console) -> Outcome {
    let (settings, fail_on) = (config.settings(&args.rules, &args.names, console)?, config.fail_on(&args.rules));
    let plan = |job: &Job, faces: &[Face]| {
        let fixed =
            audit::fix_faces(faces, &config.for_font(&settings, &job.input.path), fail_on.unwrap_or(Severity::Error))?;
        Ok(fixed.into_iter().map(|(plan, left)| Renaming(plan, left)).collect())
    };
    let writer = Writer { input: &args.input, write: &args.write, console };
    let jobs = destinations::jobs(&args.input, &args.write, config)?;
    if args.export.is_wanted() {
        args.export.write(&map_files::plan_ahead(&writer, &jobs, plan, true, |_| {})?, console)?;
    }
    let tally = |left: &mut Left, Renaming(plan, severities): &Renaming<Vec<Severity>>| {
        let of = |wanted| severities.iter().filter(|&&severity| severity == wanted).count();
        left.errors += of(Severity::Error);
        left.warnings += of(Severity::Warning);
        left.worst = left.worst.max(severities.iter().copied().max());
        left.in_doubt += plan.kept.values().filter(|&&hold| hold == Hold::CmapInDoubt).count();
    };
    let mut left = Left::default();
    let totals = writer.run(&jobs, plan, &mut left, tally, |left, totals| {
        let remaining = format!(
            "That leaves {} and {}; `glyphlint check` lists them.",
            count(left.errors, "error"),
            count(left.warnings, "warning")
        );
        let held = format!(
            "Held back {} where the cmap may be the wrong side: look at the glyphs, then use --trust-cmap.",
            count(left.in_doubt, "rename")
        );
        let others = [(left.errors + left.warnings, remaining), (left.in_doubt, held)]
            .into_iter()
            .filter(|(number, _)| *number > 0);
        [totals_sentence(totals, writer.is_dry_run())].into_iter().chain(others.map(|(_, sentence)| sentence)).collect()
    })?;
    Ok(Status::of(left.worst.zip(fail_on).is_some_and(|(worst, least)| worst >= least), totals.failures > 0))
}
