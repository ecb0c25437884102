//! `glyphlint diff`.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use serde_json::json;

use crate::cli::args::{SourceArgs, TextOrJson};
use crate::cli::console::Console;
use crate::cli::status::{Outcome, Status};
use crate::report::differences::Totals;
use crate::report::json::Document;
use crate::run::config::{Config, Flags};
use crate::run::diff;

#[derive(clap::Args)]
pub struct Args {
    /// The earlier release: a font, a source or a folder
    old: PathBuf,
    /// The later release; fonts in folders are paired by their paths, or else by their stems
    new: PathBuf,
    /// Only this face of a collection, counted from 0
    #[arg(long, value_name = "N")]
    face: Option<u32>,
    /// Pass over the files and folders that match; may be repeated
    #[arg(long, value_name = "PATTERN")]
    exclude: Vec<String>,
    /// How to print the differences
    #[arg(long, default_value = "text")]
    format: TextOrJson,
    /// List every difference, not only the first twenty of each kind
    #[arg(short, long)]
    verbose: bool,
    /// How many fonts to work on at once [default: one for each processor]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    sources: SourceArgs,
}

pub fn run(args: &Args, config: Config, console: &Console) -> Outcome {
    let config =
        &config.excluding(&args.exclude)?.with_flags(Flags { sources: args.sources.flags(), ..Flags::default() })?;
    let (mut out, mut document, mut printing) = (console.stdout(), Document::new("fonts"), io::Result::Ok(()));
    let (mut totals, mut failures, mut unpaired) = (Totals::default(), Vec::new(), [Vec::new(), Vec::new()]);
    let limit = if args.verbose { usize::MAX } else { 20 };
    diff::run([&args.old, &args.new], args.face, args.jobs, config, |result| match result {
        Err(failure) => {
            console.failure(&failure);
            failures.push(failure);
        }
        Ok(_) if printing.is_err() => {}
        Ok(comparison) => {
            unpaired.iter_mut().zip(comparison.unpaired).for_each(|(all, more)| all.extend(more));
            printing = comparison.changes.iter().try_for_each(|(heading, changes)| {
                totals.add(changes);
                match args.format {
                    TextOrJson::Json => document.item(&mut out, changes),
                    TextOrJson::Text => changes.write_text(&mut out, heading, limit, console.palette),
                }
            });
        }
    })?;
    printing?;
    let [fonts_removed, fonts_added] = unpaired;
    if args.format == TextOrJson::Json {
        document.finish(&mut out, &json!({ "fonts_removed": fonts_removed, "fonts_added": fonts_added, "failures": failures, "summary": totals }))?;
    } else {
        fonts_removed.iter().try_for_each(|title| writeln!(out, "Only in the old release: {title}"))?;
        fonts_added.iter().try_for_each(|title| writeln!(out, "Only in the new release: {title}"))?;
        totals.write_text(&mut out)?;
    }
    out.flush()?;
    Ok(Status::of(totals.has_losses() || !fonts_removed.is_empty(), !failures.is_empty()))
}
