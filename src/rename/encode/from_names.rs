//! A cmap from glyph names: section 3.b of "Unicode and Glyph Names".

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::plan::{EncodePlan, MappingSource, code_points_of, existing_mappings};
use crate::agl::{Algorithm, Form, decode_1998};
use crate::font::{Error, Face, GlyphId, RenameObstacle, Result};
use crate::meaning::{Agreement, Evidence};
use crate::unicode::{Text, is_private};

#[derive(Clone, Copy, Debug, Default)]
pub struct EncodeChoices {
    pub algorithm: Algorithm,
    pub private_use: bool,
    /// Move the symbol subtable's entries into the Unicode subtables.
    pub drop_symbol: bool,
}

impl EncodePlan {
    pub fn new(face: &Face, choices: EncodeChoices) -> Result<Self> {
        if !face.has_names() {
            return Err(Error::Refused("the font stores no glyph names to make a cmap from".into()));
        }
        let evidence = Evidence::new(face);
        let existing: BTreeMap<char, GlyphId> = existing_mappings(face).collect();
        let moved = face.cmap.symbols.as_ref().filter(|_| choices.drop_symbol);
        let (claims, unrecognised) = claims(&evidence, moved.map_or(&[], Vec::as_slice), choices.algorithm);
        let mut plan = Self { drops_symbol: moved.is_some(), ..Self::default() };
        for claim @ (source, glyph, c) in claims {
            let obstacle = match (existing.get(&c), plan.additions.get(&c)) {
                (Some(&owner), _) | (_, Some(&(_, owner))) if owner == glyph => continue,
                (Some(_), _) => Some("the cmap gives that character to another glyph"),
                (_, Some(_)) => Some("another glyph has the better claim"),
                (None, None) => {
                    obstacle_in_source(face, glyph).or_else(|| reason_to_skip(&evidence, claim, choices.algorithm))
                }
            };
            match obstacle {
                None => plan.additions.extend([(c, (source, glyph))]),
                Some(why) => plan.skipped.extend((source != MappingSource::SecondValue).then_some((glyph, c, why))),
            }
        }
        plan.skipped.sort_unstable();
        if choices.private_use {
            plan.give_free_code_points(face, unrecognised, &existing);
        }
        plan.list_code_points(face);
        plan.add_warnings(face);
        Ok(plan)
    }

    /// Each glyph that gains a code point keeps those that it has, and these stay first.
    fn list_code_points(&mut self, face: &Face) {
        self.code_points.only_adds = true;
        let elsewhere = face.cmap.elsewhere_by_glyph();
        for (&c, &(_, glyph)) in &self.additions {
            self.code_points.by_glyph.entry(glyph).or_insert_with(|| code_points_of(face, &elsewhere, glyph)).push(c);
        }
    }

    fn give_free_code_points(&mut self, face: &Face, mut unencoded: Vec<GlyphId>, existing: &BTreeMap<char, GlyphId>) {
        let encoded: HashSet<GlyphId> =
            existing.values().chain(self.additions.values().map(|(_, glyph)| glyph)).copied().collect();
        unencoded.retain(|&glyph| !encoded.contains(&glyph) && obstacle_in_source(face, glyph).is_none());
        unencoded.sort_by_key(|&glyph| face.names().get(glyph));
        let is_free = |c: &char| is_private(*c) && !existing.contains_key(c) && !self.additions.contains_key(c);
        let free = ('\u{E000}'..=char::MAX).filter(is_free);
        let given: Vec<_> = free.zip(unencoded).map(|(c, glyph)| (c, (MappingSource::FreeCodePoint, glyph))).collect();
        self.additions.extend(given);
    }
}

type CmapClaim = (MappingSource, GlyphId, char);

/// The claims, strongest first, and the glyphs that have neither a code point nor a name that implies one.
fn claims(evidence: &Evidence, symbols: &[(char, GlyphId)], algorithm: Algorithm) -> (Vec<CmapClaim>, Vec<GlyphId>) {
    let mut claims: Vec<_> =
        symbols.iter().map(|&(code, glyph)| (MappingSource::SymbolEntry, glyph, symbol_character(code))).collect();
    let mut unrecognised = Vec::new();
    for glyph in evidence.ids().skip(1).filter(|&glyph| !evidence.reading(glyph).is_housekeeping) {
        let (values, source) = implied(evidence, glyph, algorithm);
        if values.is_empty() && evidence.code_points(glyph).is_empty() {
            unrecognised.push(glyph);
        }
        claims
            .extend(values.into_iter().zip([source, MappingSource::SecondValue]).map(|(c, source)| (source, glyph, c)));
    }
    claims.sort_unstable();
    claims.dedup();
    (claims, unrecognised)
}

/// Why no line of a GOADB can give the glyph a code point.
fn obstacle_in_source(face: &Face, glyph: GlyphId) -> Option<&'static str> {
    let obstacle = face.source_glyph(glyph)?.obstacle?;
    matches!(obstacle, RenameObstacle::UnusableWorkingName | RenameObstacle::LineIsSkipped).then(|| obstacle.reason())
}

