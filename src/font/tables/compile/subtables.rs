//! One lookup's rules as subtables, each small enough for its own 16-bit offsets.

use std::cmp::Reverse as Descending;
use std::collections::BTreeMap;

use write_fonts::tables::gsub::{
    AlternateSet, AlternateSubstFormat1, Ligature, LigatureSet, LigatureSubstFormat1, MultipleSubstFormat1,
    ReverseChainSingleSubstFormat1, Sequence, SingleSubstFormat2,
};
use write_fonts::tables::layout::{
    ChainedSequenceContext, ChainedSequenceRule, ChainedSequenceRuleSet, CoverageTable, SequenceLookupRecord,
};
use write_fonts::types::GlyphId16;

use super::dump;
use crate::font::layout::{Chained, GlyphSet, Reverse, Rules};
use crate::font::{GlyphId, Result};

/// The glyph ids and offsets that one subtable may hold, two bytes each.
const WORDS_IN_A_SUBTABLE: usize = 24_000;
/// What a rule takes besides its glyphs.
const WORDS_FOR_A_RULE: usize = 8;

type Replacement<'a> = (&'a Vec<GlyphId>, &'a Vec<GlyphId>);

/// The lookup's type, and the bytes of each subtable.
pub(super) fn of(rules: &Rules) -> Result<(usize, Vec<Vec<u8>>)> {
    Ok(match rules {
        Rules::Replace(map) => replacements(map.iter().collect())?,
        Rules::Alternates(map) => {
            let rules: Vec<_> = map.iter().collect();
            (3, in_chunks(&rules, |(_, choices)| choices.len(), alternates)?)
        }
        Rules::Chained(rules) => (6, chained(rules)?),
        Rules::Reverse(rules) => (8, rules.iter().map(reverse).collect::<Result<_>>()?),
    })
}

fn in_chunks<T>(
    rules: &[T],
    glyph_count: impl Fn(&T) -> usize,
    subtable: impl Fn(&[T]) -> Result<Vec<u8>>,
) -> Result<Vec<Vec<u8>>> {
    let (mut subtables, mut start, mut words) = (Vec::new(), 0, 0);
    for (index, rule) in rules.iter().enumerate() {
        words += WORDS_FOR_A_RULE + glyph_count(rule);
        if words > WORDS_IN_A_SUBTABLE || index + 1 == rules.len() {
            subtables.push(subtable(&rules[start..=index])?);
            (start, words) = (index + 1, 0);
        }
    }
    Ok(subtables)
}

fn ids(glyphs: &[GlyphId]) -> Vec<GlyphId16> {
    glyphs.iter().copied().map(GlyphId16::new).collect()
}

pub(super) fn coverage(glyphs: impl Iterator<Item = GlyphId>) -> CoverageTable {
    glyphs.map(GlyphId16::new).collect()
}

fn coverages<'a>(sets: impl Iterator<Item = &'a GlyphSet>) -> Vec<CoverageTable> {
    sets.map(|set| coverage(set.iter().copied())).collect()
}

fn first_inputs(rules: &[Replacement]) -> CoverageTable {
    coverage(rules.iter().map(|(inputs, _)| inputs[0]))
}

fn replacements(mut rules: Vec<Replacement>) -> Result<(usize, Vec<Vec<u8>>)> {
    let glyph_count = |(inputs, outputs): &Replacement| inputs.len() + outputs.len();
    if rules.iter().any(|(inputs, _)| inputs.len() > 1) {
        // A shaper takes the first ligature that matches.
        rules.sort_by_key(|(inputs, _)| (inputs[0], Descending(inputs.len())));
        Ok((4, in_chunks(&rules, glyph_count, ligatures)?))
    } else if rules.iter().any(|(_, outputs)| outputs.len() != 1) {
        Ok((2, in_chunks(&rules, glyph_count, splits)?))
    } else {
        Ok((1, in_chunks(&rules, glyph_count, singles)?))
    }
}

