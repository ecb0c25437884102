//! Where glyph names stand in custom parameters, metrics keys and hints. glyphsLib copies these into a UFO's lib, so
//! the UFO's schema uses them too.
//!
//! <https://handbook.glyphsapp.com/custom-parameter-descriptions/>

use super::grammar;
use crate::source::features::CodeKind;
use crate::source::working::ReferenceKind;
use crate::source::working::schema::Schema::{self, *};
use crate::source::working::schema::{COMPONENT, GLYPH_ORDER, SETTING};

/// Where a source that was converted from UFOs keeps their `features.fea`. The build then uses only that.
pub(super) const ORIGINAL_CODE: &str = "com.schriftgestaltung.Glyphs.originalFeatureCode";

pub(in crate::source) static PARAMETERS: Schema = Each(&NamedValue(of_parameter));
pub(in crate::source) static METRICS_KEY: Schema = Text(grammar::metrics_key, ReferenceKind::MetricsKey);
pub(super) static TABS: Schema = Each(&Text(grammar::tab, ReferenceKind::Display));
/// Only the hints that are corners, caps, brushes or segments have a name.
pub(in crate::source) static NAMED_PARTS: Schema = Each(&Dict(&[("name", &COMPONENT)], &Nameless));
static PATTERNS: Schema =
    OneOf([&Text(grammar::patterns_or_property, ReferenceKind::Setting), &Each(&PATTERNS), &Unknown]);
static PREVIEW: Schema = OneOf([&Text(grammar::names, ReferenceKind::Display), &Each(&PREVIEW), &Unknown]);

pub(in crate::source) fn of_parameter(name: &str) -> &'static Schema {
    static FILTER: Schema = Text(grammar::filter, ReferenceKind::Setting);
    static SWAPS: Schema = Each(&Text(grammar::swap, ReferenceKind::Setting));
    static ENCODINGS: Schema = Each(&Text(grammar::encoding, ReferenceKind::Setting));
    match name {
        "glyphOrder" => &GLYPH_ORDER,
        "Remove Glyphs" | "Keep Glyphs" | "Export Glyphs" | "Decompose Glyphs" | "Disable autohinting for glyphs" => {
            &PATTERNS
        }
        "Rename Glyphs" => &SWAPS,
        "Reencode Glyphs" => &ENCODINGS,
        "Filter" | "PreFilter" | "Local Interpolation" => &FILTER,
        "Replace Feature" | "Replace Prefix" | "Add Feature" | "Add Prefix" => &Code(CodeKind::NamedStatements),
        "Replace Class" | "Add Class" => &Code(CodeKind::NamedClass),
        "postscriptDefaultCharacter" => &SETTING,
        "DisplayStrings" => &TABS,
        "Instance Preview" => &PREVIEW,
        "TTFAutohint control instructions" => &Unknown,
        _ => &Prose,
    }
}