/// Why the name may be wrong, as for a `Pi` that `liga` makes from P and i.
fn reason_to_skip(evidence: &Evidence, (source, glyph, _): CmapClaim, algorithm: Algorithm) -> Option<&'static str> {
    let agreement = evidence.reading(glyph).agreement;
    let is_named_for_itself = matches!(agreement, Agreement::Same | Agreement::Missing | Agreement::Composed)
        || agreement == Agreement::DroppedValue && algorithm == Algorithm::Of1998;
    if source == MappingSource::SymbolEntry {
        None
    } else if evidence.is_contradicted_by_gsub(glyph) {
        Some("GSUB makes the glyph from other characters")
    } else {
        // A second entry would hide a wrong name (`gravecomb` at U+0301), or make `*` type the icon `asterisk`.
        let has_other_character = !evidence.code_points(glyph).is_empty() && !is_named_for_itself;
        has_other_character.then_some("the glyph is mapped from another character")
    }
}

/// A symbol subtable's 8-bit codes are not letters. Windows puts them at U+F000, so 0x62 becomes U+F062.
fn symbol_character(code: char) -> char {
    u8::try_from(code).ok().and_then(|byte| char::from_u32(0xF000 + u32::from(byte))).unwrap_or(code)
}

/// The character of a plain name, or both of a double mapping; nothing for any other name.
fn implied(evidence: &Evidence, glyph: GlyphId, algorithm: Algorithm) -> (Text, MappingSource) {
    let (name, reading) = (evidence.name(glyph), evidence.reading(glyph));
    let values = match algorithm {
        Algorithm::Current => reading.character().filter(|_| reading.is_plain()).into_iter().collect(),
        Algorithm::Of1998 => {
            let plain = decode_1998::decode(name, evidence.face.lists).filter(|old| !old.variant && !old.decomposition);
            plain.map(|old| old.values).unwrap_or_default()
        }
    };
    let source = match () {
        // Only a surrogate pair such as `uniD801DC0C` is read in 1998 and not today, and it is a `uni` name too.
        () if reading.has(Form::Uni) || !reading.is_complete() => MappingSource::UniName,
        () if reading.has(Form::U) => MappingSource::UName,
        () if reading.has(Form::Aglfn) => MappingSource::AglfnName,
        () => MappingSource::OtherListedName,
    };
    (values, source)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn added(rows: &str, algorithm: Algorithm, private_use: bool) -> String {
        let face = Face::sketch(rows);
        let plan = EncodePlan::new(&face, EncodeChoices { algorithm, private_use, drop_symbol: false }).unwrap();
        let entries = plan.additions.iter().map(|(&c, &(_, glyph))| {
            format!("{}={:04X}", crate::text::show_name(face.names().get(glyph)), u32::from(c))
        });
        entries.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn plain_names_give_entries_and_uni_beats_the_list() {
        assert_eq!(added("A uni0041 B.sc f_i u1F600 foo CR", Algorithm::Current, false), "uni0041=0041 u1F600=1F600");
    }

    #[test]
    fn an_existing_mapping_is_neither_changed_nor_hidden() {
        assert_eq!(
            added("foo=0041 A Delta=0394 gravecomb=0301 asterisk=E000 uni2117=E001", Algorithm::Current, false),
            "uni2117=2117"
        );
    }

    #[test]
    fn a_ligature_is_not_given_the_character_that_its_name_happens_to_mean() {
        assert_eq!(added("P=0050 i=0069 Pi alphatonos=1F71 liga:P+i>Pi", Algorithm::Current, false), "alphatonos=03AC");
    }

    #[test]
    fn symbol_entries_move_unless_unicode_has_their_place() {
        let mut face = Face::sketch("alpha beta icon=F063 gamma orn");
        std::sync::Arc::make_mut(&mut face.cmap).symbols =
            Some(vec![('b', GlyphId(2)), ('\u{F061}', GlyphId(1)), ('\u{F063}', GlyphId(4)), ('\u{F064}', GlyphId(5))]);
        let plan = |drop_symbol| {
            EncodePlan::new(&face, EncodeChoices { drop_symbol, private_use: drop_symbol, ..EncodeChoices::default() })
                .unwrap()
        };
        let moved: Vec<_> = plan(true).additions.into_iter().map(|(c, (_, glyph))| (u32::from(c), glyph)).collect();
        assert_eq!(
            moved,
            [
                (0x3B1, GlyphId(1)),
                (0x3B2, GlyphId(2)),
                (0x3B3, GlyphId(4)),
                (0xF061, GlyphId(1)),
                (0xF062, GlyphId(2)),
                (0xF064, GlyphId(5))
            ]
        );
        assert_eq!((plan(true).skipped.len(), plan(true).warnings.len()), (1, 0));
        assert!(plan(false).warnings[0].contains("--drop-symbol"));
    }

    #[test]
    fn losing_format_4_is_warned_of() {
        let warnings = |count: u32| {
            let rows: String = (0..count).map(|step| format!("uni{:04X} ", 0x3400 + 2 * step)).collect();
            EncodePlan::new(&Face::sketch(&rows), EncodeChoices::default()).unwrap().warnings
        };
        assert!(warnings(8000).is_empty());
        assert!(warnings(8200)[0].contains("format 4"));
    }

    #[test]
    fn the_1998_algorithm_adds_second_values() {
        assert_eq!(
            added("mu uni03BC space=0020 u1F600 uniD801DC0C", Algorithm::Of1998, false),
            "space=00A0 mu=00B5 uni03BC=03BC uniD801DC0C=1040C"
        );
    }

    #[test]
    fn unrecognised_glyphs_get_free_code_points_in_ascii_order() {
        assert_eq!(
            added("zed a.sc Zed icon=E001 uniE002 .null", Algorithm::Current, true),
            "Zed=E000 uniE002=E002 a.sc=E003 zed=E004"
        );
    }
}