fn singles(rules: &[Replacement]) -> Result<Vec<u8>> {
    dump(&SingleSubstFormat2::new(first_inputs(rules), rules.iter().flat_map(|(_, outputs)| ids(outputs)).collect()))
}

fn splits(rules: &[Replacement]) -> Result<Vec<u8>> {
    let sequences = rules.iter().map(|(_, outputs)| Sequence::new(ids(outputs)));
    dump(&MultipleSubstFormat1::new(first_inputs(rules), sequences.collect()))
}

fn ligatures(rules: &[Replacement]) -> Result<Vec<u8>> {
    let ligature = |(inputs, outputs): &Replacement| Ligature::new(GlyphId16::new(outputs[0]), ids(&inputs[1..]));
    let sets = rules.chunk_by(|(one, _), (next, _)| one[0] == next[0]);
    let sets = sets.map(|set| LigatureSet::new(set.iter().map(ligature).collect()));
    dump(&LigatureSubstFormat1::new(first_inputs(rules), sets.collect()))
}

fn alternates(rules: &[(&GlyphId, &Vec<GlyphId>)]) -> Result<Vec<u8>> {
    let sets = rules.iter().map(|(_, choices)| AlternateSet::new(ids(choices)));
    dump(&AlternateSubstFormat1::new(coverage(rules.iter().map(|(glyph, _)| **glyph)), sets.collect()))
}

fn places(rule: &Chained) -> impl Iterator<Item = &GlyphSet> {
    rule.before.iter().chain(&rule.input).chain(&rule.after)
}

/// Rules of single glyphs share subtables, as the fonts with most rules need. Any other has one to itself.
fn chained(rules: &[Chained]) -> Result<Vec<Vec<u8>>> {
    let has_no_class = |rule: &Chained| places(rule).all(|set| set.len() == 1);
    let mut subtables = Vec::new();
    for run in rules.chunk_by(|one, next| has_no_class(one) && has_no_class(next)) {
        match has_no_class(&run[0]) {
            true => subtables.extend(in_chunks(run, |rule| places(rule).count() + 2 * rule.calls.len(), by_glyph)?),
            false => subtables.push(by_coverage(&run[0])?),
        }
    }
    Ok(subtables)
}

fn calls(rule: &Chained) -> Vec<SequenceLookupRecord> {
    rule.calls.iter().map(|&(place, lookup)| SequenceLookupRecord::new(place, lookup)).collect()
}

fn by_glyph(rules: &[Chained]) -> Result<Vec<u8>> {
    let glyph = |set: &GlyphSet| GlyphId16::new(set[0]);
    let mut by_first = BTreeMap::<GlyphId, Vec<_>>::new();
    for rule in rules {
        by_first.entry(rule.input[0][0]).or_default().push(ChainedSequenceRule::new(
            rule.before.iter().rev().map(glyph).collect(),
            rule.input[1..].iter().map(glyph).collect(),
            rule.after.iter().map(glyph).collect(),
            calls(rule),
        ));
    }
    let covered = coverage(by_first.keys().copied());
    let sets = by_first.into_values().map(|rules| Some(ChainedSequenceRuleSet::new(rules)));
    dump(&ChainedSequenceContext::format_1(covered, sets.collect()))
}

fn by_coverage(rule: &Chained) -> Result<Vec<u8>> {
    let (before, after) = (coverages(rule.before.iter().rev()), coverages(rule.after.iter()));
    dump(&ChainedSequenceContext::format_3(before, coverages(rule.input.iter()), after, calls(rule)))
}

fn reverse(rule: &Reverse) -> Result<Vec<u8>> {
    dump(&ReverseChainSingleSubstFormat1::new(
        coverage(rule.pairs.keys().copied()),
        coverages(rule.before.iter().rev()),
        coverages(rule.after.iter()),
        rule.pairs.values().copied().map(GlyphId16::new).collect(),
    ))
}
