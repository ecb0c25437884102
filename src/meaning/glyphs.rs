//! The glyphs of a face, by id and by name, each with the reading of its name.

use std::cell::OnceCell;
use std::hash::BuildHasher;
use std::rc::Rc;

use foldhash::fast::RandomState;
use hashbrown::hash_table::{Entry, HashTable};

use super::{Meanings, Policy, Reading, agreement};
use crate::agl::{self, NearMiss};
use crate::font::{Face, GlyphId, Reach};
use crate::unicode::{self, Text};

pub struct Glyphs<'a> {
    pub face: &'a Face,
    readings: Vec<Reading>,
    /// By name. Holding only ids keeps the table small enough for the processor's cache.
    owners: HashTable<GlyphId>,
    hasher: RandomState,
    /// The audit and each plan need these, and nearly always the same ones.
    meanings: OnceCell<Rc<Meanings>>,
}

impl<'a> Glyphs<'a> {
    pub fn new(face: &'a Face) -> Self {
        Self::read(face, |_| None)
    }

    /// For the same face with new names; reads only those that changed.
    pub fn renamed<'b>(&self, face: &'b Face) -> Glyphs<'b> {
        Glyphs::read(face, |glyph| (face.names().get(glyph) == self.name(glyph)).then(|| self.reading(glyph)))
    }

    fn read<'k>(face: &'a Face, known: impl Fn(GlyphId) -> Option<&'k Reading>) -> Self {
        let (names, hasher) = (face.names(), RandomState::default());
        let mut owners = HashTable::with_capacity(if names.is_blank() { 0 } else { names.count() });
        let mut readings: Vec<Reading> = Vec::with_capacity(names.count());
        for (glyph, name) in names.ids().zip(names.iter()) {
            let mut reading = match known(glyph) {
                Some(known) => {
                    Reading { text: Text::from_slice(&known.text), is_duplicate: false, is_shared: false, ..*known }
                }
                None => {
                    let reading = Reading::of_name(name, face.lists);
                    Reading {
                        agreement: agreement::of(name, &reading, face.cmap.code_points(glyph), &face.cmap),
                        ..reading
                    }
                }
            };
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
        Self { face, readings, owners, hasher, meanings: OnceCell::new() }
    }

    pub fn meanings(&self, policy: &Policy) -> Rc<Meanings> {
        let shared =
            self.meanings.get_or_init(|| Meanings::derive(self, &Policy { fixed_names: Vec::new(), ..*policy }).into());
        if shared.hold_under(self, policy) { shared.clone() } else { Meanings::derive(self, policy).into() }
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

    /// The glyph with this name; among duplicates, the first whose code points agree with it.
    pub fn owner(&self, name: &[u8]) -> Option<GlyphId> {
        self.owners.find(self.hasher.hash_one(name), |&glyph| self.name(glyph) == name).copied()
    }

    pub fn owns_its_name(&self, glyph: GlyphId) -> bool {
        let reading = self.reading(glyph);
        !reading.is_empty && (!reading.is_shared || self.owner(self.name(glyph)) == Some(glyph))
    }

    pub fn standard_code_point(&self, glyph: GlyphId) -> Option<char> {
        // GSUB may ask this of one glyph many times, so a long run of private use is stepped over, not searched.
        let all = self.code_points(glyph);
        let after = |last: char| all.get(all.partition_point(|&c| c <= last)).copied();
        let candidates = ['\x1F', '\u{9F}', '\u{F8FF}', '\u{FFFFD}', '\u{10FFFD}'].into_iter().map_while(after);
        all.first().into_iter().copied().chain(candidates).find(|&c| unicode::is_standard(c))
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
        let reaches = [Reach::Direct, Reach::Contextual].into_iter().filter_map(|reach| self.face.substitutions(reach));
        let mut ways = reaches.flat_map(|substitutions| substitutions.making(glyph)).peekable();
        ways.peek().is_some() && ways.all(|way| !way.is_ligature())
    }

    /// Whether the name is a ligature that reads as a variant of its first part, as `T.swash_h` does.
    pub fn has_suffix_inside_ligature(&self, glyph: GlyphId) -> bool {
        let reading = self.reading(glyph);
        reading.has_underscore_in_suffix
            && !reading.text.is_empty()
            && agl::is_ligature_suffix(agl::split_suffix(self.name(glyph)).1, self.face.lists)
            && self.standard_code_point(glyph).is_none()
            && !self.is_only_an_alternate(glyph)
    }
}
