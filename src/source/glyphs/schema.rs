//! Where glyph names stand in a Glyphs source, in formats 2 and 3. `userData` can hold whatever a UFO's lib does.

use super::parameters::{METRICS_KEY, NAMED_PARTS, PARAMETERS, TABS};
use crate::source::features::CodeKind;
use crate::source::ufo::{KERNING, LIB};
use crate::source::working::ReferenceKind;
use crate::source::working::schema::Schema::{self, *};
use crate::source::working::schema::{CODE, COMPONENT};

pub(super) static FONT: Schema = Dict(
    &[
        ("glyphs", &Each(&GLYPH)),
        ("kerningContext", &Compiled("contextual kerning")),
        ("classes", &CLASSES),
        ("featurePrefixes", &FEATURES),
        ("features", &FEATURES),
        ("customParameters", &PARAMETERS),
        ("fontMaster", &STYLES),
        ("instances", &STYLES),
        ("metrics", &FILTERED),
        ("stems", &FILTERED),
        ("DisplayStrings", &TABS),
        // In a package's UIState.plist.
        ("displayStrings", &TABS),
        ("userData", &LIB),
        ("note", &Prose),
    ],
    &ByKey(|key| if KERNING_KEYS.contains(&key) { &KERNING_BY_MASTER } else { &Nameless }),
);
pub(super) const KERNING_KEYS: [&str; 5] = ["kerning", "vertKerning", "kerningLTR", "kerningRTL", "kerningVertical"];
static KERNING_BY_MASTER: Schema = Each(&KERNING);
pub(super) static CLASSES: Schema = Each(&Dict(&[("code", &Code(CodeKind::Class)), ("notes", &Prose)], &Nameless));
pub(super) static FEATURES: Schema = Each(&Dict(&[("code", &CODE), ("notes", &Prose)], &Nameless));
static STYLES: Schema =
    Each(&Dict(&[("customParameters", &PARAMETERS), ("userData", &LIB), ("guides", &FILTERED)], &Nameless));
static FILTERED: Schema = Each(&Dict(&[("filter", &Unknown)], &Nameless));

pub(super) static GLYPH: Schema =
    Dict(&[("glyphname", &Name(ReferenceKind::Glyph)), ("layers", &Each(&LAYER))], &ByKey(of_glyph_or_layer));
static LAYER: Schema = Dict(
    &[
        ("shapes", &SHAPES),
        ("components", &NAMED_PARTS),
        ("hints", &NAMED_PARTS),
        ("anchors", &Each(&Dict(&[("userData", &LIB)], &Nameless))),
        ("background", &LAYER),
    ],
    &ByKey(of_glyph_or_layer),
);
pub(super) static SHAPES: Schema =
    Each(&Dict(&[("ref", &COMPONENT), ("anchorTo", &Unknown), ("userData", &LIB)], &Nameless));

/// The keys that both a glyph and a layer can have.
fn of_glyph_or_layer(key: &str) -> &'static Schema {
    match key {
        "userData" => &LIB,
        "note" => &Prose,
        _ if key.starts_with("metric") || key.ends_with("MetricsKey") => &METRICS_KEY,
        _ => &Nameless,
    }
}
