//! Reads a Glyphs file or package as a font.

use std::path::PathBuf;
use std::sync::Arc;

use foldhash::HashMap;

use super::glyph::{GlyphRanges, ReadGlyph};
use super::openstep::parse_in;
use super::settings::{Settings, feature_code};
use crate::font::{GlyphId, Result};
use crate::source::features::{self, KnownGlyphs, TaggedGlyph};
use crate::source::file::TextFile;
use crate::source::glyph::{Glyph, in_build_order, index_of, ranks};
use crate::source::naming::UseProductionNames;
use crate::source::reader::{Reader, folder_of};
use crate::source::source_font::{DEFAULT_UNITS_PER_EM, SourceFont};
use crate::source::tree::Value;
use crate::text::{abbreviated, count};

/// Nearly all of a file is under these keys and those of kerning, and none of it bears on production names.
const BULK: [&str; 9] =
    ["shapes", "paths", "components", "background", "anchors", "guides", "guideLines", "hints", "annotations"];

fn parse(file: &TextFile) -> Result<Value<'_>> {
    parse_without(file, |key| BULK.contains(&key) || key.starts_with("kerning"))
}

/// Skips the values of the keys that `picks` is true for.
pub(super) fn parse_without(file: &TextFile, picks: fn(&str) -> bool) -> Result<Value<'_>> {
    parse_in(file, 0..file.text().len(), picks)
}

pub(super) fn read_file(reader: &Reader) -> Result<SourceFont> {
    let file = single_file(reader)?;
    from_file(&file, &parse(&file)?, reader)
}

pub(super) fn single_file(reader: &Reader) -> Result<Arc<TextFile>> {
    let file = reader.text(reader.root)?;
    if !file.text().starts_with(['{', '/']) {
        return Err(file.error_at(0, "it is no Glyphs source: expected `{`"));
    }
    Ok(file)
}

pub(super) fn from_file(file: &Arc<TextFile>, font: &Value, reader: &Reader) -> Result<SourceFont> {
    let settings = Settings::of(font, file, reader.options)?;
    let listed = font.get("glyphs").ok_or_else(|| file.error_at(0, "it is no Glyphs source: it has no `glyphs`"))?;
    let glyphs = listed.items().iter().map(|glyph| settings.read_glyph(glyph, file)).collect::<Result<_>>()?;
    font_of(&settings, glyphs, reader)
}

/// The `.glyph` files of a package, sorted.
pub(super) fn glyph_files(reader: &Reader) -> Result<Vec<PathBuf>> {
    let folder = reader.root.join("glyphs");
    let mut paths = reader.disk.list(&folder).map_err(|error| reader.error_in(&folder, error.to_string()))?;
    // macOS leaves `._` files on other systems' disks, and a glyph such as `.notdef` is saved as `_notdef`.
    paths.retain(|path| {
        let is_sidecar = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"._"));
        path.extension().is_some_and(|extension| extension == "glyph") && !is_sidecar
    });
    paths.sort();
    Ok(paths)
}

/// Parses one glyph at a time, so that only one tree is in memory.
pub(super) fn read_package(reader: &Reader) -> Result<SourceFont> {
    let info = reader.text(&reader.root.join("fontinfo.plist"))?;
    let font = parse(&info)?;
    let settings = Settings::of(&font, &info, reader.options)?;
    let mut glyphs = Vec::new();
    for path in glyph_files(reader)? {
        let file = reader.text(&path)?;
        glyphs.push(settings.read_glyph(&parse(&file)?, &file)?);
    }
    from_package(&settings, glyphs, reader)
}

/// Puts the glyphs in the order of `order.plist`, and those that it lacks last, by name.
pub(super) fn from_package(settings: &Settings, mut glyphs: Vec<ReadGlyph>, reader: &Reader) -> Result<SourceFont> {
    let order_file = reader.text_if_there(&reader.root.join("order.plist"))?;
    let order = order_file.as_deref().map(parse).transpose()?;
    let listed = ranks(order.iter().flat_map(Value::items).filter_map(Value::text));
    glyphs.sort_by_cached_key(|read| {
        (listed.get(&*read.glyph.name).copied().unwrap_or(usize::MAX), read.glyph.name.clone())
    });
    font_of(settings, glyphs, reader)
}

