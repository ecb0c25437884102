//! Gives a CFF table new names: new strings, charset and Top DICT in front of its other structures.

use std::ops::Range;

use foldhash::HashMap;
use read_fonts::ps::Sid;

use super::dict::{self, operator};
use super::structures::Structures;
use super::{charset, index, string};
use crate::font::binary::unsigned;
use crate::font::{Error, GlyphId, Names, Result};
use crate::text::grouped;

const STANDARD_STRINGS: usize = 391;
/// String ids end at 64,999 (section 10).
const MAX_STRINGS: usize = 65_000;

/// The new String INDEX, which holds only what is used.
struct Strings<'a> {
    ids: HashMap<&'a [u8], usize>,
    custom: Vec<&'a [u8]>,
}

impl<'a> Strings<'a> {
    fn new() -> Self {
        let standard = (0..).map_while(|sid| Sid::new(sid).resolve_standard().ok());
        Self { ids: standard.zip(0..).collect(), custom: Vec::new() }
    }

    fn id(&mut self, string: &'a [u8]) -> usize {
        *self.ids.entry(string).or_insert_with(|| {
            self.custom.push(string);
            STANDARD_STRINGS + self.custom.len() - 1
        })
    }
}

/// Empty for an id that has no string.
fn old_string<'a>(structures: &Structures<'a>, sid: Option<usize>) -> &'a [u8] {
    sid.and_then(|sid| string(&structures.strings, sid.try_into().ok()?)).unwrap_or_default()
}

/// Each supplement's code, and the glyph that it names or else its string.
fn supplements<'a>(cff: &'a [u8], structures: &Structures<'a>) -> Vec<(u8, std::result::Result<GlyphId, &'a [u8]>)> {
    let target = |sid: usize| {
        let glyph = structures.charset.sids.iter().position(|&own| usize::from(own) == sid);
        glyph.map(|glyph| GlyphId(glyph as u16)).ok_or_else(|| old_string(structures, Some(sid)))
    };
    cff[structures.supplements.clone()].chunks_exact(3).map(|entry| (entry[0], target(unsigned(&entry[1..])))).collect()
}

fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}

/// The old charset's bytes, if they can be cut out without disturbing anything else.
fn removable_charset(structures: &Structures) -> Range<usize> {
    let start = structures.top.offset(operator::CHARSET).unwrap_or(0);
    let span = start..start + structures.charset.stored_bytes;
    let is_whole = structures.charset.sids.len() == structures.charstrings.count();
    let stands_alone = start >= structures.body && structures.pieces.iter().all(|piece| !overlap(piece, &span));
    if is_whole && stands_alone && structures.charstrings.count() > 1 { span } else { structures.body..structures.body }
}

