//! One lookup's rules as [GSUB subtables], each small enough for its own 16-bit offsets.
//!
//! [GSUB subtables]: https://learn.microsoft.com/en-us/typography/opentype/spec/gsub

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

use super::pack::{coverage, fit_16_bits, id, ids, pack};
use crate::font::layout::{Chained, GlyphSet, Reverse, Rules};
use crate::font::{GlyphId, Result};

/// A subtable ends with the rule that takes it past this many 16-bit words; an offset reaches 32,767. That is some
/// 2,200 ligatures of two glyphs. write-fonts does not split GSUB subtables that overflow.
const WORDS_IN_A_SUBTABLE: usize = 24_000;
/// The most that a rule's counts and offsets take, besides its glyphs.
const WORDS_FOR_A_RULE: usize = 8;

/// A rule's inputs and outputs.
type PlainRule<'a> = (&'a Vec<GlyphId>, &'a Vec<GlyphId>);

/// The lookup's type, and the bytes of each subtable.
pub(super) fn of(rules: &Rules) -> Result<(usize, Vec<Vec<u8>>)> {
    Ok(match rules {
        Rules::Replace(map) => plain(map.iter().collect())?,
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

/// The inputs that a rule lists; the first is in the coverage. write-fonts panics if their count overflows.
fn after_first(inputs: &[GlyphId]) -> Result<Vec<GlyphId16>> {
    fit_16_bits(inputs.len())?;
    Ok(ids(&inputs[1..]))
}

fn first_inputs(rules: &[PlainRule]) -> CoverageTable {
    coverage(rules.iter().map(|(inputs, _)| &inputs[0]))
}

fn plain(mut rules: Vec<PlainRule>) -> Result<(usize, Vec<Vec<u8>>)> {
    let glyph_count = |(inputs, outputs): &PlainRule| inputs.len() + outputs.len();
    if rules.iter().any(|(inputs, _)| inputs.len() > 1) {
        // A shaper takes the first ligature that matches, so `f f i` must come before `f f`.
        rules.sort_by_key(|(inputs, _)| (inputs[0], Descending(inputs.len())));
        Ok((4, in_chunks(&rules, glyph_count, ligatures)?))
    } else if rules.iter().any(|(_, outputs)| outputs.len() != 1) {
        Ok((2, in_chunks(&rules, glyph_count, multiples)?))
    } else {
        Ok((1, in_chunks(&rules, glyph_count, singles)?))
    }
}

fn singles(rules: &[PlainRule]) -> Result<Vec<u8>> {
    pack(&SingleSubstFormat2::new(first_inputs(rules), ids(rules.iter().map(|(_, outputs)| &outputs[0]))))
}

fn multiples(rules: &[PlainRule]) -> Result<Vec<u8>> {
    let sequences = rules.iter().map(|&(_, outputs)| Sequence::new(ids(outputs)));
    pack(&MultipleSubstFormat1::new(first_inputs(rules), sequences.collect()))
}

fn ligatures(rules: &[PlainRule]) -> Result<Vec<u8>> {
    let ligature = |(inputs, outputs): &PlainRule| Ok(Ligature::new(id(outputs[0]), after_first(inputs)?));
    let set = |rules: &[PlainRule]| rules.iter().map(ligature).collect::<Result<_>>().map(LigatureSet::new);
    let sets = rules.chunk_by(|(one, _), (next, _)| one[0] == next[0]).map(set);
    pack(&LigatureSubstFormat1::new(first_inputs(rules), sets.collect::<Result<_>>()?))
}

fn alternates(rules: &[(&GlyphId, &Vec<GlyphId>)]) -> Result<Vec<u8>> {
    let sets = rules.iter().map(|&(_, choices)| AlternateSet::new(ids(choices)));
    pack(&AlternateSubstFormat1::new(coverage(rules.iter().map(|&(glyph, _)| glyph)), sets.collect()))
}

fn positions(rule: &Chained) -> impl Iterator<Item = &GlyphSet> {
    rule.before.iter().chain(&rule.input).chain(&rule.after)
}

/// Rules without classes, such as `sub f' i by f.short`, share subtables: a lookup has room for only some 6,500.
/// A rule with a class needs a subtable to itself.
fn chained(rules: &[Chained]) -> Result<Vec<Vec<u8>>> {
    let has_no_class = |rule: &Chained| positions(rule).all(|set| set.len() == 1);
    let mut subtables = Vec::new();
    for run in rules.chunk_by(|one, next| has_no_class(one) && has_no_class(next)) {
        match has_no_class(&run[0]) {
            true => subtables.extend(in_chunks(run, |rule| positions(rule).count() + 2 * rule.calls.len(), by_glyph)?),
            false => subtables.push(by_coverage(&run[0])?),
        }
    }
    Ok(subtables)
}

fn calls(rule: &Chained) -> Vec<SequenceLookupRecord> {
    rule.calls.iter().map(|&(position, lookup)| SequenceLookupRecord::new(position, lookup)).collect()
}

fn by_glyph(rules: &[Chained]) -> Result<Vec<u8>> {
    let mut by_first = BTreeMap::<GlyphId, Vec<_>>::new();
    for rule in rules {
        let backtrack = ids(rule.before.iter().rev().map(|set| &set[0]));
        let input: Vec<_> = rule.input.iter().map(|set| set[0]).collect();
        let lookahead = ids(rule.after.iter().map(|set| &set[0]));
        let table = ChainedSequenceRule::new(backtrack, after_first(&input)?, lookahead, calls(rule));
        by_first.entry(input[0]).or_default().push(table);
    }
    let covered = coverage(by_first.keys());
    let sets = by_first.into_values().map(|rules| Some(ChainedSequenceRuleSet::new(rules)));
    pack(&ChainedSequenceContext::format_1(covered, sets.collect()))
}

fn coverages<'a>(sets: impl IntoIterator<Item = &'a GlyphSet>) -> Vec<CoverageTable> {
    sets.into_iter().map(|set| coverage(set.iter())).collect()
}

fn by_coverage(rule: &Chained) -> Result<Vec<u8>> {
    let backtrack = coverages(rule.before.iter().rev());
    pack(&ChainedSequenceContext::format_3(backtrack, coverages(&rule.input), coverages(&rule.after), calls(rule)))
}

fn reverse(rule: &Reverse) -> Result<Vec<u8>> {
    let (inputs, outputs) = (coverage(rule.pairs.keys()), ids(rule.pairs.values()));
    let (backtrack, lookahead) = (coverages(rule.before.iter().rev()), coverages(&rule.after));
    pack(&ReverseChainSingleSubstFormat1::new(inputs, backtrack, lookahead, outputs))
}
