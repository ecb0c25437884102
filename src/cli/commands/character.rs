//! `glyphlint char`.

use std::io::Write;
use std::path::PathBuf;

use crate::agl::{self, Lists};
use crate::cli::args::{GlyphDataArgs, TextOrJson};
use crate::cli::console::Console;
use crate::cli::status::{Outcome, Status};
use crate::config::{Config, NamedFile};
use crate::report::characters::{Character, Ligature};
use crate::report::json::Document;
use crate::source::GlyphData;
use crate::unicode::{CodePoint, Database, resolve_query};

#[derive(clap::Args)]
pub struct Args {
    /// A character, U+XXXX, a range such as U+0391..U+03A9, a Unicode name, or a glyph name
    #[arg(value_name = "QUERY", required_unless_present = "ligature")]
    queries: Vec<String>,
    /// Name the ligature of this text; may be repeated
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, value_parser = clap::builder::NonEmptyStringValueParser::new())]
    ligature: Vec<String>,
    /// Take Unicode's characters, with their aliases and notes, from this NamesList.txt
    #[arg(long, value_name = "FILE")]
    names_list: Option<PathBuf>,
    #[command(flatten)]
    glyph_data: GlyphDataArgs,
    /// How to print the results
    #[arg(long, default_value = "text")]
    format: TextOrJson,
}

/// A glyph name counts if it has one character and no suffix: `Delta` by the AGL, or else `zhe-cy` by GlyphData.
fn resolve(query: &str, unicode: &Database, glyph_data: &GlyphData) -> Result<Vec<CodePoint>, String> {
    resolve_query(query, unicode).or_else(|problem| {
        let by_agl = Some(agl::decode(query.as_bytes(), Lists::Standard)).filter(|text| !text.is_empty());
        match by_agl.or_else(|| Some(glyph_data.meaning_of(query)?.text)).as_deref() {
            Some(&[c]) if !query.contains(['_', '.']) => Ok(vec![c.into()]),
            _ => Err(problem),
        }
    })
}

pub fn run(args: &Args, mut config: Config, console: &Console) -> Outcome {
    config.flags.names_list = NamedFile::by_flag(&args.names_list);
    let unicode = config.database(&|warning| console.warning(warning))?;
    let custom = args.glyph_data.read()?;
    let glyph_data = &GlyphData::new(Some(&custom));
    // A name typed without quotes arrives as several words.
    let whole = args.queries.join(" ");
    let is_one_name = args.queries.iter().any(|query| resolve(query, &unicode, glyph_data).is_err())
        && unicode.find(&whole).is_some();
    let queries = if is_one_name { std::slice::from_ref(&whole) } else { &args.queries };
    let (mut out, mut document, mut status) = (console.stdout(), Document::new("characters"), Status::Fine);
    for query in queries {
        let points = resolve(query, &unicode, glyph_data).unwrap_or_else(|problem| {
            console.error(&format!("`{query}`: {problem}"));
            status = Status::Failed;
            Vec::new()
        });
        for character in points.into_iter().map(|point| Character::new(point, &unicode, glyph_data)) {
            match args.format {
                _ if out.is_closed() => break,
                TextOrJson::Text => character.write_text(&mut out, &unicode, console.screen),
                TextOrJson::Json => document.item(&mut out, &character),
            }?;
        }
    }
    let ligatures: Vec<Ligature> =
        args.ligature.iter().map(|text| Ligature::new(&text.chars().collect::<Vec<_>>(), glyph_data)).collect();
    match args.format {
        TextOrJson::Text => ligatures.iter().try_for_each(|ligature| ligature.write_text(&mut out, console.screen)),
        TextOrJson::Json => document.finish(&mut out, &serde_json::json!({ "ligatures": ligatures })),
    }?;
    out.flush()?;
    Ok(status)
}
