//! One lookup's rules as subtables, each small enough for its own 16-bit offsets.

use std::cmp::Reverse as Descending;
use std::collections::BTreeMap;

use super::table::{Table, coverage};
use crate::font::layout::{Chained, GlyphSet, Reverse, Rules};
use crate::font::{GlyphId, Result};

/// A subtable ends with the rule that takes it past so many 16-bit words, well short of an offset's reach.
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

fn coverages<'a>(sets: impl Iterator<Item = &'a GlyphSet>) -> Vec<Table> {
    sets.map(|set| coverage(set)).collect()
}

/// Of each rule's first input, by which the rules must be sorted.
fn first_inputs(rules: &[Replacement]) -> Table {
    let mut glyphs: Vec<_> = rules.iter().map(|(inputs, _)| inputs[0]).collect();
    glyphs.dedup();
    coverage(&glyphs)
}

/// Format 1 of four lookup types: a table for each covered glyph.
fn for_each_glyph(covered: Table, tables: Vec<Table>) -> Result<Vec<u8>> {
    Table::of_format(1).offset(covered).offsets(tables).into_bytes()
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
    let outputs: Vec<_> = rules.iter().map(|(_, outputs)| outputs[0]).collect();
    Table::of_format(2).offset(first_inputs(rules)).list(&outputs).into_bytes()
}

fn splits(rules: &[Replacement]) -> Result<Vec<u8>> {
    for_each_glyph(first_inputs(rules), rules.iter().map(|(_, outputs)| Table::default().list(outputs)).collect())
}

fn ligatures(rules: &[Replacement]) -> Result<Vec<u8>> {
    let ligature = |(inputs, outputs): &Replacement| {
        Table::default().number(outputs[0].into()).number(inputs.len()).numbers(&inputs[1..])
    };
    let sets = rules.chunk_by(|(one, _), (next, _)| one[0] == next[0]);
    let sets = sets.map(|set| Table::default().offsets(set.iter().map(ligature).collect()));
    for_each_glyph(first_inputs(rules), sets.collect())
}

fn alternates(rules: &[(&GlyphId, &Vec<GlyphId>)]) -> Result<Vec<u8>> {
    let glyphs: Vec<_> = rules.iter().map(|(glyph, _)| **glyph).collect();
    for_each_glyph(coverage(&glyphs), rules.iter().map(|(_, choices)| Table::default().list(choices)).collect())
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

fn with_calls(table: Table, rule: &Chained) -> Table {
    rule.calls.iter().fold(table.number(rule.calls.len()), |table, &(place, lookup)| table.numbers(&[place, lookup]))
}

fn by_glyph(rules: &[Chained]) -> Result<Vec<u8>> {
    let glyphs = |sets: &[GlyphSet]| sets.iter().map(|set| set[0]).collect::<Vec<_>>();
    let mut by_first = BTreeMap::<GlyphId, Vec<_>>::new();
    for rule in rules {
        let (mut before, input) = (glyphs(&rule.before), glyphs(&rule.input));
        before.reverse();
        let table = Table::default().list(&before).number(input.len()).numbers(&input[1..]).list(&glyphs(&rule.after));
        by_first.entry(input[0]).or_default().push(with_calls(table, rule));
    }
    let covered = coverage(&Vec::from_iter(by_first.keys().copied()));
    for_each_glyph(covered, by_first.into_values().map(|rules| Table::default().offsets(rules)).collect())
}

fn by_coverage(rule: &Chained) -> Result<Vec<u8>> {
    let table = Table::of_format(3)
        .offsets(coverages(rule.before.iter().rev()))
        .offsets(coverages(rule.input.iter()))
        .offsets(coverages(rule.after.iter()));
    with_calls(table, rule).into_bytes()
}

fn reverse(rule: &Reverse) -> Result<Vec<u8>> {
    let (inputs, outputs): (Vec<GlyphId>, Vec<GlyphId>) = rule.pairs.iter().unzip();
    Table::of_format(1)
        .offset(coverage(&inputs))
        .offsets(coverages(rule.before.iter().rev()))
        .offsets(coverages(rule.after.iter()))
        .list(&outputs)
        .into_bytes()
}
