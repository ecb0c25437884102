//! The glyphs of a face, by id and by name, each with the reading of its name.

use std::cell::OnceCell;
use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::RandomState;
use hashbrown::hash_table::{Entry, HashTable};

use super::gsub::{self, Shown};
use super::{Meaning, Reading, Side, Verdict, agreement, parts, verdict};
use crate::agl::NearMiss;
use crate::font::{Face, GlyphId};
use crate::unicode;

pub struct Glyphs<'a> {
    pub face: &'a Face,
    readings: Vec<Reading>,
    /// Nearly every step asks for these.
    standard_code_points: Vec<Option<char>>,
    /// By name. Holding only ids keeps the table small enough for the processor's cache.
    owners: HashTable<GlyphId>,
    hasher: RandomState,
    verdicts: OnceCell<HashMap<GlyphId, Verdict>>,
    gsub: OnceCell<Shown>,
    /// Asked again by every name that is built from the glyph's.
    is_contradicted: Vec<OnceCell<bool>>,
}

impl<'a> Glyphs<'a> {
    pub fn new(face: &'a Face) -> Self {
        let (names, hasher) = (face.names(), RandomState::default());
        let mut owners = HashTable::with_capacity(if names.is_blank() { 0 } else { names.count() });
        let mut readings: Vec<Reading> = Vec::with_capacity(names.count());
        for (glyph, name) in names.ids().zip(names.iter()) {
            let mut reading = Reading::of_glyph(face, glyph, name);
            let rehash = |&other: &GlyphId| hasher.hash_one(names.get(other));
            match (!name.is_empty())
                .then(|| owners.entry(hasher.hash_one(name), |&other| names.get(other) == name, rehash))
            {
                Some(Entry::Vacant(entry)) => {
                    entry.insert(glyph);
                }
                Some(Entry::Occupied(mut entry)) => {
                    let earlier = &mut readings[usize::from(*entry.get())];
                    (earlier.is_shared, reading.is_shared, reading.is_duplicate) = (true, true, true);
                    if reading.agreement.rank() > earlier.agreement.rank() {
                        *entry.get_mut() = glyph;
                    }
                }
                None => {}
            }
            readings.push(reading);
        }
        let lowest_standard = |glyph| face.cmap.code_points(glyph).iter().copied().find(|&c| unicode::is_standard(c));
        Self {
            face,
            standard_code_points: names.ids().map(lowest_standard).collect(),
            is_contradicted: vec![OnceCell::new(); readings.len()],
            readings,
            owners,
            hasher,
            verdicts: OnceCell::new(),
            gsub: OnceCell::new(),
        }
    }

    /// For the same face with other names.
    pub fn after_rename<'b>(&self, renamed: &'b Face) -> Glyphs<'b> {
        Glyphs::new(renamed)
    }

    pub fn ids(&self) -> std::ops::Range<GlyphId> {
        self.face.names().ids()
    }

    pub fn count(&self) -> usize {
        self.readings.len()
    }

    pub fn name(&self, glyph: GlyphId) -> &'a [u8] {
        self.face.names().get(glyph)
    }

    pub fn reading(&self, glyph: GlyphId) -> &Reading {
        &self.readings[usize::from(glyph)]
    }

    pub fn code_points(&self, glyph: GlyphId) -> &'a [char] {
        self.face.cmap.code_points(glyph)
    }

    /// The glyph with this name; among duplicates, the first of those that the cmap bears out best.
    pub fn owner(&self, name: &[u8]) -> Option<GlyphId> {
        self.owners.find(self.hasher.hash_one(name), |&glyph| self.name(glyph) == name).copied()
    }

    pub fn owns_its_name(&self, glyph: GlyphId) -> bool {
        let reading = self.reading(glyph);
        !reading.is_empty && (!reading.is_shared || self.owner(self.name(glyph)) == Some(glyph))
    }

    /// Which side is wrong, if the name and the cmap disagree and the font shows it.
    pub fn verdict(&self, glyph: GlyphId) -> Option<Verdict> {
        let verdicts =
            self.reading(glyph).agreement.is_dispute().then(|| self.verdicts.get_or_init(|| verdict::all(self)));
        verdicts?.get(&glyph).copied()
    }

    pub fn is_cmap_wrong(&self, glyph: GlyphId) -> bool {
        self.verdict(glyph).is_some_and(|verdict| verdict.wrong_side == Side::Cmap)
    }

    /// This takes most of the time of an audit, so callers first see whether they can do without it.
    pub(super) fn gsub(&self) -> &Shown {
        self.gsub.get_or_init(|| Shown::new(self))
    }

    /// What GSUB or a variation sequence shows a glyph without a standard code point to stand for.
    pub fn shown(&self, glyph: GlyphId) -> Option<&Meaning> {
        let has_way = || self.face.substitutions().makes(glyph) || !self.face.cmap.variation_sequences.is_empty();
        (self.standard_code_point(glyph).is_none() && has_way()).then(|| self.gsub().of(glyph))?
    }

    /// Whether the name of a subjoined consonant leaves out the virama that is typed for it.
    pub fn omits_virama(&self, glyph: GlyphId) -> bool {
        let reading = self.reading(glyph);
        gsub::may_omit_virama(reading) && self.shown(glyph).is_some_and(|shown| gsub::omits_virama(reading, shown))
    }

    /// Whether features that are on by default lead to the glyph.
    pub fn is_in_ordinary_text(&self, glyph: GlyphId) -> bool {
        self.gsub().is_in_ordinary_text(glyph)
    }

    pub fn is_contradicted_by_gsub(&self, glyph: GlyphId) -> bool {
        let is_contradicted = || gsub::contradiction(self, glyph, self.reading(glyph)).is_some();
        *self.is_contradicted[usize::from(glyph)].get_or_init(is_contradicted)
    }

    /// Whether a name with a part for private use can be replaced by one for real characters.
    pub fn has_better_name(&self, glyph: GlyphId) -> bool {
        parts::has_better_name(self, glyph)
    }

    pub fn is_icon(&self, glyph: GlyphId) -> bool {
        self.is_private_only(glyph) && self.shown(glyph).is_none()
    }

    /// The lowest that is neither private use nor a control.
    pub fn standard_code_point(&self, glyph: GlyphId) -> Option<char> {
        self.standard_code_points[usize::from(glyph)]
    }

    /// An icon, or an alternate that was given a slot.
    pub fn is_private_only(&self, glyph: GlyphId) -> bool {
        agreement::is_private_only(self.code_points(glyph))
    }

    /// The first part that was meant as a `uni` or `u` name and is not one.
    pub fn near_miss(&self, glyph: GlyphId) -> Option<(&'a [u8], NearMiss<'a>)> {
        if !self.reading(glyph).has_near_miss {
            return None;
        }
        NearMiss::first_in(self.name(glyph), self.code_points(glyph))
    }

    /// Whether GSUB makes the glyph, and never as a ligature.
    pub fn is_only_an_alternate(&self, glyph: GlyphId) -> bool {
        let mut ways = self.face.substitutions().making(glyph).peekable();
        ways.peek().is_some() && ways.all(|way| !way.is_ligature())
    }

    /// Whether the name is a ligature that reads as a variant of its first part, as `T.swash_h` does.
    pub fn has_suffix_inside_ligature(&self, glyph: GlyphId) -> bool {
        let reading = self.reading(glyph);
        reading.has_ligature_suffix
            && !reading.text.is_empty()
            && self.standard_code_point(glyph).is_none()
            && !self.is_only_an_alternate(glyph)
    }
}
