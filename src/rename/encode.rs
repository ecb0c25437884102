//! A cmap from glyph names: section 3.b of "Unicode and Glyph Names".

use std::collections::BTreeMap;

use crate::agl::{Algorithm, Form, decode_1998};
use crate::font::{Edit, Error, Face, GlyphId, Result};
use crate::meaning::{Agreement, Glyphs};
use crate::unicode::{Text, is_private};

#[derive(Clone, Copy, Debug, Default)]
pub struct EncodeChoices {
    pub algorithm: Algorithm,
    pub private_use: bool,
}

/// Where an entry comes from, the strongest claim first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Basis {
    UniName,
    UName,
    AglfnName,
    OtherListedName,
    SecondValue,
    FreeCodePoint,
}

impl Basis {
    pub fn reason(self) -> &'static str {
        match self {
            Self::UniName | Self::UName => "its name gives the code point",
            Self::AglfnName | Self::OtherListedName => "its name is listed for the character",
            Self::SecondValue => "the second value of a 1998 double mapping",
            Self::FreeCodePoint => "a free private-use code point",
        }
    }
}

pub struct EncodePlan {
    pub additions: BTreeMap<char, (Basis, GlyphId)>,
    /// Glyphs whose name implies an entry that is not added, and why.
    pub skipped: Vec<(GlyphId, char, &'static str)>,
    pub warnings: Vec<String>,
}

impl EncodePlan {
    pub fn new(face: &Face, choices: EncodeChoices) -> Result<Self> {
        if !face.has_names() {
            return Err(Error::Refused("the font stores no glyph names to make a cmap from".into()));
        }
        let glyphs = Glyphs::new(face);
        let existing: BTreeMap<char, GlyphId> = existing_mappings(face).collect();
        let (mut claims, mut unrecognised) = (Vec::new(), Vec::new());
        for glyph in glyphs.ids().skip(1).filter(|&glyph| !glyphs.reading(glyph).is_housekeeping) {
            let (values, basis) = implied(&glyphs, glyph, choices.algorithm);
            if values.is_empty() && glyphs.code_points(glyph).is_empty() {
                unrecognised.push(glyph);
            }
            claims.extend(values.into_iter().zip([basis, Basis::SecondValue]).map(|(c, basis)| (basis, glyph, c)));
        }
        claims.sort_unstable();
        let mut plan = Self { additions: BTreeMap::new(), skipped: Vec::new(), warnings: Vec::new() };
        for (basis, glyph, c) in claims.into_iter().filter(|&(_, glyph, c)| existing.get(&c) != Some(&glyph)) {
            let agreement = glyphs.reading(glyph).agreement;
            let is_named_for_itself = matches!(agreement, Agreement::Same | Agreement::Missing | Agreement::Composed)
                || agreement == Agreement::DroppedValue && choices.algorithm == Algorithm::Of1998;
            let obstacle = match () {
                () if existing.contains_key(&c) => "the cmap gives that character to another glyph",
                () if plan.additions.contains_key(&c) => "another glyph's name has the better claim",
                () if glyphs.is_contradicted_by_gsub(glyph) => "GSUB makes the glyph from other characters",
                // A second entry would hide a wrong name, or put an icon in a letter's place.
                () if !glyphs.code_points(glyph).is_empty() && !is_named_for_itself => {
                    "the glyph is mapped from another character"
                }
                () => {
                    plan.additions.insert(c, (basis, glyph));
                    continue;
                }
            };
            plan.skipped.extend((basis != Basis::SecondValue).then_some((glyph, c, obstacle)));
        }
        plan.skipped.sort_unstable();
        if choices.private_use {
            let encoded_elsewhere: foldhash::HashSet<GlyphId> =
                face.cmap.elsewhere.iter().map(|&(_, glyph)| glyph).collect();
            unrecognised.retain(|glyph| !encoded_elsewhere.contains(glyph));
            unrecognised.sort_by_key(|&glyph| glyphs.name(glyph));
            let free = ('\u{E000}'..=char::MAX)
                .filter(|c| is_private(*c) && !existing.contains_key(c) && !plan.additions.contains_key(c));
            let given: Vec<_> = free.zip(unrecognised).map(|(c, glyph)| (c, (Basis::FreeCodePoint, glyph))).collect();
            plan.additions.extend(given);
        }
        if !plan.additions.is_empty() {
            plan.warnings.extend(super::apply::warnings_for_any_change(face));
        }
        Ok(plan)
    }

    /// `None` if the font stays as it is.
    pub fn edit(&self, face: &Face) -> Option<Edit> {
        let mut mappings: Vec<_> =
            existing_mappings(face).chain(self.additions.iter().map(|(&c, &(_, glyph))| (c, glyph))).collect();
        mappings.sort_unstable();
        (!self.additions.is_empty()).then_some(Edit::Mappings(mappings))
    }
}

/// Those of every Unicode subtable, as all of these are replaced.
fn existing_mappings(face: &Face) -> impl Iterator<Item = (char, GlyphId)> {
    face.cmap.mappings().iter().chain(&face.cmap.elsewhere).copied()
}

/// The character of a plain name, or both of a double mapping; nothing for any other name.
fn implied(glyphs: &Glyphs, glyph: GlyphId, algorithm: Algorithm) -> (Text, Basis) {
    let (name, reading) = (glyphs.name(glyph), glyphs.reading(glyph));
    let values = match algorithm {
        Algorithm::Current => reading.character().filter(|_| reading.is_plain()).into_iter().collect(),
        Algorithm::Of1998 => {
            let plain = decode_1998::decode(name, glyphs.face.lists).filter(|old| !old.variant && !old.decomposition);
            plain.map(|old| old.values).unwrap_or_default()
        }
    };
    let basis = match () {
        // No part reads today only in a surrogate pair, which is a `uni` name too.
        () if reading.has(Form::Uni) || !reading.is_complete() => Basis::UniName,
        () if reading.has(Form::U) => Basis::UName,
        () if reading.has(Form::Aglfn) => Basis::AglfnName,
        () => Basis::OtherListedName,
    };
    (values, basis)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn added(rows: &str, algorithm: Algorithm, private_use: bool) -> String {
        let face = Face::sketch(rows);
        let plan = EncodePlan::new(&face, EncodeChoices { algorithm, private_use }).unwrap();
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
