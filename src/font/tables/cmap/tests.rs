use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use read_fonts::FontRead;

use super::*;
use crate::font::binary::Append;

fn words(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}

fn groups(format: u16, groups: &[[u32; 3]]) -> Vec<u8> {
    let fields = [u32::from(format) << 16, 16 + 12 * groups.len() as u32, 0, groups.len() as u32];
    fields.iter().chain(groups.as_flattened()).flat_map(|value| value.to_be_bytes()).collect()
}

fn cmap(subtables: &[(u16, u16, Vec<u8>)]) -> Vec<u8> {
    let (mut table, mut offset) = (words(&[0, subtables.len() as u16]), 4 + 8 * subtables.len());
    for (platform, encoding, bytes) in subtables {
        table.extend(words(&[*platform, *encoding]));
        table.push_u32(offset);
        offset += bytes.len();
    }
    table.extend(subtables.iter().flat_map(|(.., bytes)| bytes));
    table
}

/// A by delta, B through the glyph array, and a closing segment that points nowhere.
fn format_4() -> Vec<u8> {
    words(&[4, 42, 0, 6, 0, 0, 0, 0x41, 0x42, 0xFFFF, 0, 0x41, 0x42, 0xFFFF, 0xFFC0, 0, 0, 0, 4, 0, 2])
}

#[test]
fn every_unicode_format_reads_alike() {
    let format_0 = [words(&[0, 262, 0]), vec![0; 0x41], vec![1, 2], vec![0; 189]].concat();
    let (format_6, format_10) = (words(&[6, 14, 0, 0x41, 2, 1, 2]), words(&[10, 0, 0, 24, 0, 0, 0, 0x41, 0, 2, 1, 2]));
    for subtable in [format_0, format_4(), format_6, format_10, groups(12, &[[0x40, 0x42, 0], [0xD800, 0xD800, 1]])] {
        let map = read(&cmap(&[(0, 3, subtable)]), 3).unwrap();
        assert_eq!(
            (map.mappings(), map.code_points(GlyphId(2))),
            (&[('A', GlyphId(1)), ('B', GlyphId(2))][..], &['B'][..])
        );
        assert!(map.damage.is_none() && map.bad_glyphs.is_none());
    }
}

#[test]
fn the_full_repertoire_wins_and_differences_are_counted() {
    let map =
        read(&cmap(&[(3, 0, format_4()), (3, 1, format_4()), (3, 10, groups(12, &[[0x41, 0x41, 2]]))]), 3).unwrap();
    assert_eq!((map.mappings(), &map.elsewhere[..]), (&[('A', GlyphId(2))][..], &[('B', GlyphId(2))][..]));
    assert_eq!(map.disagreements.unwrap().first, ('A', GlyphId(2), GlyphId(1)));
}

#[test]
fn subtables_that_are_not_unicode_give_no_mappings() {
    let map = read(
        &cmap(&[(1, 0, format_4()), (3, 0, format_4()), (3, 3, words(&[2])), (3, 10, groups(13, &[[0, 0x10FFFF, 1]]))]),
        3,
    )
    .unwrap();
    assert!(!map.is_unicode() && map.bad_glyphs.is_none());
    assert_eq!(map.other_subtables, ["Macintosh", "symbol", "legacy CJK", "format 13"]);
}

#[test]
fn damage_leaves_what_can_be_read() {
    let whole = cmap(&[(3, 10, groups(12, &[[0x41, u32::MAX, 1], [0x30, 0x30, 1]]))]);
    let map = read(&whole[..whole.len() - 1], 3).unwrap();
    assert_eq!(
        (map.mappings(), map.bad_glyphs.unwrap().first),
        (&[('A', GlyphId(1)), ('B', GlyphId(2))][..], crate::font::BadEntry { code: 0x43, glyph: 3, subtable: None })
    );
    assert_eq!(map.damage.unwrap(), "cmap subtable (3,10) is cut short");
}

#[test]
fn overlapping_ranges_meet_the_limit() {
    let error = read(&cmap(&[(3, 10, groups(12, &[[0, 0xFFFD, 1]; 100]))]), 0xFFFF).unwrap_err();
    assert!(error.to_string().contains("cmap entries"));
}

