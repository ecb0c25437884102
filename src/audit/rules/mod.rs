//! The rules. To add one, define a [`Rule`] in a file here and list it in [`ALL`].

mod against_cmap;
mod assignment;
mod cmap_table;
mod length;
mod masters;
mod missing_glyph;
mod moved;
mod name_table;
mod parts;
mod prelude;
mod shared_glyph;
mod source;
mod spelling;
mod style;
mod substitution;
mod swapped_glyphs;
#[cfg(test)]
mod tests;
mod unencoded;

pub(super) use assignment::{UNASSIGNED_CODE_POINT, UNKNOWN_VARIATION_SEQUENCE};
pub(super) use length::NAME_OVER_31;
pub(super) use moved::{former_rule, possible_former_rules};
pub(super) use style::OFF_SCHEME;
pub(super) use swapped_glyphs::SWAPPED_GLYPHS;
pub(super) use unencoded::MISSING_FROM_CMAP;

use super::Rule;

/// Order matters among the rules of meaning: a glyph gets a finding from the first that applies, and no other.
pub(super) static ALL: [&Rule; 45] = [
    &spelling::MISSING_NAME,
    &spelling::INVALID_CHARACTER,
    &spelling::INVALID_START,
    &length::NAME_TOO_LONG,
    &length::NAME_OVER_31,
    &spelling::DUPLICATE_NAME,
    &spelling::MISPLACED_NOTDEF,
    &parts::MALFORMED_UNI,
    &parts::PARTIAL_LIGATURE,
    &parts::PRIVATE_USE_NAME,
    &against_cmap::OPAQUE_NAME,
    &against_cmap::DOUBLE_MAPPING,
    &against_cmap::RADICAL_NAME,
    &against_cmap::CMAP_EQUIVALENT,
    &against_cmap::ENCODED_VARIANT,
    &against_cmap::CMAP_MISMATCH,
    &parts::SUFFIX_INSIDE_LIGATURE,
    &substitution::GSUB_MISMATCH,
    &unencoded::MISSING_FROM_CMAP,
    &unencoded::SHADOWED_NAME,
    &substitution::LOST_TEXT,
    &substitution::RECOVERABLE_NAME,
    &style::LEGACY_NAME,
    &style::U_PREFIX_IN_BMP,
    &style::UNPADDED_NUMBERS,
    &style::OFF_SCHEME,
    &shared_glyph::SHARED_GLYPH,
    &swapped_glyphs::SWAPPED_GLYPHS,
    &assignment::UNASSIGNED_CODE_POINT,
    &assignment::UNKNOWN_VARIATION_SEQUENCE,
    &name_table::NO_GLYPH_NAMES,
    &cmap_table::NO_UNICODE_CMAP,
    &name_table::BROKEN_NAME_TABLE,
    &name_table::UNUSED_NAME_STRINGS,
    &name_table::POST_CFF_DISAGREE,
    &cmap_table::CMAP_SUBTABLES_DISAGREE,
    &cmap_table::CMAP_BAD_GLYPH,
    &cmap_table::BROKEN_CMAP,
    &source::HIDDEN_NAME_CLASH,
    &source::MAP_KEY_WITHOUT_GLYPH,
    &masters::MASTERS_DISAGREE,
    &source::SHARED_CODE_POINT,
    &source::PRODUCTION_NAMES_OFF,
    &missing_glyph::MISSING_GLYPH,
    &source::SKIPPED_GOADB_LINE,
];

/// Each rule that took over some findings of an earlier one, and that one.
pub(super) static SPLIT_FROM: [(&Rule, &Rule); 2] = [
    (&substitution::LOST_TEXT, &substitution::RECOVERABLE_NAME),
    (&source::PRODUCTION_NAMES_OFF, &spelling::INVALID_CHARACTER),
];
