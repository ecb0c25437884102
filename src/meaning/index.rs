//! The glyphs of a face, by id and by name, each with the reading of its name and its code points.

use std::hash::BuildHasher;
use std::rc::Rc;

use foldhash::fast::RandomState;
use hashbrown::hash_table::{Entry, HashTable};

use super::{Reading, agreement};
use crate::agl::NearMiss;
use crate::font::{Face, GlyphId};
use crate::unicode::{self, Database};

/// By glyph id.
type CodePoints = Rc<[Option<char>]>;

pub struct GlyphIndex<'a> {
    pub face: &'a Face,
    /// Says which code points are assigned.
    pub(super) unicode: Database,
    readings: Vec<Reading>,
    standard_code_points: CodePoints,
    /// By name. Holding only ids keeps the table small enough for the processor's cache.
    owners: HashTable<GlyphId>,
    hasher: RandomState,
}

impl<'a> GlyphIndex<'a> {
    pub fn new(face: &'a Face, unicode: &Database) -> Self {
        let standard = |glyph| face.cmap.code_points(glyph).iter().copied().filter(|&c| unicode.is_meaningful(c));
        let standard_code_points = face.names().ids().map(|glyph| unicode::most_typed(standard(glyph))).collect();
        Self::build(face, unicode, standard_code_points, |glyph, name| Reading::of_glyph(face, glyph, name, unicode))
    }

    /// Reads only the names that have changed.
    pub(super) fn after_rename<'b>(&self, renamed: &'b Face) -> GlyphIndex<'b> {
        let read = |glyph, name: &[u8]| match name == self.name(glyph) {
            true => self.reading(glyph).as_if_unique(),
            false => Reading::of_glyph(renamed, glyph, name, &self.unicode),
        };
        GlyphIndex::build(renamed, &self.unicode, self.standard_code_points.clone(), read)
    }

    fn build(
        face: &'a Face,
        unicode: &Database,
        standard_code_points: CodePoints,
        read: impl Fn(GlyphId, &[u8]) -> Reading,
    ) -> Self {
        let (names, hasher) = (face.names(), RandomState::default());
        let mut owners = HashTable::with_capacity(if names.is_blank() { 0 } else { names.count() });
        let mut readings: Vec<Reading> = names.ids().zip(names.iter()).map(|(glyph, name)| read(glyph, name)).collect();
        for (glyph, name) in names.ids().zip(names.iter()).filter(|(_, name)| !name.is_empty()) {
            let rehash = |&other: &GlyphId| hasher.hash_one(names.get(other));
            match owners.entry(hasher.hash_one(name), |&other| names.get(other) == name, rehash) {
                Entry::Vacant(entry) => {
                    entry.insert(glyph);
                }
                Entry::Occupied(mut owner) => {
                    let earlier = *owner.get();
                    readings[earlier].is_shared = true;
                    (readings[glyph].is_shared, readings[glyph].is_duplicate) = (true, true);
                    if readings[glyph].agreement.rank() > readings[earlier].agreement.rank() {
                        *owner.get_mut() = glyph;
                    }
                }
            }
        }
        Self { face, unicode: unicode.clone(), readings, standard_code_points, owners, hasher }
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = GlyphId> + ExactSizeIterator + Clone + use<> {
        self.face.names().ids()
    }

    pub fn count(&self) -> usize {
        self.readings.len()
    }

    pub fn name(&self, glyph: GlyphId) -> &'a [u8] {
        self.face.names().get(glyph)
    }

    pub fn reading(&self, glyph: GlyphId) -> &Reading {
        &self.readings[glyph]
    }

    pub fn code_points(&self, glyph: GlyphId) -> &'a [char] {
        self.face.cmap.code_points(glyph)
    }

    /// The character that people type for the glyph. It is assigned, and neither private use nor a control.
    pub fn standard_code_point(&self, glyph: GlyphId) -> Option<char> {
        self.standard_code_points[glyph]
    }

    /// Whether the glyph has only private-use or unassigned code points: an icon, or an alternate that was given a slot.
    pub fn is_private_only(&self, glyph: GlyphId) -> bool {
        self.standard_code_point(glyph).is_none() && agreement::is_private_only(self.code_points(glyph), &self.unicode)
    }

    /// The glyph with this name. Among duplicates it is the first of those that agree best with the cmap: of a `Euro`
    /// at U+0042 and an unencoded `Euro`, the second.
    pub fn owner(&self, name: &[u8]) -> Option<GlyphId> {
        self.owners.find(self.hasher.hash_one(name), |&glyph| self.name(glyph) == name).copied()
    }

    pub fn owns_its_name(&self, glyph: GlyphId) -> bool {
        let reading = self.reading(glyph);
        !reading.is_empty && (!reading.is_shared || self.owner(self.name(glyph)) == Some(glyph))
    }

    /// The first part of the name that was meant as a `uni` or `u` name and is not one, such as `uni04f6`.
    pub fn near_miss(&self, glyph: GlyphId) -> Option<(&'a [u8], NearMiss<'a>)> {
        if !self.reading(glyph).has_near_miss {
            return None;
        }
        NearMiss::first_in(self.name(glyph), self.code_points(glyph))
    }

    /// Whether GSUB makes the glyph, and never as a ligature.
    pub fn is_only_an_alternate(&self, glyph: GlyphId) -> bool {
        let mut substitutions = self.face.substitutions().making(glyph).peekable();
        substitutions.peek().is_some() && substitutions.all(|substitution| !substitution.is_ligature())
    }

    /// Whether letters after a period in the glyph's name may be the rest of a ligature. In a font with GSUB, or for an
    /// encoded glyph, only a ligature lookup shows that: `Y.s_v` may be a form of Y for vertical text.
    pub(super) fn may_be_ligature(&self, glyph: GlyphId) -> bool {
        let substitutions = self.face.substitutions();
        let has_only_its_name = || substitutions.is_empty() && self.code_points(glyph).is_empty();
        has_only_its_name() || substitutions.making(glyph).any(|substitution| substitution.is_ligature())
    }

    /// Whether the name is a ligature that reads as a variant of its first part, as `T.swash_h` does.
    pub fn has_suffix_inside_ligature(&self, glyph: GlyphId) -> bool {
        let reading = self.reading(glyph);
        reading.has_ligature_suffix
            && !reading.text.is_empty()
            && self.standard_code_point(glyph).is_none()
            && self.may_be_ligature(glyph)
    }
}
