//! The text that a PDF reader gets from one name, and all else that can be seen in the name, read once.

use super::agreement::{Agreement, is_private_only};
use super::presentation_forms;
use crate::agl::decode_1998::double_mapping;
use crate::agl::{self, Form, Lists, NearMiss, spelling};
use crate::font::{CharMap, Face, GlyphId};
use crate::unicode::compare::equivalent;
use crate::unicode::{self, Database, Text, composed, is_standard, is_variation_selector, scripts};

#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub text: Text,
    pub agreement: Agreement,
    /// One bit for each [`Form`] among the parts.
    pub(super) forms: u8,
    pub has_suffix: bool,
    pub has_underscore_in_suffix: bool,
    /// The suffix seems to hold the rest of a ligature, as in `T.swash_h`.
    pub(super) has_ligature_suffix: bool,
    pub has_several_parts: bool,
    pub has_illegal_byte: bool,
    /// Has an illegal byte or start, or is longer than 31 bytes.
    pub is_misspelled: bool,
    /// Has a part such as `u0041`, which old software reads only as `uni0041`.
    pub has_u_for_bmp: bool,
    /// A part without text looks like a `uni` or `u` name: `uni04f6`, but also `uniface`. The code points tell which.
    pub has_near_miss: bool,
    /// A name without text that font tools rely on, such as `.null`.
    pub is_housekeeping: bool,
    /// The text is only the private-use or unassigned code point that the glyph is kept at, as in `uniFFF4` at U+FFF4.
    pub(super) is_own_free_slot: bool,
    /// An earlier glyph has the same name.
    pub is_duplicate: bool,
    /// Any other glyph has the same name.
    pub is_shared: bool,
    pub is_empty: bool,
}

impl Reading {
    /// A name as it would read on a glyph of this face.
    pub fn of_glyph(face: &Face, glyph: GlyphId, name: &[u8], unicode: &Database) -> Self {
        let mut reading = Self::of_name(name, face.lists);
        reading.agreement = agreement(face, glyph, name, &reading, unicode);
        let is_free = |c| unicode.is_private_or_unassigned(c) && face.cmap.code_points(glyph).contains(&c);
        reading.is_own_free_slot = reading.character().is_some_and(is_free);
        reading
    }

    pub fn of_name(name: &[u8], lists: Lists) -> Self {
        let bytes = spelling::ByteKinds::of(name);
        let (base, suffix) = if bytes.has_period() { agl::split_suffix(name) } else { (name, &[][..]) };
        let mut reading = Self {
            is_empty: name.is_empty(),
            has_suffix: bytes.has_period(),
            has_underscore_in_suffix: bytes.has_underscore() && suffix.contains(&b'_'),
            has_ligature_suffix: bytes.has_underscore() && agl::is_ligature_suffix(suffix, lists),
            has_illegal_byte: bytes.has_illegal_byte(),
            is_misspelled: bytes.has_illegal_byte()
                || spelling::has_illegal_start(name)
                || name.len() > spelling::OLD_MAX_LENGTH,
            ..Self::default()
        };
        let mut read = |part| {
            let form = agl::read_part(part, lists, &mut reading.text);
            reading.has_near_miss |= form == Form::Unmapped && NearMiss::has_shape(part);
            reading.has_several_parts = reading.forms != 0;
            reading.forms |= 1 << form as u8;
            reading.has_u_for_bmp |= form == Form::U && reading.text.last() <= Some(&'\u{FFFF}');
        };
        if bytes.has_underscore() {
            agl::parts(base).for_each(read)
        } else {
            read(base)
        }
        reading.is_housekeeping = reading.text.is_empty() && spelling::is_housekeeping(name);
        reading
    }

    /// A copy that says nothing about other glyphs with the same name.
    pub(super) fn as_if_unique(&self) -> Self {
        Self { text: Text::from_slice(&self.text), is_duplicate: false, is_shared: false, ..*self }
    }

    pub fn has(&self, form: Form) -> bool {
        self.forms & 1 << form as u8 != 0
    }

    /// Every part has text.
    pub fn is_complete(&self) -> bool {
        !self.has(Form::Unmapped)
    }

    /// Every part has text, and none of it is private use.
    pub fn has_sound_text(&self) -> bool {
        self.is_complete() && !self.is_own_free_slot && !self.text.iter().any(|&c| unicode::is_private(c))
    }

