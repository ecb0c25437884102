//! `glyphlint diff`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use serde_json::json;

use crate::audit::diff::NameKind;
use crate::cli::args::SourceArgs;
use crate::cli::console::Console;
use crate::cli::display::{DisplayArgs, FontPrinter, ShownPaths};
use crate::cli::status::{Outcome, Status};
use crate::config::Config;
use crate::files::inputs::Kinds;
use crate::report::differences::{self, Totals};
use crate::report::font_title;
use crate::report::human::RowLimit;
use crate::run::diff::{Releases, Request};

#[derive(clap::Args)]
pub struct Args {
    /// The earlier release: a font, a source, a gftools configuration or a folder
    old: PathBuf,
    /// The later release; fonts in folders are paired by their paths, or else by their stems
    new: PathBuf,
    /// Compare the working names of two sources, such as a roman and its italic
    #[arg(long)]
    working_names: bool,
    /// Only this face of a collection, counted from 0
    #[arg(long, value_name = "N")]
    face: Option<u32>,
    /// Skip the files and folders that match; may be repeated
    #[arg(long, value_name = "PATTERN")]
    exclude: Vec<String>,
    /// List every difference, not only the first twenty of each kind
    #[arg(short, long)]
    verbose: bool,
    /// How many fonts to work on at once [default: one for each processor]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    display: DisplayArgs,
    #[command(flatten)]
    sources: SourceArgs,
}

pub fn run(args: &Args, mut config: Config, console: &Console) -> Outcome {
    config.set_exclude(&args.exclude)?;
    args.sources.apply(&mut config.flags);
    let (names, kinds) = match args.working_names {
        true => (NameKind::Working, Kinds::Sources),
        false => (NameKind::Production, config.walks_sources()),
    };
    let releases = Releases::find([&args.old, &args.new], kinds, &config)?;
    let by_family = args.display.groups_families();
    let request = Request { face: args.face, names, by_family, threads: args.jobs, config: &config };
    let (mut totals, mut failures, mut unpaired) = (Totals::default(), Vec::new(), [Vec::new(), Vec::new()]);
    let row_limit = if args.verbose { RowLimit::ALL } else { RowLimit::per_section(20) };
    let given = [args.old.clone(), args.new.clone()];
    let mut printer = FontPrinter::new(&args.display, &given, differences::CAPTIONS, row_limit, console);
    releases.compare(request, |result| match result {
        Err(failure) => {
            console.failure(&failure);
            failures.push(failure);
        }
        Ok(comparison) => {
            unpaired.iter_mut().zip(comparison.unpaired).for_each(|(all, more)| all.extend(more));
            for (member, changes) in &comparison.changes {
                totals.add(changes);
                let output = |paths: &ShownPaths| {
                    let old = font_title(&paths.of(changes.old_path.as_ref()), None);
                    let mut output = changes.output();
                    output.title = format!("{old} -> {}", paths.member(member).title());
                    output
                };
                printer.font(member, || changes, output);
            }
        }
    });
    let [fonts_removed, fonts_added] = unpaired;
    let only_in = |release, title: &String| {
        format!("Only in the {release} release: {}", printer.paths.of(title.as_ref()).display())
    };
    let removed = fonts_removed.iter().map(|title| only_in("old", title));
    let added = fonts_added.iter().map(|title| only_in("new", title));
    let sentences: Vec<_> = removed.chain(added).chain(totals.sentences()).collect();
    let json =
        json!({ "fonts_removed": fonts_removed, "fonts_added": fonts_added, "failures": failures, "summary": totals });
    printer.finish(&json, &sentences)?;
    console.passed_over(&releases.passed_over, false);
    config.unmatched_excludes().for_each(|warning| console.warning(&warning));
    Ok(Status::of(totals.has_losses() || !fonts_removed.is_empty(), !failures.is_empty()))
}
