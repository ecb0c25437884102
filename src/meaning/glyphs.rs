//! Each name of a face, read once and held against its glyph's code points.

use std::cell::OnceCell;
use std::hash::BuildHasher;
use std::rc::Rc;

use foldhash::fast::RandomState;
use hashbrown::hash_table::{Entry, HashTable};

use super::agreement::{self, Agreement};
use super::{Meanings, Policy};
use crate::agl::{self, Form, Lists, NearMiss, spelling};
use crate::font::{Face, GlyphId, Reach};
use crate::unicode::{self, Text};

#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub text: Text,
    pub agreement: Agreement,
    /// One bit for each [`Form`] among the parts.
    forms: u8,
    pub has_suffix: bool,
    pub has_several_parts: bool,
    pub has_illegal_byte: bool,
    pub has_u_for_bmp: bool,
    /// An unmapped part is a prefix and hex digits; whether that is a fault depends on the code points too.
    pub(super) has_near_miss: bool,
    pub is_housekeeping: bool,
    /// An earlier glyph has the same name.
    pub is_duplicate: bool,
    /// Any other glyph has the same name.
    pub is_shared: bool,
}

impl Reading {
    pub fn of_name(name: &[u8], lists: Lists) -> Self {
        let shape = spelling::Shape::of(name);
        let base = if shape.has_period() { agl::split_suffix(name).0 } else { name };
        let mut reading =
            Self { has_suffix: shape.has_period(), has_illegal_byte: shape.has_illegal_byte(), ..Self::default() };
        let mut read = |part| {
            let form = agl::read_part(part, lists, &mut reading.text);
            reading.has_near_miss |= form == Form::Unmapped && NearMiss::has_shape(part);
            reading.has_several_parts = reading.forms != 0;
            reading.forms |= 1 << form as u8;
            reading.has_u_for_bmp |= form == Form::U && reading.text.last() <= Some(&'\u{FFFF}');
        };
        if shape.has_underscore() {
            agl::parts(base).for_each(read)
        } else {
            read(base)
        }
        reading.is_housekeeping = reading.text.is_empty() && spelling::is_housekeeping(name);
        reading
    }

    pub fn has(&self, form: Form) -> bool {
        self.forms & 1 << form as u8 != 0
    }

    /// Every part has text.
    pub fn is_complete(&self) -> bool {
        !self.has(Form::Unmapped)
    }

    /// Some parts have text and others none.
    pub fn is_partial(&self) -> bool {
        !self.is_complete() && !self.text.is_empty()
    }

    /// Every part is a `uni` or `u` name.
    pub fn is_hex(&self) -> bool {
        self.forms & !(1 << Form::Uni as u8 | 1 << Form::U as u8) == 0
    }

    pub fn is_plain(&self) -> bool {
        !self.has_suffix && !self.has_several_parts
    }

    pub fn character(&self) -> Option<char> {
        if let [c] = self.text[..] { Some(c) } else { None }
    }

    /// The name says one thing and the cmap another, and either could be the wrong one.
    pub fn contradicts_cmap(&self) -> bool {
        matches!(self.agreement, Agreement::Variant | Agreement::Mismatch)
            && self.is_complete()
            && !self.has(Form::Private)
    }
}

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
        let name = self.name(glyph);
        !name.is_empty() && (!self.reading(glyph).is_shared || self.owner(name) == Some(glyph))
    }

    pub fn standard_code_point(&self, glyph: GlyphId) -> Option<char> {
        self.code_points(glyph).iter().copied().find(|&c| unicode::is_standard(c))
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
        reading.has_suffix
            && !reading.text.is_empty()
            && agl::is_ligature_suffix(agl::split_suffix(self.name(glyph)).1, self.face.lists)
            && self.standard_code_point(glyph).is_none()
            && !self.is_only_an_alternate(glyph)
    }
}