/// `read` has the glyphs in the order of the source.
fn font_of(settings: &Settings, read: Vec<ReadGlyph>, reader: &Reader) -> Result<SourceFont> {
    let has_production_names = read.iter().any(|read| read.glyph.has_other_production_name());
    let (mut ranges, mut glyphs, mut tags) = (GlyphRanges::default(), Vec::new(), Vec::new());
    let mut first_code_points = HashMap::default();
    for ReadGlyph { glyph, is_exported, tags: own_tags, range } in read {
        if ranges.insert(glyph.name.clone(), range).is_some() {
            return Err(reader.error_at(&glyph.at, format!("there are two glyphs named {}", abbreviated(&glyph.name))));
        }
        first_code_points.extend(glyph.code_points.first().map(|&c| (glyph.name.clone(), c)));
        if is_exported {
            tags.push((glyph.name.clone(), own_tags));
            glyphs.push(glyph);
        }
    }
    let start = settings.file.location(0);
    let glyphs = in_build_order(glyphs, settings.glyph_order(), &start, reader)?;
    let index = index_of(&glyphs);
    let tagged = tags.into_iter().map(|(name, tags)| TaggedGlyph { glyph: index[&*name], name, tags }).collect();
    let known = KnownGlyphs { glyphs: &glyphs, by_working_name: index, by_production_name: None, tagged };
    let code = if reader.options.skips_features { Vec::new() } else { feature_code(settings) };
    let units_per_em = settings.font.text_of("unitsPerEm").and_then(|em| em.parse().ok());
    let use_production_names = settings.use_production_names().overridden(reader.options.production_names);
    let mut remarks = Vec::from_iter(reader.unused_glyph_data().map(|unused| unused.remark()));
    if !matches!(use_production_names, UseProductionNames::Off(_)) {
        remarks.extend(remark_on_custom_naming(settings, &glyphs));
    }
    let is_overridden = reader.options.production_names.is_some();
    Ok(SourceFont {
        features: features::read(code, &[folder_of(reader.root)], known, reader)?,
        variation_sequences: variation_sequences(&glyphs, &first_code_points),
        family: settings.font.text_of("familyName").unwrap_or_default().into(),
        units_per_em: units_per_em.unwrap_or(DEFAULT_UNITS_PER_EM),
        use_production_names,
        instances_with_names_off: if is_overridden { Vec::new() } else { settings.instances_with_names_off() },
        has_production_names,
        remarks,
        ..SourceFont::new(start, glyphs, Box::new(ranges))
    })
}

/// The setting matters only to glyphs whose production names come from GlyphData.
fn remark_on_custom_naming(settings: &Settings, glyphs: &[Glyph]) -> Option<String> {
    let at = settings.custom_naming()?;
    let is_implied = |glyph: &&Glyph| glyph.production_name.as_ref().is_some_and(|name| name.at.is_none());
    let renamed = glyphs.iter().filter(is_implied).filter(|glyph| glyph.has_other_production_name()).count();
    (renamed > 0).then(|| {
        format!(
            "\"Use Custom Naming\" is on ({at}); fontmake and fontc ignore it and rename {} by GlyphData, as \
             predicted here, but Glyphs itself may not",
            count(renamed, "glyph")
        )
    })
}

/// `NAME.uv001` to `NAME.uv256` are the glyphs for the variation selectors after NAME's character.
fn variation_sequences(glyphs: &[Glyph], first_code_points: &HashMap<Arc<str>, char>) -> Vec<(char, char, GlyphId)> {
    let sequence = |(id, glyph): (GlyphId, &Glyph)| {
        let (base, digits) = glyph.name.rsplit_once(".uv").filter(|(_, digits)| digits.len() == 3)?;
        let selector = match digits.parse::<u32>().ok()? {
            number @ 1..=16 => 0xFE00 + number - 1,
            number @ 17..=256 => 0xE0100 + number - 17,
            _ => return None,
        };
        Some((*first_code_points.get(base)?, char::from_u32(selector)?, id))
    };
    GlyphId::enumerate(glyphs).filter_map(sequence).collect()
}
