//! `glyphlint list`.

use std::io::Write;
use std::path::{Path, PathBuf};

use foldhash::HashSet;
use globset::{Glob, GlobSet};

use crate::cli::args::BuildArgs;
use crate::cli::console::Console;
use crate::cli::status::{Fatal, Outcome, Status};
use crate::config::{Config, NamedFile};
use crate::files::inputs::{self, Input};
use crate::files::{FONT_EXTENSIONS, expand_to_one, has_extension};
use crate::font::{Face, Fault, FaultKind};
use crate::report::font_title;
use crate::report::glyph_list::Listing;
use crate::report::json::Document;
use crate::run;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
}

#[derive(clap::Args)]
pub struct Args {
    /// A font file, a source or a gftools configuration; `-` is standard input
    font: PathBuf,
    /// Only the glyphs whose names match one of these, such as '*.sc'
    #[arg(value_name = "GLOB")]
    globs: Vec<String>,
    /// Only this face of a collection, counted from 0
    #[arg(long, value_name = "N")]
    face: Option<u32>,
    /// How to print the list
    #[arg(long, default_value = "text")]
    format: Format,
    /// Take Unicode's characters from this NamesList.txt
    #[arg(long, value_name = "FILE")]
    names_list: Option<PathBuf>,
    #[command(flatten)]
    build: BuildArgs,
}

/// The patterns for glyph names that the user gave.
struct Wanted<'a> {
    typed: &'a [String],
    globs: GlobSet,
}

impl<'a> Wanted<'a> {
    fn new(typed: &'a [String]) -> Outcome<Self> {
        let glob = |typed: &String| match has_extension(typed.as_ref(), &FONT_EXTENSIONS) && Path::new(typed).is_file()
        {
            true => Err(Fatal(format!("{typed}: `list` takes one font, and then patterns for glyph names"))),
            false => Glob::new(typed).map_err(|error| Fatal(error.to_string())),
        };
        let globs = GlobSet::new(typed.iter().map(glob).collect::<Outcome<Vec<_>>>()?);
        Ok(Self { typed, globs: globs.map_err(|error| Fatal(error.to_string()))? })
    }

    /// `None` for all glyphs.
    fn names(&self) -> Option<&GlobSet> {
        (!self.typed.is_empty()).then_some(&self.globs)
    }

    fn unmatched_in(&self, face: &Face) -> Vec<&'a str> {
        let names = face.names().ids().take_while(|_| !self.typed.is_empty()).flat_map(|glyph| face.shown_names(glyph));
        let matched: HashSet<usize> = names.flat_map(|name| self.globs.matches(name)).collect();
        (0..).zip(self.typed).filter(|(index, _)| !matched.contains(index)).map(|(_, typed)| &**typed).collect()
    }
}

fn warn_of(face: &Face, title: &str, wanted: &Wanted, console: &Console) {
    for damage in [&face.table.damage, &face.table.lasting_damage, &face.cmap.damage].into_iter().flatten() {
        console.warning(&format!("{title}: {damage}"));
    }
    let skipped_lines = face.faults().iter().filter(|fault| matches!(fault.kind, FaultKind::SkippedLine(_)));
    if let Some(Fault { at, .. }) = skipped_lines.min_by_key(|fault| fault.at.line) {
        console.warning(&format!("{at}: makeotf does not read this as it was meant; `glyphlint check` says why"));
    }
    let unmatched = wanted.unmatched_in(face);
    if !unmatched.is_empty() {
        console.warning(&format!("{title}: no glyph's name matches {}", unmatched.join(" or ")));
    }
    for remark in face.source_remarks() {
        console.note(&format!("{title}: {remark}"));
    }
}

pub fn run(args: &Args, mut config: Config, console: &Console) -> Outcome {
    config.flags.names_list = NamedFile::by_flag(&args.names_list);
    args.build.apply(&mut config.flags);
    let unicode = config.database(&|warning| console.warning(warning))?;
    let (inputs, wanted) = (inputs::of_file(&expand_to_one(&args.font)?), Wanted::new(&args.globs)?);
    let (mut out, mut document, mut failures) = (console.stdout(), Document::new("fonts"), Vec::new());
    let mut is_first = true;
    for input @ Input { path, .. } in &inputs {
        let opened = run::open(input, &config, Input::open);
        let opened = opened.and_then(|file| Ok((file.faces(args.face)?, file.face_count() > 1)));
        let failure = opened.as_ref().err().map(|error| run::failure_to_read(path, error));
        failures.extend(failure.inspect(|failure| console.failure(failure)));
        let (faces, in_collection) = opened.unwrap_or_default();
        for face in &faces {
            let title = font_title(path, in_collection.then_some(face.index));
            warn_of(face, &title, &wanted, console);
            let listing = Listing::new(path, face, wanted.names(), &unicode);
            match args.format {
                Format::Text => listing.write_text(&mut out, &title, console.screen),
                Format::Json => document.item(&mut out, &listing),
                Format::Csv => listing.write_csv(&mut out, std::mem::take(&mut is_first)),
            }?;
        }
    }
    if args.format == Format::Json {
        document.finish(&mut out, &serde_json::json!({ "failures": failures }))?;
    }
    out.flush()?;
    Ok(Status::of(false, !failures.is_empty()))
}
