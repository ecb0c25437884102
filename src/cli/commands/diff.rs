//! `glyphlint diff`.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use serde_json::json;

use crate::cli::args::SourceArgs;
use crate::cli::console::Console;
use crate::cli::status::{Outcome, Status};
use crate::cli::telling::TellingArgs;
use crate::report::differences::{self, Totals};
use crate::report::font_title;
use crate::report::human::{FamilyWriter, RowLimit};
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
    /// List every difference, not only the first twenty of each kind
    #[arg(short, long)]
    verbose: bool,
    /// How many fonts to work on at once [default: one for each processor]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    telling: TellingArgs,
    #[command(flatten)]
    sources: SourceArgs,
}

pub fn run(args: &Args, config: Config, console: &Console) -> Outcome {
    let config =
        &config.excluding(&args.exclude)?.with_flags(Flags { sources: args.sources.flags(), ..Flags::default() })?;
    let (mut out, mut document, mut printing) = (console.stdout(), Document::new("fonts"), io::Result::Ok(()));
    let (mut totals, mut failures, mut unpaired) = (Totals::default(), Vec::new(), [Vec::new(), Vec::new()]);
    let brevity = if args.verbose { RowLimit::ALL } else { RowLimit::rows(20) };
    let mut teller = FamilyWriter::new(args.telling.medium(console), differences::CAPTIONS, brevity);
    let spelling = args.telling.spelling(&[args.old.clone(), args.new.clone()]);
    diff::run([&args.old, &args.new], args.face, args.telling.groups_families(), args.jobs, config, |result| {
        match result {
            Err(failure) => {
                console.failure(&failure);
                failures.push(failure);
            }
            Ok(_) if printing.is_err() => {}
            Ok(comparison) => {
                unpaired.iter_mut().zip(comparison.unpaired).for_each(|(all, more)| all.extend(more));
                printing = comparison.changes.iter().try_for_each(|(member, changes)| {
                    totals.add(changes);
                    if args.telling.is_json() {
                        return document.item(&mut out, changes);
                    }
                    let (member, mut account) = (spelling.member(member), changes.account());
                    account.title =
                        format!("{} -> {}", font_title(&spelling.of(changes.old_path.as_ref()), None), member.title());
                    teller.font(&mut out, &member, account)
                });
            }
        }
    })?;
    printing?;
    let [fonts_removed, fonts_added] = unpaired;
    if args.telling.is_json() {
        document.finish(&mut out, &json!({ "fonts_removed": fonts_removed, "fonts_added": fonts_added, "failures": failures, "summary": totals }))?;
    } else {
        let only_in = |release, title: &String| {
            format!("Only in the {release} release: {}", spelling.of(title.as_ref()).display())
        };
        let unpaired = fonts_removed.iter().map(|title| only_in("old", title));
        let unpaired = unpaired.chain(fonts_added.iter().map(|title| only_in("new", title)));
        teller.finish(&mut out, &unpaired.chain(totals.sentences()).collect::<Vec<_>>())?;
    }
    out.flush()?;
    config.unmatched_excludes().for_each(|warning| console.warning(&warning));
    Ok(Status::of(totals.has_losses() || !fonts_removed.is_empty(), !failures.is_empty()))
}
