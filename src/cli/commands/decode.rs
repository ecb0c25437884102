//! `glyphlint decode`.

use std::io::Write;

use crate::agl::{self, Algorithm, Lists};
use crate::cli::args::{GlyphDataArgs, TextOrJson, algorithm};
use crate::cli::console::Console;
use crate::cli::status::{Outcome, Status};
use crate::files::{self, reading};
use crate::report::decodings;
use crate::report::json::Document;
use crate::source::GlyphData;
use crate::text::{decode_file, parse_name};

const MAX_INPUT_BYTES: usize = 64 << 20;

#[derive(clap::Args)]
pub struct Args {
    /// Glyph names; `-` reads one from each line of standard input
    #[arg(required = true, value_name = "NAME")]
    names: Vec<String>,
    /// Today's AGL Specification, or "Unicode and Glyph Names" of 1998
    #[arg(long, default_value = "current", value_parser = algorithm())]
    algorithm: Algorithm,
    /// Read names as in the font ZapfDingbats
    #[arg(long)]
    zapf_dingbats: bool,
    #[command(flatten)]
    glyph_data: GlyphDataArgs,
    /// How to print the results
    #[arg(long, default_value = "text")]
    format: TextOrJson,
}

pub fn run(args: &Args, console: &Console) -> Outcome {
    let lists = if args.zapf_dingbats { Lists::ZapfDingbats } else { Lists::Standard };
    let custom = args.glyph_data.read()?;
    let glyph_data = &GlyphData::new(Some(&custom));
    let (mut out, mut document) = (console.stdout(), Document::new("names"));
    for argument in &args.names {
        let piped = (argument == "-").then(|| reading::read_limited("-".as_ref(), MAX_INPUT_BYTES)).transpose();
        let piped = piped
            .map_err(|error| files::Error::cannot_read("standard input".as_ref(), &error))?
            .map(|bytes| decode_file(&bytes).text);
        let lines = piped.iter().flat_map(|text| text.lines()).map(str::trim).filter(|line| !line.is_empty());
        for name in lines.chain(piped.is_none().then_some(argument.as_str())).map(parse_name) {
            let explanation = agl::explain(&name, lists, args.algorithm);
            match args.format {
                TextOrJson::Text => decodings::write_text(&mut out, &explanation, glyph_data, console.screen),
                TextOrJson::Json => document.item(&mut out, &decodings::to_json(&explanation, glyph_data)),
            }?;
        }
    }
    if args.format == TextOrJson::Json {
        document.finish(&mut out, &serde_json::json!({}))?;
    }
    out.flush()?;
    Ok(Status::Fine)
}
