//! `glyphlint encode`.

use std::path::PathBuf;

use crate::agl::Algorithm;
use crate::cli::args::{InputArgs, WriteArgs, algorithm, without_sources};
use crate::cli::console::Console;
use crate::cli::plans::{PlanPrinter, PrintablePlan};
use crate::cli::status::{Outcome, Status};
use crate::files::inputs::Kinds;
use crate::font::Face;
use crate::rename::encode::{EncodeChoices, EncodePlan};
use crate::report::encodings;
use crate::report::human::FontOutput;
use crate::run::config::Config;
use crate::run::destinations::{self, Job};
use crate::run::encode;
use crate::text::count;

#[derive(clap::Args)]
#[command(mut_arg("paths", without_sources))]
pub struct Args {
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
}

impl PrintablePlan for EncodePlan {
    fn output<'a>(&'a self, face: &'a Face) -> FontOutput<'a> {
        encodings::output(face, self)
    }

    fn to_json(&self, job: &Job, face: &Face, _: &[PathBuf]) -> impl serde::Serialize {
        encodings::to_json(&job.input.path, job.output.as_deref(), face, self)
    }
}

pub fn run(args: &Args, mut config: Config, console: &Console) -> Outcome {
    config.flags.set_exclude(&args.input.exclude)?;
    let choices =
        EncodeChoices { algorithm: args.algorithm, private_use: args.private_use, drop_symbol: args.drop_symbol };
    let batch = args.input.batch(&config, Kinds::Fonts, args.write.out_dir.as_deref());
    let jobs = destinations::jobs(&batch, args.write.destination())?;
    let mut printer = PlanPrinter::new(&args.write, encodings::CAPTIONS, &args.input.paths, jobs.len(), console);
    let totals = printer.follow(|options, print| encode::run(&batch, &jobs, choices, options, print));
    let (entries, fonts) = (count(totals.changes, "cmap entry"), count(totals.changed_fonts, "font"));
    let sentence = match (totals.changed_fonts, args.write.is_dry_run()) {
        (0, _) => format!("Nothing to add in {}.", count(totals.fonts, "font")),
        (_, true) => format!("Would add {entries} to {fonts}."),
        (_, false) => format!("Added {entries} to {fonts}."),
    };
    printer.finish(&totals, vec![sentence], None)?;
    console.unmatched(&config, args.write.verbosity.quiet);
    Ok(Status::of(false, !totals.failures.is_empty()))
}
