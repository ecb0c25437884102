//! `glyphlint list`.

use std::io::Write;
use std::path::{Path, PathBuf};

use globset::{Glob, GlobSet};

use crate::cli::args::BuildArgs;
use crate::cli::console::Console;
use crate::cli::status::{Fatal, Outcome, Status};
use crate::files::inputs::Input;
use crate::files::{FONT_EXTENSIONS, expand_to_one, has_extension};
use crate::report::font_title;
use crate::report::glyph_list::Listing;
use crate::report::json::Document;
use crate::run;
use crate::run::config::{Config, NamedFile};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
}

#[derive(clap::Args)]
pub struct Args {
    /// A font file or a source; `-` is standard input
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

impl Args {
    /// `None` for all glyphs.
    fn wanted_names(&self) -> Outcome<Option<GlobSet>> {
        let glob = |typed: &String| match has_extension(typed.as_ref(), &FONT_EXTENSIONS) && Path::new(typed).is_file()
        {
            true => Err(Fatal(format!("{typed}: `list` takes one font, and then patterns for glyph names"))),
            false => Glob::new(typed).map_err(|error| Fatal(error.to_string())),
        };
        let globs = self.globs.iter().map(glob).collect::<Outcome<Vec<_>>>()?;
        (!globs.is_empty()).then(|| GlobSet::new(globs).map_err(|error| Fatal(error.to_string()))).transpose()
    }
}

pub fn run(args: &Args, mut config: Config, console: &Console) -> Outcome {
    config.flags.names_list = NamedFile::by_flag(&args.names_list);
    args.build.apply(&mut config.flags);
    let unicode = config.database(&|warning| console.warning(warning))?;
    let (font, wanted) = (&expand_to_one(&args.font)?, args.wanted_names()?);
    let opened = run::open(&Input::named(font), &config, Input::open)
        .and_then(|file| Ok((file.faces(args.face)?, file.face_count() > 1)));
    let failures = Vec::from_iter(opened.as_ref().err().map(|error| run::failure_to_read(font, error)));
    failures.iter().for_each(|failure| console.failure(failure));
    let (faces, in_collection) = opened.unwrap_or_default();
    let (mut out, mut document) = (console.stdout(), Document::new("fonts"));
    for (position, face) in faces.iter().enumerate() {
        let listing = Listing::new(font, face, wanted.as_ref(), &unicode);
        let title = font_title(font, in_collection.then_some(face.index));
        let table = &face.table;
        for damage in [&table.damage, &table.lasting_damage, &face.cmap.damage].into_iter().flatten() {
            console.warning(&format!("{title}: {damage}"));
        }
        if listing.is_empty() {
            console.warning(&format!("{title}: no glyph's name matches {}", args.globs.join(" or ")));
        }
        for remark in face.source_remarks() {
            console.note(&format!("{title}: {remark}"));
        }
        match args.format {
            Format::Text => listing.write_text(&mut out, &title, console.screen),
            Format::Json => document.item(&mut out, &listing),
            Format::Csv => listing.write_csv(&mut out, position == 0),
        }?;
    }
    if args.format == Format::Json {
        document.finish(&mut out, &serde_json::json!({ "failures": failures }))?;
    }
    out.flush()?;
    Ok(Status::of(false, !failures.is_empty()))
}
