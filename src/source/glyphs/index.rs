//! Finds the working names in a Glyphs file or package.

use std::sync::Arc;

use super::font::{from_file, from_package, glyph_files, parse_without, single_file};
use super::generated::generated_glyphs;
use super::quoting::OpenStep;
use super::schema::{FONT, GLYPH};
use super::settings::Settings;
use crate::font::Result;
use crate::source::file::TextFile;
use crate::source::reader::folder_of;
use crate::source::renames::renamed;
use crate::source::source_font::SourceFont;
use crate::source::tree::Value;
use crate::source::working::Indexer;
use crate::source::working::risk::{self, Check};
use crate::source::working::schema::{GLYPH_ORDER, Schema};
use crate::text::abbreviated;

/// The prefixes by which Glyphs recognises corner components, caps and the like.
const PART_PREFIXES: [&str; 5] = ["_corner.", "_cap.", "_brush.", "_segment.", "_head."];
/// Either makes a glyph a smart component.
const SMART_PREFIXES: [&str; 2] = ["_part.", "_smart."];

const AUTOMATIC_CODE: &str = "automatic features or classes have some of these names; Glyphs makes those from the names, \
                              and may make others when it next updates them";
const CROSSED_FILES: &str = "a glyph stays in the file that is named for another, which builds do not mind; \
                             in Glyphs, save the package under a new name before you edit it";

/// Skips only coordinates, as components and kerning have names.
fn parse(file: &TextFile) -> Result<Value<'_>> {
    parse_without(file, |key| matches!(key, "nodes" | "paths" | "pos" | "scale"))
}

/// Returns the font too if `reads_font`, from the same parse.
pub(super) fn file(indexer: &mut Indexer, reads_font: bool) -> Result<Vec<SourceFont>> {
    let file = single_file(indexer.reader)?;
    let font = parse(&file)?;
    let read = if reads_font { vec![from_file(&file, &font, indexer.reader)?] } else { Vec::new() };
    declare_glyphs(indexer, &font, font.items_of("glyphs").iter().map(|glyph| (&file, glyph)).collect());
    walk_font(indexer, &file, &font)?;
    Ok(read)
}

/// Returns the font too if `reads_font`, from the same parse.
pub(super) fn package(indexer: &mut Indexer, reads_font: bool) -> Result<Vec<SourceFont>> {
    let reader = indexer.reader;
    let info = reader.text(&reader.root.join("fontinfo.plist"))?;
    let font = parse(&info)?;
    let settings = Settings::of(&font, &info, reader.options)?;
    let files = glyph_files(reader)?.iter().map(|path| reader.text(path)).collect::<Result<Vec<_>>>()?;
    let glyphs = files.iter().map(|file| parse(file)).collect::<Result<Vec<_>>>()?;
    let mut read = Vec::new();
    if reads_font {
        let each = files.iter().zip(&glyphs).map(|(file, glyph)| settings.read_glyph(glyph, file));
        read.push(from_package(&settings, each.collect::<Result<_>>()?, reader)?);
    }
    declare_glyphs(indexer, &font, files.iter().zip(&glyphs).collect());
    walk_font(indexer, &info, &font)?;
    for (name, schema) in [("order.plist", &GLYPH_ORDER), ("UIState.plist", &FONT)] {
        if let Some(file) = reader.text_if_there(&reader.root.join(name))? {
            walk(indexer, &file, &parse(&file)?, schema)?;
        }
    }
    // Files are not renamed, so after a swap of `a` and `b` the glyph `b` is in `a.glyph`.
    let names = indexer.glyphs();
    indexer.add_caution(Box::new(move |renamed| {
        renamed.pairs.iter().any(|&(_, new)| names.contains(new)).then(|| CROSSED_FILES.into())
    }));
    files.iter().zip(&glyphs).try_for_each(|(file, glyph)| walk(indexer, file, glyph, &GLYPH))?;
    Ok(read)
}

