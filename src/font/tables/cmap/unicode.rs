//! Makes the two Unicode subtables, from mappings that are sorted by character.

use crate::font::GlyphId;
use crate::font::binary::Append;

type Mapping = (char, GlyphId);

/// A segment's end, start, delta and offset.
const SEGMENT_BYTES: usize = 8;
const LAST_IN_BMP: char = '\u{FFFF}';

fn is_next_character(one: &Mapping, next: &Mapping) -> bool {
    u32::from(one.0) + 1 == u32::from(next.0)
}

fn is_next_of_both(one: &Mapping, next: &Mapping) -> bool {
    is_next_character(one, next) && one.1.checked_add(1) == Some(next.1)
}

/// Consecutive characters.
struct Segment {
    start: usize,
    glyphs: Vec<GlyphId>,
    /// If its glyphs are consecutive too, a delta stands for them.
    lists_glyphs: bool,
}

fn segments(mappings: &[Mapping]) -> Vec<Segment> {
    let mut segments: Vec<Segment> = Vec::new();
    for run in mappings.chunk_by(is_next_character) {
        let (mut stretches, mut is_listing) = (run.chunk_by(is_next_of_both).peekable(), false);
        while let Some(stretch) = stretches.next() {
            // A delta saves two bytes a glyph, but cuts the list before it and after it into segments of their own.
            let cuts = usize::from(is_listing) + usize::from(stretches.peek().is_some());
            let lists_glyphs = 2 * stretch.len() <= SEGMENT_BYTES * cuts;
            let glyphs = stretch.iter().map(|&(_, glyph)| glyph);
            match segments.last_mut().filter(|_| is_listing && lists_glyphs) {
                Some(list) => list.glyphs.extend(glyphs),
                None => segments.push(Segment { start: stretch[0].0 as usize, glyphs: glyphs.collect(), lists_glyphs }),
            }
            is_listing = lists_glyphs;
        }
    }
    segments
}

/// `None` if the BMP has no mappings, or too many scattered ones for a length of 16 bits.
pub fn format_4(mappings: &[Mapping]) -> Option<Vec<u8>> {
    let in_bmp = &mappings[..mappings.partition_point(|&(c, _)| c <= LAST_IN_BMP)];
    let (before_last, last) = in_bmp.split_at(in_bmp.partition_point(|&(c, _)| c < LAST_IN_BMP));
    let mut segments = segments(before_last);
    // The closing segment must be of U+FFFF alone.
    let closing_glyph = last.first().map_or(0, |&(_, glyph)| glyph);
    segments.push(Segment { start: LAST_IN_BMP as usize, glyphs: vec![closing_glyph], lists_glyphs: false });

    let count = segments.len();
    let [mut ends, mut starts, mut deltas, mut offsets, mut listed] = [const { Vec::new() }; 5];
    for (index, Segment { start, glyphs, lists_glyphs }) in segments.into_iter().enumerate() {
        ends.push_u16(start + glyphs.len() - 1);
        starts.push_u16(start);
        deltas.push_u16(if lists_glyphs { 0 } else { usize::from(glyphs[0]).wrapping_sub(start) });
        // It counts from its own place.
        offsets.push_u16(if lists_glyphs { 2 * (count - index) + listed.len() } else { 0 });
        glyphs.iter().filter(|_| lists_glyphs).for_each(|&glyph| listed.push_u16(glyph.into()));
    }
    let (length, exponent) = (16 + SEGMENT_BYTES * count + listed.len(), count.ilog2() as usize);
    let mut header = Vec::new();
    for field in [4, length, 0, 2 * count, 2 << exponent, exponent, 2 * count - (2 << exponent)] {
        header.push_u16(field);
    }
    let fits = !in_bmp.is_empty() && length <= u16::MAX.into();
    fits.then(|| [header, ends, vec![0, 0], starts, deltas, offsets, listed].concat())
}

pub fn format_12(mappings: &[Mapping]) -> Vec<u8> {
    let groups: Vec<_> = mappings.chunk_by(is_next_of_both).collect();
    let mut table = vec![0, 12, 0, 0];
    [16 + 12 * groups.len(), 0, groups.len()].into_iter().for_each(|field| table.push_u32(field));
    for group in groups {
        let (start, glyph) = (group[0].0 as usize, group[0].1);
        [start, start + group.len() - 1, glyph.into()].into_iter().for_each(|field| table.push_u32(field));
    }
    table
}
