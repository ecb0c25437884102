//! `glyphlint diff`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use serde_json::json;

use crate::audit::diff::diff;
use crate::cli::args::TextOrJson;
use crate::cli::config::Config;
use crate::cli::console::Console;
use crate::cli::inputs::{self, Input};
use crate::cli::{Outcome, Status, parallel};
use crate::font::{Error, Face};
use crate::report::differences::{Changes, Totals};
use crate::report::font_title;
use crate::report::json::Document;

#[derive(clap::Args)]
pub struct Args {
    /// The earlier release: a font or a folder
    old: PathBuf,
    /// The later release; fonts in folders are paired by their paths
    new: PathBuf,
    /// Only this face of a collection, counted from 0
    #[arg(long, value_name = "N")]
    face: Option<u32>,
    /// How to print the differences
    #[arg(long, default_value = "text")]
    format: TextOrJson,
    /// List every difference, not only the first twenty of each kind
    #[arg(short, long)]
    verbose: bool,
    /// How many fonts to work on at once [default: one for each processor]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

/// What became of the faces of one file.
#[derive(Default)]
struct Comparison {
    /// Each with its heading.
    changes: Vec<(String, Changes)>,
    /// The titles of the faces that only the old release has, and only the new.
    unpaired: [Vec<String>; 2],
}

fn compare<'a>(pair: &'a [Option<Input>; 2], face: Option<u32>) -> Result<Comparison, (&'a Path, Error)> {
    let read = |input: &'a Option<Input>| match input {
        Some(input) => input
            .open()
            .and_then(|file| file.faces(face))
            .map(|faces| (&*input.path, faces))
            .map_err(|error| (&*input.path, error)),
        None => Ok((Path::new(""), Vec::new())),
    };
    let sides = [read(&pair[0])?, read(&pair[1])?];
    let [(old_path, old), (new_path, new)] = &sides;
    let title = |path, face: &Face| font_title(path, (old.len().max(new.len()) > 1).then_some(face.index));
    let changes = old.iter().zip(new).map(|(old, new)| {
        let mut changes = Changes::new(old, new, &diff(old, new));
        (changes.old_path, changes.new_path) = (old_path.to_string_lossy().into(), new_path.to_string_lossy().into());
        (format!("{} -> {}", font_title(old_path, None), title(new_path, new)), changes)
    });
    let unpaired = sides
        .each_ref()
        .map(|(path, faces)| faces.iter().skip(old.len().min(new.len())).map(|face| title(path, face)).collect());
    Ok(Comparison { changes: changes.collect(), unpaired })
}

pub fn run(args: &Args, config: &Config, console: &Console) -> Outcome {
    let are_folders = args.old.is_dir();
    if are_folders != args.new.is_dir() && args.old.exists() && args.new.exists() {
        return Err("compare two fonts or two folders, not one of each".into());
    }
    let mut pairs: BTreeMap<PathBuf, [Option<Input>; 2]> = BTreeMap::new();
    for (side, path) in [&args.old, &args.new].into_iter().enumerate() {
        for input in inputs::find(std::slice::from_ref(path), &|path| config.is_excluded(path), false) {
            let key = if are_folders { input.relative.clone() } else { PathBuf::new() };
            pairs.entry(key).or_default()[side] = Some(input);
        }
    }
    let pairs: Vec<_> = pairs.into_values().collect();
    let (mut out, mut document, mut printing) = (console.stdout(), Document::new("fonts"), io::Result::Ok(()));
    let (mut totals, mut failures, mut unpaired) = (Totals::default(), Vec::new(), [Vec::new(), Vec::new()]);
    parallel::in_order(
        &pairs,
        args.jobs,
        |pair| (compare(pair, args.face), 1000),
        |result| match result {
            Err((path, error)) => failures.push(console.failure(path, error)),
            Ok(comparison) => {
                unpaired.iter_mut().zip(comparison.unpaired).for_each(|(all, more)| all.extend(more));
                for (heading, changes) in comparison.changes.iter().filter(|_| printing.is_ok()).collect::<Vec<_>>() {
                    totals.add(changes);
                    printing = match args.format {
                        TextOrJson::Json => document.item(&mut out, changes),
                        TextOrJson::Text => changes.write_text(
                            &mut out,
                            heading,
                            if args.verbose { usize::MAX } else { 20 },
                            console.palette,
                        ),
                    };
                }
            }
        },
    );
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
