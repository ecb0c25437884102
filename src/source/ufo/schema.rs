//! Where glyph names stand in the property lists of a UFO.
//!
//! The `public.` keys: <https://unifiedfontobject.org/versions/ufo3/lib.plist/>.

use crate::source::glyphs::{METRICS_KEY, NAMED_PARTS, PARAMETERS, of_parameter};
use crate::source::working::ReferenceKind;
use crate::source::working::schema::Schema::{self, *};
use crate::source::working::schema::{CODE, CONTEXT, CONTEXT_KEY, GLYPH_ORDER, SETTING};

/// `@` is that of UFO 2 and of Glyphs.
const GROUP_PREFIXES: &[&str] = &["@", "public.kern"];

pub(in crate::source) static KERNING: Schema = ByNameOrGroup(GROUP_PREFIXES, &ByNameOrGroup(GROUP_PREFIXES, &Nameless));
/// The lib of a UFO, layer, glyph or designspace.
pub(in crate::source) static LIB: Schema = ByKey(of_lib_key);
static SETTINGS: Schema = Each(&SETTING);
pub(super) static GROUPS: Schema = Each(&Each(&Name(ReferenceKind::Group)));
pub(super) static CONTENTS: Schema = ByName(ReferenceKind::Glyph, &Nameless);
pub(super) static FONT_INFO: Schema = Dict(&[("postscriptDefaultCharacter", &SETTING), ("note", &Prose)], &Nameless);
pub(super) static LAYER_INFO: Schema = Dict(&[("lib", &LIB)], &Nameless);

/// A lib, of which nothing else is wanted.
pub(super) static ONLY_VARIATION_SEQUENCES: Schema = Dict(&[VARIATION_SEQUENCES], &Nameless);

const VARIATION_SEQUENCES: (&str, &Schema) = ("public.unicodeVariationSequences", &Each(&SETTINGS));
pub(super) const CATEGORIES_KEY: &str = "public.openTypeCategories";
pub(super) const FILTERS_KEY: &str = "com.github.googlei18n.ufo2ft.filters";
const GLYPHS_PREFIX: &str = "com.schriftgestaltung.";
/// The start of a key that ends in a glyph's name.
const GLYPH_USER_DATA: &str = "com.schriftgestaltung.Glyphs.glyphUserData.";

/// COLR version 0 has lists of a glyph and a colour, and version 1 a tree of paints.
static PAINT: Schema = OneOf([
    &SETTING,
    &Each(&PAINT),
    &Dict(
        &[("Extend", &Nameless), ("CompositeMode", &Nameless), ("ColorLine", &Nameless), ("Format", &Nameless)],
        &PAINT,
    ),
]);
static FILTERS: Schema = Each(&Dict(&[("include", &SETTINGS), ("exclude", &SETTINGS), ("name", &Nameless)], &Unknown));
static ASSEMBLY: Schema = Each(&First(&SETTING));
static MATH_VARIANTS: Schema = Dict(
    &[("hVariants", &SETTINGS), ("vVariants", &SETTINGS), ("hAssembly", &ASSEMBLY), ("vAssembly", &ASSEMBLY)],
    &Unknown,
);
static CATEGORIES: Schema = ByName(ReferenceKind::Setting, &Nameless);
static GLYPH_LIB: Schema = KeyEndsInName(GLYPH_USER_DATA, &LIB);
static EDITORS_ORDER: Schema = Each(&Name(ReferenceKind::Display));

static LIB_KEYS: [(&str, &Schema); 27] = [
    ("public.glyphOrder", &GLYPH_ORDER),
    ("public.postscriptNames", &ByName(ReferenceKind::ProductionName, &Nameless)),
    ("public.skipExportGlyphs", &SETTINGS),
    (CATEGORIES_KEY, &CATEGORIES),
    VARIATION_SEQUENCES,
    ("public.fontInfo", &FONT_INFO),
    ("public.objectLibs", &Each(&LIB)),
    ("public.truetype.instructions", &Nameless),
    (CONTEXT_KEY, &CONTEXT),
    (FILTERS_KEY, &FILTERS),
    ("com.github.googlei18n.ufo2ft.colorLayers", &ByName(ReferenceKind::Setting, &PAINT)),
    ("com.github.googlei18n.ufo2ft.colorLayerMapping", &Nameless),
    ("com.github.googlei18n.ufo2ft.colrClipBoxes", &Each(&First(&SETTINGS))),
    ("com.nagwa.MATHPlugin.variants", &MATH_VARIANTS),
    ("com.nagwa.MATHPlugin.extendedShape", &SETTINGS),
    ("com.defcon.sortDescriptor", &Each(&Dict(&[("ascending", &EDITORS_ORDER)], &Nameless))),
    ("com.typemytype.robofont.sort", &Each(&Dict(&[("ascending", &EDITORS_ORDER)], &Nameless))),
    ("com.schriftgestaltung.glyphOrder", &EDITORS_ORDER),
    ("com.schriftgestaltung.hints", &NAMED_PARTS),
    ("com.schriftgestaltung.annotations", &Prose),
    ("com.schriftgestaltung.customParameters", &PARAMETERS),
    ("com.schriftgestaltung.componentsAlignment", &Nameless),
    ("com.schriftgestaltung.Glyphs.ComponentInfo", &NAMED_PARTS),
    ("com.schriftgestaltung.Glyphs.fontUserData", &LIB),
    ("com.schriftgestaltung.Glyphs.originalFeatureCode", &CODE),
    ("com.schriftgestaltung.Glyphs.originalKerningGroups", &GROUPS),
    ("com.schriftgestaltung.Glyphs.originalOpenTypeCategory", &CATEGORIES),
];

pub(super) fn is_group_key(key: &str) -> bool {
    GROUP_PREFIXES.iter().any(|prefix| key.starts_with(prefix))
}

fn of_lib_key(key: &str) -> &'static Schema {
    if let Some((_, schema)) = LIB_KEYS.iter().find(|(known, _)| *known == key) {
        return schema;
    }
    let Some(own) = key.strip_prefix(GLYPHS_PREFIX) else { return &Unknown };
    match own.strip_prefix("customParameter.").and_then(|rest| rest.split_once('.')) {
        Some((_owner, parameter)) => of_parameter(parameter),
        None if key.starts_with(GLYPH_USER_DATA) => &GLYPH_LIB,
        None if own.ends_with("MetricsKey") => &METRICS_KEY,
        // Early versions of glyphsLib wrote parameters so.
        None => of_parameter(own),
    }
}
