//! Each name of a face, read once and held against its glyph's code points.

use std::collections::hash_map::Entry;

use foldhash::{HashMap, HashMapExt};

use super::agreement::{self, Agreement};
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
    pub is_housekeeping: bool,
    /// An earlier glyph has the same name.
    pub is_duplicate: bool,
}

impl Reading {
    pub fn of_name(name: &[u8], lists: Lists) -> Self {
        let (base, suffix) = agl::split_suffix(name);
        let mut reading = Self {
            has_suffix: !suffix.is_empty(),
            has_illegal_byte: spelling::has_illegal_byte(name),
            ..Self::default()
        };
        for part in agl::parts(base) {
            let form = agl::read_part(part, lists, &mut reading.text);
            reading.has_several_parts = reading.forms != 0;
            reading.forms |= 1 << form as u8;
            reading.has_u_for_bmp |= form == Form::U && reading.text.last() <= Some(&'\u{FFFF}');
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
    owners: HashMap<&'a [u8], GlyphId>,
}

impl<'a> Glyphs<'a> {
    pub fn new(face: &'a Face) -> Self {
        let named = if face.names().is_blank() { 0 } else { face.glyph_count() };
        let mut glyphs =
            Self { face, readings: Vec::with_capacity(face.glyph_count()), owners: HashMap::with_capacity(named) };
        for glyph in face.names().ids() {
            let name = face.names().get(glyph);
            let mut reading = Reading::of_name(name, face.lists);
            reading.agreement = agreement::of(name, &reading, face.cmap.code_points(glyph), &face.cmap);
            match (!name.is_empty()).then(|| glyphs.owners.entry(name)) {
                Some(Entry::Vacant(entry)) => {
                    entry.insert(glyph);
                }
                Some(Entry::Occupied(mut entry)) => {
                    reading.is_duplicate = true;
                    if reading.agreement.rank() > glyphs.readings[usize::from(*entry.get())].agreement.rank() {
                        entry.insert(glyph);
                    }
                }
                None => {}
            }
            glyphs.readings.push(reading);
        }
        glyphs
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
        self.owners.get(name).copied()
    }

    pub fn owns_its_name(&self, glyph: GlyphId) -> bool {
        self.owner(self.name(glyph)) == Some(glyph)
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
        if self.reading(glyph).is_complete() {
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
