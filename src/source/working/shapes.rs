//! Where names stand in the property lists of sources. Kerning groups, anchors and layers have names that look like
//! glyphs', so nothing is renamed that is not in these tables.

use super::Role;
use super::grammar::Grammar;
use crate::source::features::Start;

pub(super) enum Shape {
    /// Known to hold no glyph's name.
    Nameless,
    /// Someone's own data, in which any word may be a name.
    Unknown,
    /// Sentences, in which most words that could be names are none.
    Prose,
    /// Unknown, but it goes into the font. With what it is.
    Built(&'static str),
    Text(Grammar, Role),
    Code(Start),
    /// Each item or value.
    Each(&'static Shape),
    /// The first item of a list.
    First(&'static Shape),
    /// A dictionary whose keys are names, with the shape of its values.
    ByName(Role, &'static Shape),
    /// A dictionary with these keys, and the shape for any other.
    Dict(&'static [(&'static str, &'static Shape)], &'static Shape),
    /// One for a string, one for a list and one for a dictionary.
    OneOf([&'static Shape; 3]),
    /// A custom parameter: a dictionary with its name and value, or a list of the two.
    Parameter,
    /// A UFO's, glyph's or designspace's lib, or any `userData`.
    Lib,
    /// In a dictionary, whatever [`of_glyph_or_layer`] has for the key.
    GlyphOrLayer,
}

use Shape::*;

const fn name(role: Role) -> Shape {
    Text(Grammar::Name, role)
}

static COMPONENT: Shape = name(Role::Component);
static SETTING: Shape = name(Role::Setting);
static SETTINGS: Shape = Each(&SETTING);
pub(super) static ORDER: Shape = Each(&name(Role::Order));
static METRICS_KEY: Shape = Text(Grammar::MetricsKey, Role::MetricsKey);
static TABS: Shape = Each(&Text(Grammar::Tab, Role::Display));
static CODE: Shape = Code(Start::Statements);

// UFO

pub(super) static GROUPS: Shape = Each(&Each(&name(Role::Group)));
pub(super) static KERNING: Shape = ByName(Role::Kerning, &ByName(Role::Kerning, &Nameless));
pub(super) static CONTENTS: Shape = ByName(Role::Glyph, &Nameless);
pub(super) static FONT_INFO: Shape = Dict(&[("postscriptDefaultCharacter", &SETTING), ("note", &Prose)], &Nameless);
pub(super) static LAYER_INFO: Shape = Dict(&[("lib", &Lib)], &Nameless);

// Glyphs, formats 2 and 3

pub(super) static FONT: Shape = Dict(
    &[
        ("glyphs", &Each(&GLYPH)),
        ("kerning", &Each(&KERNING)),
        ("vertKerning", &Each(&KERNING)),
        ("kerningLTR", &Each(&KERNING)),
        ("kerningRTL", &Each(&KERNING)),
        ("kerningVertical", &Each(&KERNING)),
        ("kerningContext", &Built("contextual kerning")),
        ("classes", &Each(&Dict(&[("code", &Code(Start::Class)), ("notes", &Prose)], &Nameless))),
        ("featurePrefixes", &FEATURES),
        ("features", &FEATURES),
        ("customParameters", &Each(&Parameter)),
        ("fontMaster", &STYLES),
        ("instances", &STYLES),
        ("metrics", &FILTERED),
        ("stems", &FILTERED),
        ("DisplayStrings", &TABS),
        // In a package's UIState.plist.
        ("displayStrings", &TABS),
        ("userData", &Lib),
        ("note", &Prose),
    ],
    &Nameless,
);
static FEATURES: Shape = Each(&Dict(&[("code", &CODE), ("notes", &Prose)], &Nameless));
static STYLES: Shape =
    Each(&Dict(&[("customParameters", &Each(&Parameter)), ("userData", &Lib), ("guides", &FILTERED)], &Nameless));
static FILTERED: Shape = Each(&Dict(&[("filter", &Unknown)], &Nameless));

pub(super) static GLYPH: Shape = Dict(&[("glyphname", &name(Role::Glyph)), ("layers", &Each(&LAYER))], &GlyphOrLayer);
static LAYER: Shape = Dict(
    &[
        ("shapes", &Each(&Dict(&[("ref", &COMPONENT), ("anchorTo", &Unknown), ("userData", &Lib)], &Nameless))),
        ("components", &NAMED_PARTS),
        ("hints", &NAMED_PARTS),
        ("anchors", &Each(&Dict(&[("userData", &Lib)], &Nameless))),
        ("background", &LAYER),
    ],
    &GlyphOrLayer,
);
/// Only the hints that are corners, caps, brushes or segments have a name.
static NAMED_PARTS: Shape = Each(&Dict(&[("name", &COMPONENT)], &Nameless));

/// The keys that both a glyph and a layer can have.
pub(super) fn of_glyph_or_layer(key: &str) -> &'static Shape {
    match key {
        "userData" => &Lib,
        "note" => &Prose,
        _ if key.starts_with("metric") || key.ends_with("MetricsKey") => &METRICS_KEY,
        _ => &Nameless,
    }
}

// Custom parameters

static PATTERNS: Shape = OneOf([&Text(Grammar::Patterns, Role::Setting), &Each(&PATTERNS), &Unknown]);

pub(super) fn of_parameter(name: &str) -> &'static Shape {
    static FILTER: Shape = Text(Grammar::Filter, Role::Setting);
    static SWAPS: Shape = Each(&Text(Grammar::Swap, Role::Setting));
    static ENCODINGS: Shape = Each(&Text(Grammar::Encoding, Role::Setting));
    match name {
        "glyphOrder" => &ORDER,
        "Remove Glyphs" | "Keep Glyphs" | "Export Glyphs" | "Decompose Glyphs" => &PATTERNS,
        "Rename Glyphs" => &SWAPS,
        "Reencode Glyphs" => &ENCODINGS,
        "Filter" | "PreFilter" | "Local Interpolation" => &FILTER,
        "Replace Feature" | "Replace Prefix" | "Add Feature" | "Add Prefix" => &Code(Start::NamedStatements),
        "Replace Class" | "Add Class" => &Code(Start::NamedClass),
        "postscriptDefaultCharacter" => &SETTING,
        "DisplayStrings" => &TABS,
        "TTFAutohint control instructions" => &Unknown,
        _ => &Prose,
    }
}

// Libs

pub(super) const CATEGORIES_KEY: &str = "public.openTypeCategories";
pub(super) const FILTERS_KEY: &str = "com.github.googlei18n.ufo2ft.filters";
const GLYPHS_PREFIX: &str = "com.schriftgestaltung.";
/// A glyph's name follows.
pub(super) const GLYPH_USER_DATA: &str = "com.schriftgestaltung.Glyphs.glyphUserData.";

/// Version 0 has lists of a glyph and a colour, and version 1 a tree of paints.
static PAINT: Shape = OneOf([
    &SETTING,
    &Each(&PAINT),
    &Dict(
        &[("Extend", &Nameless), ("CompositeMode", &Nameless), ("ColorLine", &Nameless), ("Format", &Nameless)],
        &PAINT,
    ),
]);
static FILTERS: Shape = Each(&Dict(&[("include", &SETTINGS), ("exclude", &SETTINGS), ("name", &Nameless)], &Unknown));
static ASSEMBLY: Shape = Each(&First(&SETTING));
static MATH_VARIANTS: Shape = Dict(
    &[("hVariants", &SETTINGS), ("vVariants", &SETTINGS), ("hAssembly", &ASSEMBLY), ("vAssembly", &ASSEMBLY)],
    &Unknown,
);
static CATEGORIES: Shape = ByName(Role::Setting, &Nameless);
static EDITORS_ORDER: Shape = Each(&name(Role::Display));

static LIB_KEYS: [(&str, &Shape); 27] = [
    ("public.glyphOrder", &ORDER),
    ("public.postscriptNames", &ByName(Role::Entry, &Nameless)),
    ("public.skipExportGlyphs", &SETTINGS),
    (CATEGORIES_KEY, &CATEGORIES),
    ("public.unicodeVariationSequences", &Each(&SETTINGS)),
    ("public.fontInfo", &FONT_INFO),
    ("public.objectLibs", &Each(&Lib)),
    ("public.truetype.instructions", &Nameless),
    ("GPOS_Context", &Code(Start::Context)),
    (FILTERS_KEY, &FILTERS),
    ("com.github.googlei18n.ufo2ft.colorLayers", &ByName(Role::Setting, &PAINT)),
    ("com.github.googlei18n.ufo2ft.colorLayerMapping", &Nameless),
    ("com.github.googlei18n.ufo2ft.colrClipBoxes", &Each(&First(&SETTINGS))),
    ("com.nagwa.MATHPlugin.variants", &MATH_VARIANTS),
    ("com.nagwa.MATHPlugin.extendedShape", &SETTINGS),
    ("com.defcon.sortDescriptor", &Each(&Dict(&[("ascending", &EDITORS_ORDER)], &Nameless))),
    ("com.typemytype.robofont.sort", &Each(&Dict(&[("ascending", &EDITORS_ORDER)], &Nameless))),
    ("com.schriftgestaltung.glyphOrder", &EDITORS_ORDER),
    ("com.schriftgestaltung.hints", &NAMED_PARTS),
    ("com.schriftgestaltung.annotations", &Prose),
    ("com.schriftgestaltung.customParameters", &Each(&Parameter)),
    ("com.schriftgestaltung.componentsAlignment", &Nameless),
    ("com.schriftgestaltung.Glyphs.ComponentInfo", &NAMED_PARTS),
    ("com.schriftgestaltung.Glyphs.fontUserData", &Lib),
    ("com.schriftgestaltung.Glyphs.originalFeatureCode", &CODE),
    ("com.schriftgestaltung.Glyphs.originalKerningGroups", &GROUPS),
    ("com.schriftgestaltung.Glyphs.originalOpenTypeCategory", &CATEGORIES),
];

pub(super) fn of_lib_key(key: &str) -> &'static Shape {
    if let Some((_, shape)) = LIB_KEYS.iter().find(|(known, _)| *known == key) {
        return shape;
    }
    let Some(own) = key.strip_prefix(GLYPHS_PREFIX) else { return &Unknown };
    match own.strip_prefix("customParameter.").and_then(|rest| rest.split_once('.')) {
        Some((_owner, parameter)) => of_parameter(parameter),
        None if key.starts_with(GLYPH_USER_DATA) => &Lib,
        None if own.ends_with("MetricsKey") => &METRICS_KEY,
        // Early versions of glyphsLib wrote parameters so.
        None => of_parameter(own),
    }
}