    /// A `uni` or `u` name for private use.
    pub fn is_private_hex(&self) -> bool {
        self.is_hex() && !self.has_sound_text()
    }

    /// Some parts have text and others none, as in `medial_u`.
    pub fn is_partial(&self) -> bool {
        !self.is_complete() && !self.text.is_empty()
    }

    /// Every part is a `uni` or `u` name.
    pub fn is_hex(&self) -> bool {
        self.forms & !(1 << Form::Uni as u8 | 1 << Form::U as u8) == 0
    }

    /// One part and no suffix.
    pub fn is_plain(&self) -> bool {
        !self.has_suffix && !self.has_several_parts
    }

    /// A plain name for one of the glyph's code points, as most are. Private use is never plainly right.
    pub fn is_plainly_right(&self) -> bool {
        self.agreement == Agreement::Same && self.is_plain() && self.has_sound_text()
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

fn agreement(face: &Face, glyph: GlyphId, name: &[u8], reading: &Reading, unicode: &Database) -> Agreement {
    let (cmap, code_points, character) = (&*face.cmap, face.cmap.code_points(glyph), reading.character());
    if character.is_some_and(|c| is_radical_for_ideograph(c, code_points)) {
        return Agreement::Radical;
    } else if character.is_some_and(|c| code_points.contains(&c)) {
        return Agreement::Same;
    }
    let mut standard = code_points.iter().filter(|&&c| unicode.is_meaningful(c));
    if standard.clone().next().is_some() {
        let has_dropped_value = |values: [char; 2]| values.iter().any(|&c| is_standard(c) && code_points.contains(&c));
        let adds_selector =
            || matches!(reading.text[..], [c, next] if is_variation_selector(next) && code_points.contains(&c));
        let is_typed_as_named =
            |&c: &char| reading.is_complete() && presentation_forms::is_typed_as(face, glyph, c, &reading.text);
        let mut first_few = standard.clone().take(8);
        let other_text = if reading.has_suffix { Agreement::Variant } else { Agreement::Mismatch };
        return match character {
            _ if reading.text.is_empty() => Agreement::Opaque,
            _ if double_mapping(name).is_some_and(has_dropped_value) => Agreement::DroppedValue,
            None if adds_selector() => Agreement::Equivalent,
            _ if !standard.any(|&c| equivalent(&reading.text, &[c])) => {
                if first_few.any(is_typed_as_named) {
                    Agreement::Decomposition
                } else {
                    other_text
                }
            }
            Some(c) if is_lacking_composed_form(c, reading, code_points, cmap) => Agreement::Composed,
            Some(_) => Agreement::Equivalent,
            None => Agreement::Decomposition,
        };
    }
    // An icon at U+E000 may be called `asterisk`, but `uni2117` there claims to be U+2117.
    let claim =
        character.filter(|_| reading.is_plain() && cmap.is_unicode() && (code_points.is_empty() || reading.is_hex()));
    match claim {
        Some(c) if unicode.is_private_or_unassigned(c) && is_private_only(code_points, unicode) => Agreement::Mismatch,
        Some(c) if is_standard(c) && cmap.glyph(c).is_some() => Agreement::Shadowed,
        // A damaged cmap may have the character in the part that could not be read.
        Some(c) if is_standard(c) && cmap.damage.is_none() => Agreement::Missing,
        _ => Agreement::Silent,
    }
}

/// The glyph need not be mapped from the radical too, if the radical is a form of its ideograph.
fn is_radical_for_ideograph(named: char, code_points: &[char]) -> bool {
    let is_its_ideograph = |c| scripts::is_han_ideograph(c) && equivalent(&[named], &[c]);
    scripts::is_piece_of_ideograph(named)
        && match code_points.contains(&named) {
            true => code_points.iter().any(|&c| scripts::is_han_ideograph(c)),
            false => code_points.iter().any(|&c| is_its_ideograph(c)),
        }
}

fn is_lacking_composed_form(named: char, reading: &Reading, code_points: &[char], cmap: &CharMap) -> bool {
    reading.is_plain()
        && cmap.glyph(named).is_none()
        && cmap.damage.is_none()
        && code_points.iter().any(|&c| composed(&[c])[..] == [named])
}