fn walk(indexer: &mut Indexer, file: &Arc<TextFile>, value: &Value, schema: &'static Schema) -> Result<()> {
    let file = indexer.open(file, &OpenStep);
    indexer.walk(&file, value, schema)
}

fn walk_font(indexer: &mut Indexer, file: &Arc<TextFile>, font: &Value) -> Result<()> {
    indexer.include_folders = vec![folder_of(indexer.reader.root)];
    indexer.reader.unused_glyph_data().into_iter().for_each(|unused| indexer.add_unused_file(unused));
    let file = indexer.open(file, &OpenStep);
    indexer.walk(&file, font, &FONT)?;
    let code = ["classes", "featurePrefixes", "features"].into_iter().flat_map(|key| font.items_of(key));
    let automatic = code.filter(|code| code.is_enabled() && code.get("automatic").is_some_and(Value::is_true));
    let mut ranges: Vec<_> = automatic.map(|code| code.range.clone()).collect();
    ranges.sort_by_key(|range| range.start);
    indexer.add_caution(risk::any_renamed(indexer.names_within(&file, &ranges), AUTOMATIC_CODE.into()));
    Ok(())
}

/// Gives the indexer the glyph names, and adds a risk wherever Glyphs or the build reads a meaning into one.
fn declare_glyphs(indexer: &mut Indexer, font: &Value, glyphs: Vec<(&Arc<TextFile>, &Value)>) {
    let mut named = Vec::new();
    for (file, glyph) in &glyphs {
        let Some(name) = glyph.text_of("glyphname") else { continue };
        if let Some(prefix) = PART_PREFIXES.into_iter().find(|prefix| name.starts_with(prefix)) {
            indexer.add_risk(file.location(glyph.range.start), loses_prefix(name.into(), prefix));
        }
        indexer.add_risk(file.location(glyph.range.start), changes_smartness(name.into()));
        named.push((name, *glyph));
    }
    indexer.set_glyphs(named.iter().map(|&(name, _)| name));
    let generated = generated_glyphs(font, &named);
    let is_first = |(_, glyph): &&(_, &Value)| generated.first().map(|(name, _)| &**name) == glyph.text_of("glyphname");
    if let Some((file, glyph)) = glyphs.iter().find(is_first) {
        indexer.add_risk(file.location(glyph.range.start), reorders(generated));
    }
}

fn loses_prefix(name: String, prefix: &'static str) -> Check {
    Box::new(move |renames| {
        let message =
            || format!("Glyphs knows what {} is for by `{prefix}`, which its new name lacks", abbreviated(&name));
        (!renamed(&name, renames.all).starts_with(prefix)).then(message)
    })
}

fn changes_smartness(name: String) -> Check {
    Box::new(move |renames| {
        let prefix = |name: &str| SMART_PREFIXES.into_iter().find(|prefix| name.starts_with(prefix));
        let (prefix, change) = match (prefix(&name), prefix(renames.all.get(&name)?)) {
            (Some(prefix), None) => (prefix, "lose"),
            (None, Some(prefix)) => (prefix, "gain"),
            _ => return None,
        };
        Some(format!(
            "{} would {change} the prefix `{prefix}`, which makes a glyph smart in Glyphs",
            abbreviated(&name)
        ))
    })
}

/// Generated glyphs come last in the font, sorted by name, and nothing can pin their order.
fn reorders(generated: Vec<(String, &'static str)>) -> Check {
    Box::new(move |renames| {
        let name = |(parent, rest): &(String, &str)| [renamed(parent, renames.all), rest].concat();
        let pair = generated.windows(2).find(|pair| name(&pair[0]) > name(&pair[1]))?;
        let [one, other] = [&pair[0].0, &pair[1].0].map(|name| abbreviated(name));
        Some(format!(
            "the build sorts the glyphs for alternate and colour layers by name, \
             so those of {one} and {other} would change places"
        ))
    })
}