#[test]
fn writing_keeps_variation_sequences_and_other_subtables() {
    let format_14 =
        b"\0\x0E\0\0\0\x26\0\0\0\x01\0\xFE\0\0\0\0\x15\0\0\0\x1D\0\0\0\x01\0\0\x41\0\0\0\0\x01\0\0\x42\0\x01".to_vec();
    let old = cmap(&[(0, 5, format_14), (3, 0, format_4())]);
    let wanted = crate::font::NewCmap { mappings: vec![('A', GlyphId(1)), ('😀', GlyphId(2))], ..Default::default() };
    let new = write(&old, &read(&old, 3).unwrap(), &wanted).unwrap();
    let map = read(&new, 3).unwrap();
    assert_eq!(map.mappings(), [('A', GlyphId(1)), ('😀', GlyphId(2))]);
    assert_eq!(
        map.variation_sequences.iter().map(|s| (s.base, s.glyph)).collect::<Vec<_>>(),
        [('A', None), ('B', Some(GlyphId(1)))]
    );
    assert_eq!(other_subtables(&new, &wanted).unwrap(), other_subtables(&old, &wanted).unwrap());
}

#[test]
fn writing_keeps_unknown_platforms_and_formats_byte_for_byte() {
    let (macintosh, unknown_format) = (words(&[6, 12, 5, 0x41, 1, 2]), words(&[99, 0, 0, 10, 7]));
    let old = cmap(&[(1, 0, macintosh.clone()), (9, 9, unknown_format.clone())]);
    let wanted = crate::font::NewCmap { mappings: vec![('A', GlyphId(1))], ..Default::default() };
    let new = write(&old, &read(&old, 3).unwrap(), &wanted).unwrap();
    assert_eq!(other_subtables(&new, &wanted).unwrap(), [((1, 0), &*macintosh), ((9, 9), &*unknown_format)]);
}

#[test]
fn segments_do_not_overlap_at_the_end_of_the_bmp() {
    for glyphs in [[1, 2].map(GlyphId), [2, 1].map(GlyphId)] {
        let mappings = [('\u{FFFE}', glyphs[0]), ('\u{FFFF}', glyphs[1])];
        let subtable = unicode::UnicodeSubtables::new(&mappings).unwrap().format_4.unwrap();
        assert_eq!(subtable[14..24], words(&[0xFFFE, 0xFFFF, 0, 0xFFFE, 0xFFFF]));
        assert_eq!(read(&cmap(&[(3, 1, subtable)]), 3).unwrap().mappings(), mappings);
    }
}

/// Runs of characters, with glyphs that are consecutive or not. Some end at U+FFFF, or cross it.
fn mappings() -> impl Strategy<Value = Vec<(char, GlyphId)>> {
    let start = prop_oneof![0u32..200, 0xD7F0u32..0xE010, 0xFFF0u32..0x10010];
    proptest::collection::vec((start, 1u16..24, 1u16..65_000, 0u16..3), 1..30).prop_map(|runs| {
        let each = runs.into_iter().flat_map(|(start, length, glyph, step)| {
            (0..length).filter_map(move |at| Some((char::from_u32(start + u32::from(at))?, GlyphId(glyph + at * step))))
        });
        each.chain([('a', GlyphId(1))]).collect::<std::collections::BTreeMap<_, _>>().into_iter().collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn read_fonts_finds_what_was_written(mappings in mappings()) {
        let wanted = crate::font::NewCmap { mappings: mappings.clone(), ..Default::default() };
        let bytes = write(&[], &CharMap::default(), &wanted).unwrap();
        let cmap = read_fonts::tables::cmap::Cmap::read(bytes.as_slice().into()).unwrap();
        let is_in_bmp = mappings.iter().all(|&(c, _)| c <= '\u{FFFF}');
        prop_assert_eq!(cmap.encoding_records().len(), if is_in_bmp { 2 } else { 4 });
        for record in cmap.encoding_records() {
            let subtable = record.subtable(cmap.offset_data()).unwrap();
            let found = subtable.iter().map(|(c, glyph)| (c, glyph.to_u32())).filter(|&(_, glyph)| glyph > 0);
            let held = mappings.iter().filter(|&&(c, _)| subtable.format() == 12 || c <= '\u{FFFF}');
            prop_assert!(found.eq(held.map(|&(c, glyph)| (c.into(), glyph.into()))));
        }
    }
}

#[test]
fn format_4_lists_glyphs_only_where_that_is_smaller_and_has_its_limit() {
    let length = |glyphs: &[u16]| {
        let mappings: Vec<_> = ('A'..).zip(glyphs.iter().copied().map(GlyphId)).collect();
        unicode::UnicodeSubtables::new(&mappings).unwrap().format_4.unwrap().len()
    };
    let ordered: Vec<_> = (10..30).collect();
    assert_eq!([length(&ordered), length(&[3, 1, 2]), length(&[&[3, 1], &*ordered, &[5]].concat())], [32, 38, 52]);
    let scattered = |count| ('\u{100}'..).step_by(2).take(count).map(|c| (c, GlyphId(1))).collect::<Vec<_>>();
    assert!(fits_format_4(&scattered(8188)) && !fits_format_4(&scattered(8189)));
}
