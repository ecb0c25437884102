//! `glyphlint encode`.

use std::io::{self, Write};

use crate::agl::Algorithm;
use crate::cli::args::{InputArgs, WriteArgs, algorithm};
use crate::cli::config::Config;
use crate::cli::console::Console;
use crate::cli::destinations::{self, Job};
use crate::cli::writing::{Planned, Writer};
use crate::cli::{Outcome, Status};
use crate::font::{Edit, Face};
use crate::rename::encode::{EncodeChoices, EncodePlan};
use crate::report::{Palette, encodings};
use crate::text::count;

#[derive(clap::Args)]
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

impl Planned for EncodePlan {
    fn edit(&self, face: &Face) -> Option<Edit> {
        EncodePlan::edit(self, face)
    }

    fn size(&self) -> usize {
        self.additions.len()
    }

    fn write_text(
        &self,
        out: &mut dyn Write,
        heading: &str,
        face: &Face,
        limit: usize,
        palette: Palette,
    ) -> io::Result<()> {
        encodings::write_text(out, heading, face, self, limit, palette)
    }

    fn to_json(&self, job: &Job, face: &Face) -> impl serde::Serialize {
        encodings::to_json(&job.input.path, job.output.as_deref(), face, self)
    }
}

pub fn run(args: &Args, config: &Config, console: &Console) -> Outcome {
    let choices =
        EncodeChoices { algorithm: args.algorithm, private_use: args.private_use, drop_symbol: args.drop_symbol };
    let plan = |_: &Job, faces: &[Face]| faces.iter().map(|face| EncodePlan::new(face, choices)).collect();
    let writer = Writer { input: &args.input, write: &args.write, console };
    let totals = writer.run(
        &destinations::jobs(&args.input, &args.write, config)?,
        plan,
        &mut (),
        |(), _| {},
        |(), totals| {
            let (entries, fonts) = (count(totals.changes, "cmap entry"), count(totals.changed_fonts, "font"));
            vec![match (totals.changed_fonts, writer.is_dry_run()) {
                (0, _) => format!("Nothing to add in {}.", count(totals.fonts, "font")),
                (_, true) => format!("Would add {entries} to {fonts}."),
                (_, false) => format!("Added {entries} to {fonts}."),
            }]
        },
    )?;
    Ok(Status::of(false, totals.failures > 0))
}
