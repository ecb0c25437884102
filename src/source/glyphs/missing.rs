//! Shows the search for missing glyphs what a build reads of a Glyphs source.

use std::sync::Arc;

use foldhash::HashSet;

use super::font::parse_without;
use super::generated::is_special_layer;
use super::glyph::{GlyphRange, GlyphRanges};
use super::openstep::parse_in;
use super::parameters::{NAMED_PARTS, ORIGINAL_CODE};
use super::quoting::OpenStep;
use super::schema::{CLASSES, FEATURES, KERNING_KEYS, SHAPES};
use super::settings::Settings;
use crate::font::{Absence, Result};
use crate::source::file::TextFile;
use crate::source::reader::{Reader, folder_of};
use crate::source::tree::Value;
use crate::source::ufo::KERNING;
use crate::source::working::schema::{CODE, COMPONENT, CONTEXT, CONTEXT_KEY, is_contextual_anchor};
use crate::source::working::{Indexer, MissingGlyphSearch, OpenFile};

/// The keys that put a glyph into a kerning group, in formats 2 and 3.
const GROUP_KEYS: [&str; 8] = [
    "leftKerningGroup",
    "rightKerningGroup",
    "topKerningGroup",
    "bottomKerningGroup",
    "kernLeft",
    "kernRight",
    "kernTop",
    "kernBottom",
];
/// What kerning puts before the name of a group. Right-to-left kerning has the sides the other way round, so a group of
/// any side counts for all.
const GROUP_PREFIXES: [&str; 4] = ["@MMK_L_", "@MMK_R_", "@MMK_T_", "@MMK_B_"];

pub(super) fn search(ranges: &GlyphRanges, search: &mut MissingGlyphSearch) {
    let result = main_file(ranges, search.reader).and_then(|file| in_font(&file, ranges, search));
    search.or_remark(result);
}

/// A single file is in memory already.
fn main_file(ranges: &GlyphRanges, reader: &Reader) -> Result<Arc<TextFile>> {
    match ranges.values().next().filter(|range| *range.file.path == *reader.root) {
        Some(range) => Ok(range.file.clone()),
        None if reader.disk.is_file(reader.root) => reader.text(reader.root),
        None => reader.text(&reader.root.join("fontinfo.plist")),
    }
}

fn in_font(file: &Arc<TextFile>, ranges: &GlyphRanges, search: &mut MissingGlyphSearch) -> Result<()> {
    let font = parse_without(file, |key| matches!(key, "glyphs" | "instances") || KERNING_KEYS.contains(&key))?;
    let settings = Settings::of(&font, file, search.reader.options)?;
    let imports = |item: &&Value| item.text_of("name") == Some("Import Font") && item.is_enabled();
    if let Some(import) = font.items_of("customParameters").iter().find(imports) {
        return Err(file.error_at(import.range.start, "Import Font brings in glyphs, and their names are not known"));
    }
    let why_absent = &|name: &str| match ranges.contains_key(name) {
        true => Some(Absence::NotExported),
        false if name.starts_with('@') => Some(Absence::NoSuchGroup),
        false => Some(Absence::NoSuchGlyph),
    };
    search.look(why_absent, |indexer| feature_code(indexer, &settings));
    let masters: HashSet<_> = font.items_of("fontMaster").iter().filter_map(|master| master.text_of("id")).collect();
    let mut groups = HashSet::default();
    let names = search.glyphs.iter().map(|glyph| &*glyph.name);
    search.look_in_glyphs(names, why_absent, |indexer, name| {
        ranges.get(name).map_or(Ok(()), |range| glyph(indexer, range, &masters, &mut groups))
    });
    let keys = groups.iter().flat_map(|group| GROUP_PREFIXES.map(|prefix| [prefix, group].concat()));
    let mut by_direction = KERNING_KEYS.iter().filter_map(|key| font.get(key));
    search.also_knowing(keys, |search| {
        search.look(why_absent, |indexer| by_direction.try_for_each(|pairs| kerning(indexer, file, pairs, &masters)))
    });
    Ok(())
}

/// Parses one master's pairs at a time, as kerning can be most of a file.
fn kerning(indexer: &mut Indexer, file: &Arc<TextFile>, unread: &Value, masters: &HashSet<&str>) -> Result<()> {
    let (by_master, opened) = (parse_in(file, unread.range.clone(), |_| true)?, indexer.open(file, &OpenStep));
    let mut built = by_master.members().iter().filter(|member| masters.contains(&*member.key));
    built.try_for_each(|pairs| indexer.walk(&opened, &parse_in(file, pairs.value.range.clone(), |_| false)?, &KERNING))
}

/// The same code as [`feature_code`](super::settings::feature_code) takes.
fn feature_code(indexer: &mut Indexer, settings: &Settings) -> Result<()> {
    indexer.include_folders = vec![folder_of(indexer.reader.root)];
    let file = indexer.open(settings.file, &OpenStep);
    if let Some(original) = settings.master.and_then(|master| master.get("userData")?.get(ORIGINAL_CODE)) {
        return indexer.walk(&file, original, &CODE);
    }
    let parts = [("classes", &CLASSES), ("featurePrefixes", &FEATURES), ("features", &FEATURES)];
    let mut parts = parts.into_iter().filter_map(|(key, schema)| Some((settings.font.get(key)?, schema)));
    parts.try_for_each(|(code, schema)| indexer.walk(&file, code, schema))
}

/// Adds the names of the glyph's kerning groups to `groups`.
fn glyph(
    indexer: &mut Indexer,
    range: &GlyphRange,
    masters: &HashSet<&str>,
    groups: &mut HashSet<String>,
) -> Result<()> {
    let is_unneeded = |key: &str| matches!(key, "nodes" | "paths" | "pos" | "scale" | "background" | "guides");
    let glyph = parse_in(&range.file, range.glyph.clone(), is_unneeded)?;
    groups.extend(GROUP_KEYS.iter().filter_map(|key| glyph.text_of(key)).map(String::from));
    let is_of_a_master = |layer: &Value, key| layer.text_of(key).is_some_and(|id| masters.contains(id));
    let is_built = |layer: &&Value| {
        is_of_a_master(layer, "layerId")
            || is_of_a_master(layer, "associatedMasterId") && is_special_layer(layer, range.version)
    };
    let file = indexer.open(&range.file, &OpenStep);
    glyph.items_of("layers").iter().filter(is_built).try_for_each(|built| layer(indexer, &file, built))
}

fn layer(indexer: &mut Indexer, file: &OpenFile, layer: &Value) -> Result<()> {
    let is_corner = |hint: &&Value| matches!(hint.text_of("type"), Some("Corner" | "Cap"));
    let corners = layer.items_of("hints").iter().filter(is_corner).filter_map(|hint| hint.get("name"));
    let is_contextual = |anchor: &&Value| anchor.text_of("name").is_some_and(is_contextual_anchor);
    let anchors = layer.items_of("anchors").iter().filter(is_contextual);
    let contexts = anchors.filter_map(|anchor| anchor.get("userData")?.get(CONTEXT_KEY));
    let components = [("shapes", &SHAPES), ("components", &NAMED_PARTS)];
    let components = components.into_iter().filter_map(|(key, schema)| Some((layer.get(key)?, schema)));
    let corners = corners.map(|name| (name, &COMPONENT));
    let mut all = components.chain(corners).chain(contexts.map(|context| (context, &CONTEXT)));
    all.try_for_each(|(value, schema)| indexer.walk(file, value, schema))
}
