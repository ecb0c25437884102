//! `glyphlint encode`.

use std::path::PathBuf;

use crate::agl::Algorithm;
use crate::cli::args::{InputArgs, SourceArgs, WriteArgs, algorithm};
use crate::cli::console::Console;
use crate::cli::plans::{PlanPrinter, PrintablePlan};
use crate::cli::status::{Fatal, Outcome, Status};
use crate::config::Config;
use crate::font::Face;
use crate::pipeline::EncodeTask;
use crate::rename::encode::{Assignments, EncodeChoices, EncodePlan};
use crate::rename::map::Origin;
use crate::report::encodings::{self, EncodeTotals};
use crate::report::human::FontOutput;
use crate::run::destinations::{self, Job};
use crate::run::encode::Encoder;
use crate::run::patch::Diff;

#[derive(clap::Args)]
pub struct Args {
    /// Give a glyph exactly these code points, or `none`, and add nothing from names; may be repeated
    #[arg(long, value_name = "NAME=U+XXXX[,U+XXXX]", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["algorithm", "private_use", "drop_symbol"])]
    set: Vec<String>,
    /// How to read names; `1998` also adds the second value of double mappings
    #[arg(long, default_value = "current", value_parser = algorithm())]
    algorithm: Algorithm,
    /// Give the other unencoded glyphs free code points from U+E000, in ASCII order of their names
    #[arg(long)]
    private_use: bool,
    /// Move the entries of a symbol subtable into the Unicode ones, and remove it
    #[arg(long)]
    drop_symbol: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    write: WriteArgs,
    /// Write nothing, and print what would change in the sources as a unified diff
    #[arg(long, conflicts_with_all = ["destination", "format"], help_heading = "Output")]
    diff: bool,
    #[command(flatten)]
    sources: SourceArgs,
}

impl PrintablePlan for EncodePlan {
    fn output<'a>(&'a self, face: &'a Face) -> FontOutput<'a> {
        encodings::output(face, self)
    }

    fn to_json(&self, job: &Job, face: &Face, files: &[PathBuf]) -> impl serde::Serialize {
        encodings::to_json(&job.input.path, job.output.as_deref(), files, face, self)
    }
}

pub fn run(args: &Args, mut config: Config, console: &Console) -> Outcome {
    config.set_exclude(&args.input.exclude)?;
    args.sources.apply(&mut config.flags);
    let mut assignments = Assignments::default();
    for text in &args.set {
        assignments.add(text, Origin::new(format_args!("--set {text}"))).map_err(crate::run::Error::from)?;
    }
    let Args { algorithm, private_use, drop_symbol, ref write, .. } = *args;
    let task = match args.set.is_empty() {
        true => EncodeTask::FromNames(EncodeChoices { algorithm, private_use, drop_symbol }),
        false => EncodeTask::Assign(&assignments),
    };
    let batch = args.input.batch(&config, config.walks_sources(), write.out_dir.as_deref());
    let jobs = destinations::jobs(&batch, write.destination())?;
    if args.diff && jobs.iter().all(Job::is_compiled_font) {
        return Err(Fatal("--diff is for sources; without it, the plan is printed".into()));
    }
    let encoder = Encoder::prepare(&batch, &jobs, task)?;

    let mut printer = PlanPrinter::new(write, encodings::CAPTIONS, &args.input.paths, jobs.len(), console);
    if args.diff {
        printer.show_diffs(&Diff::default());
    }
    let mut counts = EncodeTotals::default();
    let totals = printer.follow(|options, print| {
        encoder.write(options, |result| {
            result.iter().flat_map(|done| &done.faces).for_each(|(face, plan)| counts.add(face, plan));
            print(result);
        })
    });
    printer.finish(&totals, vec![counts.sentence(args.set.is_empty(), write.is_dry_run())], None)?;
    if totals.fonts > 0 {
        assignments.unmatched().for_each(|warning| console.warning(&warning));
    }
    console.passed_over(&batch.passed_over, write.verbosity.quiet);
    console.unmatched(&config, write.verbosity.quiet);
    Ok(Status::of(false, !totals.failures.is_empty()))
}
