//! The glyphs that a build generates for alternate ("bracket") and colour layers, such as `dollar.BRACKET.varAlt01` and
//! `A.color0`.

use foldhash::{HashMap, HashSet};

use super::glyph::is_exported;
use super::settings::FormatVersion;
use crate::source::tree::Value;

type Named<'a> = (&'a str, &'a Value<'a>);

/// `A` and `.color0` for `A.color0`; `None` if the name is not that of a generated glyph.
pub fn parent_of_generated_glyph(name: &[u8]) -> Option<(&[u8], &[u8])> {
    let is_number = |digits: &[u8]| !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
    let is_colour_layer = |&at: &usize| name[at..].strip_prefix(b".color").is_some_and(is_number);
    let at =
        memchr::memmem::find(name, b".BRACKET.").or_else(|| memchr::memrchr(b'.', name).filter(is_colour_layer))?;
    Some(name.split_at(at))
}

/// As in `Bold [120]` or `Bold ]120]`.
fn is_named_as_alternate(layer: &Value) -> bool {
    let inside = layer.text_of("name").and_then(|name| name.rsplit_once(']')?.0.rsplit_once(['[', ']']));
    inside.is_some_and(|(_, number)| number.trim().parse::<u32>().is_ok())
}

/// As in `Color 3`.
fn is_named_as_colour(layer: &Value) -> bool {
    let index = layer.text_of("name").and_then(|name| name.strip_prefix("Color "));
    index.is_some_and(|index| index == "*" || index.parse::<u32>().is_ok())
}

fn has_attribute(layer: &Value, keys: &[&str]) -> bool {
    layer.get("attr").is_some_and(|attributes| keys.iter().any(|key| attributes.get(key).is_some()))
}

/// Whether a build reads a layer that is no master's: an intermediate, alternate or colour layer, or an extreme of a smart
/// component. Any other is a backup.
pub(super) fn is_special_layer(layer: &Value, version: FormatVersion) -> bool {
    if version == FormatVersion::Three {
        return has_attribute(layer, &["coordinates", "axisRules", "colorPalette"])
            || layer.get("partSelection").is_some();
    }
    let is_intermediate =
        layer.text_of("name").and_then(|name| name.split_once('{')).is_some_and(|(_, rest)| rest.contains('}'));
    let is_extreme = layer.get("userData").is_some_and(|data| data.get("PartSelection").is_some());
    is_intermediate || is_extreme || is_named_as_alternate(layer) || is_named_as_colour(layer)
}

/// The generated glyphs, each as its parent's name and the start of its suffix, in the order of the build. Format 3
/// marks such layers with attributes, and format 2 by their names.
pub(super) fn generated_glyphs(font: &Value, glyphs: &[Named]) -> Vec<(String, &'static str)> {
    let is_format_3 = matches!(FormatVersion::of(font), Ok(FormatVersion::Three));
    let with_layer = |keys: &[&str], is_named_so: fn(&Value) -> bool| {
        let is_wanted = |layer: &Value| if is_format_3 { has_attribute(layer, keys) } else { is_named_so(layer) };
        let found = glyphs.iter().filter(|(_, glyph)| glyph.items_of("layers").iter().any(is_wanted));
        found.map(|&(name, _)| name).collect::<HashSet<_>>()
    };
    let alternates = with_composites(with_layer(&["axisRules"], is_named_as_alternate), glyphs);
    let colours = with_layer(&["colorPalette", "color"], is_named_as_colour);
    let mut generated = Vec::new();
    for &(name, _) in glyphs.iter().filter(|(_, glyph)| is_exported(glyph)) {
        generated.extend(alternates.contains(name).then(|| (name.to_string(), ".BRACKET.")));
        generated.extend(colours.contains(name).then(|| (name.to_string(), ".color")));
    }
    generated.sort_by_cached_key(|(parent, rest)| [parent, *rest].concat());
    generated
}

/// A composite gets an alternate wherever a component of its masters has one.
fn with_composites<'a>(mut found: HashSet<&'a str>, glyphs: &[Named<'a>]) -> HashSet<&'a str> {
    let is_master =
        |layer: &&Value| layer.text_of("associatedMasterId").is_none_or(|id| Some(id) == layer.text_of("layerId"));
    let mut users = HashMap::<&str, Vec<&str>>::default();
    for &(name, glyph) in glyphs.iter().filter(|_| !found.is_empty()) {
        let masters = glyph.items_of("layers").iter().filter(is_master);
        let shapes = masters.flat_map(|layer| ["shapes", "components"].map(|key| layer.items_of(key))).flatten();
        let bases = shapes.filter_map(|shape| shape.text_of("ref").or(shape.text_of("name")));
        bases.for_each(|base| users.entry(base).or_default().push(name));
    }
    let mut waiting: Vec<&str> = found.iter().copied().collect();
    while let Some(base) = waiting.pop() {
        waiting.extend(users.remove(base).into_iter().flatten().filter(|&user| found.insert(user)));
    }
    found
}