pub fn write<'a>(cff: &'a [u8], names: &'a Names) -> Result<Vec<u8>> {
    let structures = Structures::new(cff)?;
    // The supplements are overwritten in place, so they must overlap nothing but the encoding.
    let supplements_overlap =
        structures.pieces.iter().filter(|piece| overlap(piece, &structures.supplements)).count() > 1;
    let overlaps_front = structures.pieces.iter().any(|piece| piece.start < structures.body);
    if structures.font_count != 1 || supplements_overlap || overlaps_front {
        return Err(Error::Refused("the CFF table holds several fonts, or its structures overlap".into()));
    }
    if names.count() > 0 && names.get(GlyphId::NOTDEF) != b".notdef" {
        return Err(Error::Refused("glyph 0 of a CFF font is always .notdef".into()));
    }
    let mut strings = Strings::new();
    strings.ids.reserve(names.count());
    let sids: Vec<u16> = names.iter().map(|name| strings.id(name) as u16).collect();
    let supplement_ids: Vec<usize> = supplements(cff, &structures)
        .into_iter()
        .map(|(_, target)| strings.id(target.map_or_else(|string| string, |glyph| names.get(glyph))))
        .collect();

    let removed = removable_charset(&structures);
    let new_charset = charset::write(&sids);
    let moved = |front: usize, at: usize| {
        front + at.saturating_sub(structures.body) - if at >= removed.end { removed.len() } else { 0 }
    };
    // `front` is the size of everything before the old body, and the charset ends there.
    let top_index = |front: usize, strings: &mut Strings<'a>| {
        let mut top = Vec::new();
        for entry in &structures.top.entries {
            let mut push = |operands: &[usize]| dict::push_entry(&mut top, entry.operator, operands);
            match (entry.operator, &entry.operands[..]) {
                (operator::CHARSET, _) => {}
                (operator::CHARSTRINGS, &[.., Some(at)]) | (operator::ENCODING, &[.., Some(at @ 2..)]) => {
                    push(&[moved(front, at)])
                }
                (operator::PRIVATE, &[Some(0), _]) => push(&[0, front]),
                (operator::PRIVATE, &[Some(size), Some(at)]) => push(&[size, moved(front, at)]),
                (takes, _) if operator::takes_string(takes) => {
                    push(&[strings.id(old_string(&structures, entry.last_operand()))])
                }
                _ => top.extend_from_slice(entry.bytes),
            }
        }
        dict::push_entry(&mut top, operator::CHARSET, &[front.saturating_sub(new_charset.len())]);
        index::write(&[&top])
    };
    let top_size = top_index(removed.len(), &mut strings).len();
    let custom = strings.custom.len();
    if STANDARD_STRINGS + custom > MAX_STRINGS {
        let (needed, room) = (grouped(custom), grouped(MAX_STRINGS - STANDARD_STRINGS));
        return Err(Error::Refused(format!(
            "too many names: the result needs {needed} strings of its own, and CFF holds {room}"
        )));
    }
    let string_index = index::write(&strings.custom);
    let after_top = [&string_index, structures.global_subrs.bytes, &new_charset].concat();
    let front = structures.start.len() + top_size + after_top.len();
    let body = [&cff[structures.body..removed.start], &cff[removed.end..]];
    let mut out = [structures.start, &top_index(front, &mut strings), &after_top, body[0], body[1]].concat();
    for (entry, sid) in structures.supplements.clone().step_by(3).zip(supplement_ids) {
        let at = moved(front, entry) + 1;
        out[at..at + 2].copy_from_slice(&(sid as u16).to_be_bytes());
    }
    Ok(out)
}

/// Whether two tables have the same outlines, hints, encoding and Top DICT, wherever those lie.
pub fn same_but_for_names(old: &[u8], new: &[u8]) -> Result<bool> {
    let [before, after] = [Structures::new(old)?, Structures::new(new)?];
    let codes = |cff, structures| supplements(cff, structures).into_iter();
    // A supplement that named no glyph may come to name one.
    let same_supplements = before.supplements.len() == after.supplements.len()
        && codes(old, &before).zip(codes(new, &after)).all(|(was, is)| was == is || was.0 == is.0 && was.1.is_err());
    Ok(same_supplements && contents(&before) == contents(&after))
}

fn contents<'a>(structures: &Structures<'a>) -> Vec<(u16, &'a [u8])> {
    let entries = structures.top.entries.iter().filter_map(|entry| match entry.operator {
        operator::CHARSET | operator::CHARSTRINGS | operator::PRIVATE => None,
        operator::ENCODING if entry.last_operand() >= Some(2) => None,
        takes if operator::takes_string(takes) => Some((takes, old_string(structures, entry.last_operand()))),
        other => Some((other, entry.bytes)),
    });
    let structures = [
        structures.start,
        structures.global_subrs.bytes,
        structures.charstrings.bytes,
        structures.private,
        structures.local_subrs.bytes,
        structures.encoding,
    ];
    entries.chain(structures.map(|bytes| (u16::MAX, bytes))).collect()
}
