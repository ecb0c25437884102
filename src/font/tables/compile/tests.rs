use read_fonts::FontRead;
use read_fonts::tables::gdef::Gdef;

use super::*;
use crate::font::layout::{Chained, Filter, GlyphClass, GlyphSet, Rules};
use crate::font::tables::gsub::{contexts, substitutions};
use crate::font::{Error, Feature, GlyphId, Limit};

/// All the lookups are in `calt`.
fn compile(lookups: impl IntoIterator<Item = Rules>) -> Result<Vec<u8>> {
    let lookups: Vec<_> = lookups.into_iter().map(|rules| Lookup { filter: Filter::default(), rules }).collect();
    let features = [((Feature(*b"calt"), Some(*b"DFLT")), (0..lookups.len() as u16).collect())].into();
    gsub(&Layout { lookups, features, ..Layout::default() })
}

fn substitution_count(lookups: impl IntoIterator<Item = Rules>) -> usize {
    substitutions(&compile(lookups).unwrap(), 0xFFFF).unwrap().all().count()
}

fn ids<C: FromIterator<GlyphId>>(numbers: impl IntoIterator<Item = u16>) -> C {
    numbers.into_iter().map(GlyphId).collect()
}

fn replace(inputs: Vec<u16>, outputs: Vec<u16>) -> Rules {
    Rules::Replace([(ids(inputs), ids(outputs))].into())
}

fn chained(input: Vec<GlyphSet>) -> Chained {
    Chained { before: Vec::new(), input, after: Vec::new(), calls: vec![(0, 0)] }
}

/// Each rule shares a class with the next.
fn rules_with_classes(glyphs: std::ops::Range<u16>) -> Rules {
    Rules::Chained(glyphs.map(|glyph| chained(vec![ids([0, glyph]), ids([0, glyph + 1])])).collect())
}

#[test]
fn a_lookup_of_more_than_64_kb_is_split() {
    let one_ligature_set = (2..20_002).map(|glyph| (ids([1, glyph]), ids([glyph + 1])));
    assert_eq!(substitution_count([Rules::Replace(one_ligature_set.collect())]), 20_000);
    let singles = (1..40_001).map(|glyph| (ids([glyph]), ids([glyph + 1])));
    assert_eq!(substitution_count([Rules::Replace(singles.collect())]), 40_000);
}

#[test]
fn thousands_of_lookups_and_subtables_fit() {
    assert_eq!(substitution_count((1..=3000).map(|glyph| replace(vec![glyph], vec![glyph + 1]))), 3000);
    let table = compile([rules_with_classes(1..4001), rules_with_classes(4001..8001)]).unwrap();
    assert_eq!(contexts(&table, &|_| true).unwrap().len(), 8000);
}

#[test]
fn what_overflows_an_offset_or_a_count_is_refused() {
    let every_other = |first| ids((first..u16::MAX).step_by(2));
    for rules in [
        rules_with_classes(1..7000),
        Rules::Chained(vec![chained(vec![every_other(0), every_other(1)])]),
        Rules::Chained(vec![chained(vec![ids([1]); 0x1_0000])]),
        replace(vec![1; 0x1_0000], vec![2]),
        replace(vec![1], vec![2; 0x1_0000]),
    ] {
        assert!(matches!(compile([rules]), Err(Error::Limit(Limit::GsubSize))));
    }
    assert!(compile([replace(vec![1; 0xFFFF], vec![2])]).is_ok());
}

#[test]
fn mark_sets_fit_beside_a_class_definition_of_more_than_64_kb() {
    let classes = GlyphId::all(0xFFFF).zip([GlyphClass::Base, GlyphClass::Mark].into_iter().cycle()).collect();
    let layout = Layout { classes, mark_sets: vec![ids([1, 3])], ..Layout::default() };
    let bytes = gdef(&layout).unwrap().unwrap();
    let table = Gdef::read(bytes.as_slice().into()).unwrap();
    assert_eq!(table.glyph_class_def().unwrap().unwrap().iter().filter(|&(_, class)| class == 3).count(), 32_767);
    assert_eq!(table.mark_glyph_sets_def().unwrap().unwrap().coverages().get(0).unwrap().population(), 2);
}
