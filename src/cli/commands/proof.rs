//! `glyphlint proof`.

use std::path::PathBuf;

use crate::audit::proof::{MAX_TEXT_BYTES, Producer, ProofRequest, Words};
use crate::cli::args::{InputArgs, NameArgs, Verbosity, without_sources};
use crate::cli::console::Console;
use crate::cli::display::{DisplayArgs, FontPrinter, Format};
use crate::cli::status::{Outcome, Status};
use crate::config::Config;
use crate::files::inputs::Kinds;
use crate::files::{self, Error, reading};
use crate::font::shaper::{self, FeatureSetting, Language, ShapingOptions};
use crate::report::human::{FontOutput, RowLimit};
use crate::report::proofs;
use crate::run::proof;
use crate::text::count;

#[derive(clap::Args)]
#[command(mut_arg("paths", without_sources))]
pub struct Args {
    /// The words to try; may be repeated [default: text made from each font]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    text: Vec<String>,
    /// Try the words of this plain text file; may be repeated
    #[arg(long, value_name = "FILE")]
    text_file: Vec<PathBuf>,
    /// Turn features on or off, such as smcp,ss01,-liga
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true, value_parser = shaper::parse_feature)]
    features: Vec<FeatureSetting>,
    /// The language of the text, such as tr or mr
    #[arg(long, value_name = "TAG", value_parser = shaper::parse_language)]
    language: Option<Language>,
    /// What makes the PDF: `names` reads glyph names alone, as pdfTeX does; `xetex` tries the cmap and GSUB first
    #[arg(long, value_name = "names|xetex", default_value = "names")]
    producer: Producer,
    /// Exit with status 1 if a smaller share of a font's words copies right
    #[arg(long, value_name = "PERCENT", value_parser = parse_percent)]
    min: Option<f64>,
    /// Make --min count only the words that copy exactly: the same characters, in the same order
    #[arg(long)]
    exact: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    display: DisplayArgs,
    #[command(flatten)]
    verbosity: Verbosity,
    #[command(flatten)]
    names: NameArgs,
}

fn parse_percent(typed: &str) -> Result<f64, &'static str> {
    let number = typed.trim().trim_end_matches('%').parse().ok();
    number.filter(|number| (0.0..=100.0).contains(number)).ok_or("expected a number from 0 to 100, such as 99.5")
}

impl Args {
    fn words(&self) -> files::Result<Option<Words>> {
        let read = |path: &PathBuf| {
            let bytes =
                reading::read_limited(path, MAX_TEXT_BYTES).map_err(|error| Error::cannot_read(path, &error))?;
            Words::read_file(&bytes).map_err(|problem| Error::in_text(path, &problem))
        };
        let files = self.text_file.iter().map(read).collect::<files::Result<Vec<_>>>()?;
        let words = Words::of_texts(self.text.iter().chain(&files).map(String::as_str));
        match (words.is_empty(), self.text_file.first()) {
            (false, _) => Ok(Some(words)),
            (true, Some(path)) => Err(Error::at(path, "it has no words")),
            (true, None) if self.text.is_empty() => Ok(None),
            (true, None) => Err("--text has no words".into()),
        }
    }
}

pub fn run(args: &Args, mut config: Config, console: &Console) -> Outcome {
    config.set_exclude(&args.input.exclude)?;
    args.names.apply(&mut config.flags)?;
    let settings = config.settings(&|warning| console.warning(warning))?;
    let shaping = ShapingOptions { language: args.language.clone(), features: args.features.clone() };
    let (words, wants_specimens) = (args.words()?, args.display.format == Format::Html);
    let batch = args.input.batch(&config, Kinds::Fonts, None);
    let threads = batch.threads_within_a_file();
    let request = ProofRequest { words, shaping, producer: args.producer, wants_specimens, threads };
    let row_limit = match args.display.format {
        _ if args.verbosity.verbose => RowLimit::ALL,
        Format::Html => RowLimit::per_section(100),
        _ => RowLimit { per_section: 8, per_family: 16 },
    };
    let mut printer = FontPrinter::new(&args.display, &args.input.paths, proofs::CAPTIONS, row_limit, console);
    printer.writer.omit_last_blank_line();

    let Verbosity { verbose, quiet } = args.verbosity;
    let (mut has_measured, mut below_min) = (false, 0);
    let mut failures = Vec::new();
    proof::run(&batch, args.display.groups_families(), &request, &settings, |result| match result {
        Err(failure) => {
            console.failure(&failure);
            failures.push(failure);
        }
        Ok(proofs) => {
            for (member, proof) in &proofs {
                let share = if args.exact { proof.words.percent_exact() } else { proof.words.percent_right() };
                let is_below = share.zip(args.min).is_some_and(|(share, least)| share < least);
                has_measured |= proof.words.total > 0;
                below_min += usize::from(is_below);
                let output = |_: &_| match is_below || !quiet {
                    true => proofs::output(proof, member.key.is_some(), verbose),
                    false => FontOutput::default(),
                };
                printer.font(member, || proofs::to_json(&member.path, proof), output);
            }
        }
    });
    let missed = args.min.filter(|_| below_min > 0);
    let exact = if args.exact { " --exact" } else { "" };
    let sentence = missed.map(|least| format!("Below --min {least}{exact}: {}.", count(below_min, "font")));
    printer.finish(&serde_json::json!({ "failures": failures }), sentence.as_slice())?;
    console.unmatched(&config, quiet);

    // Otherwise --min would pass in CI for fonts whose names were stripped.
    let is_unmeasured = args.min.is_some() && !has_measured;
    if is_unmeasured && failures.is_empty() {
        let needed = if args.producer == Producer::Names { "both glyph names and " } else { "" };
        console.error(&format!("--min is not met, as no font has {needed}any of the words"));
    }
    Ok(Status::of(below_min > 0 || is_unmeasured, !failures.is_empty()))
}
