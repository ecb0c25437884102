//! `glyphlint proof`.

use std::io::{self, Write};
use std::path::PathBuf;

use crate::audit::proof::{MAX_TEXT_BYTES, Proof, Request, Words};
use crate::cli::args::{InputArgs, NameArgs, Verbosity, without_sources};
use crate::cli::console::{Console, Stdout};
use crate::cli::status::{Outcome, Status};
use crate::cli::telling::{Format, PathSpelling, TellingArgs};
use crate::files::{self, Error, reading};
use crate::font::shaper::{self, FeatureSetting, Language, ShapingOptions};
use crate::report::human::{FamilyWriter, FontOutput, RowLimit};
use crate::report::json::Document;
use crate::report::{FamilyMember, proofs};
use crate::run::Batch;
use crate::run::config::Config;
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
    /// Switch features on or off, such as smcp,ss01,-liga
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true, value_parser = shaper::parse_feature)]
    features: Vec<FeatureSetting>,
    /// The language of the text, such as tr or mr
    #[arg(long, value_name = "TAG", value_parser = shaper::parse_language)]
    language: Option<Language>,
    /// Exit with status 1 if a smaller share of a font's words copies right
    #[arg(long, value_name = "PERCENT", value_parser = parse_percent)]
    min: Option<f64>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    telling: TellingArgs,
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
            Words::read_file(&bytes).map_err(|cause| Error::at(path, cause))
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

pub fn run(args: &Args, config: Config, console: &Console) -> Outcome {
    let config = config.excluding(&args.input.exclude)?.with_flags(args.names.flags())?;
    let settings = config.settings(&|warning| console.warning(warning))?;
    let typography = ShapingOptions { language: args.language.clone(), features: args.features.clone() };
    let (words, wants_specimens) = (args.words()?, args.telling.format == Format::Html);
    let batch = Batch::new(&args.input.selection(None), &config);
    let request = Request { words, typography, wants_specimens, threads: batch.threads_within_a_file() };
    let (mut printer, mut failures, mut printing) = (Printer::new(args, console), Vec::new(), Ok(()));
    proof::run(&batch, args.telling.groups_families(), &request, &settings, |result| match result {
        Err(failure) => {
            console.failure(&failure);
            failures.push(failure);
        }
        Ok(proofs) if printing.is_ok() => {
            printing = proofs.iter().try_for_each(|(member, proof)| printer.font(member, proof));
        }
        Ok(_) => {}
    });
    printing?;
    printer.finish(&serde_json::json!({ "failures": failures }))?;
    console.unmatched(&config, args.verbosity.quiet);
    // A gate that measured nothing has not been passed.
    let is_unmeasured = args.min.is_some() && printer.measured == 0;
    if is_unmeasured && failures.is_empty() {
        console.error("--min is not met, as no font has both glyph names and any of the words");
    }
    Ok(Status::of(printer.below_min > 0 || is_unmeasured, !failures.is_empty()))
}

struct Printer<'a> {
    args: &'a Args,
    out: Stdout,
    document: Document,
    teller: FamilyWriter,
    spelling: PathSpelling,
    /// The fonts that have names and cover some words.
    measured: usize,
    below_min: usize,
}

impl<'a> Printer<'a> {
    fn new(args: &'a Args, console: &Console) -> Self {
        let brevity = match args.telling.format {
            _ if args.verbosity.verbose => RowLimit::ALL,
            Format::Html => RowLimit::rows(100),
            _ => RowLimit::rows(8),
        };
        Self {
            args,
            out: console.stdout(),
            document: Document::new("fonts"),
            teller: FamilyWriter::new(args.telling.medium(console), proofs::CAPTIONS, brevity)
                .without_last_blank_line(),
            spelling: args.telling.spelling(&args.input.paths),
            measured: 0,
            below_min: 0,
        }
    }

    fn font(&mut self, member: &FamilyMember, proof: &Proof) -> io::Result<()> {
        let is_below = proof.words.percent().zip(self.args.min).is_some_and(|(share, least)| share < least);
        self.measured += usize::from(proof.words.total > 0);
        self.below_min += usize::from(is_below);
        if self.args.telling.is_json() {
            return self.document.item(&mut self.out, &proofs::to_json(&member.path, proof));
        }
        let (Verbosity { verbose, quiet }, member) = (self.args.verbosity, self.spelling.member(member));
        let mut account = match is_below || !quiet {
            true => proofs::output(proof, member.key.is_some(), verbose),
            false => FontOutput::default(),
        };
        account.title = member.title();
        self.teller.font(&mut self.out, &member, account)
    }

    fn finish(&mut self, rest: &serde_json::Value) -> io::Result<()> {
        let missed = self.args.min.filter(|_| self.below_min > 0);
        let sentence = missed.map(|least| format!("Below --min {least}: {}.", count(self.below_min, "font")));
        match self.args.telling.is_json() {
            true => self.document.finish(&mut self.out, rest),
            false => self.teller.finish(&mut self.out, sentence.as_slice()),
        }?;
        self.out.flush()
    }
}
