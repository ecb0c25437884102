//! Reads the six [formats of contextual lookup] as one kind of rule.
//!
//! [formats of contextual lookup]: https://learn.microsoft.com/en-us/typography/opentype/spec/chapter2

use read_fonts::tables::gsub::SubstitutionSubtables as Subtables;
use read_fonts::tables::layout::{
    ChainedSequenceContext, ClassDef, CoverageTable, SequenceContext, SequenceLookupRecord,
};
use read_fonts::types::{BigEndian, GlyphId16};
use read_fonts::{ArrayOfOffsets, ReadError};

use crate::font::{GlyphId, Result};

/// What matches at one position of a rule.
pub(super) enum Position<'a> {
    Glyph(GlyphId),
    Class(ClassDef<'a>, u16),
    Covered(CoverageTable<'a>),
}

pub(super) struct RulePattern<'a> {
    /// The backtrack, nearest glyph first, as it is stored.
    pub before: Vec<Position<'a>>,
    /// The input, then the lookahead.
    pub rest: Vec<Position<'a>>,
}

/// Gets the lookups that a rule calls, and a function that reads its pattern, which few visitors need.
pub(super) type Visitor<'v, 'a> =
    dyn FnMut(&[SequenceLookupRecord], &dyn Fn() -> Result<RulePattern<'a>>) -> Result<()> + 'v;

/// Visits every rule. Each subtable and rule set is also visited as an empty rule, so that it counts as work.
pub(super) fn each<'a>(subtables: Subtables<'a>, visit: &mut Visitor<'_, 'a>) -> Result<()> {
    match subtables {
        Subtables::Contextual(tables) => tables.iter().try_for_each(|table| unchained(table?, visit)),
        Subtables::ChainContextual(tables) => tables.iter().try_for_each(|table| chained(table?, visit)),
        _ => Ok(()),
    }
}

fn count_as_work<'a>(visit: &mut Visitor<'_, 'a>) -> Result<()> {
    visit(&[], &|| Ok(RulePattern { before: Vec::new(), rest: Vec::new() }))
}

/// The four kinds of rule set have one shape and no common trait. A set's key is its first glyph, or that glyph's class.
macro_rules! rule_sets {
    ($visit:ident, $keys:expr, $sets:expr, $rules:ident, $pattern:expr) => {
        for (key, set) in $keys.zip($sets.iter()) {
            count_as_work($visit)?;
            let Some(set) = set.transpose()? else { continue };
            for rule in set.$rules().iter() {
                let rule = rule?;
                $visit(rule.seq_lookup_records(), &|| $pattern(key, &rule))?;
            }
        }
    };
}

fn unchained<'a>(table: SequenceContext<'a>, visit: &mut Visitor<'_, 'a>) -> Result<()> {
    use read_fonts::tables::layout::{ClassSequenceRule, SequenceRule};
    count_as_work(visit)?;
    match table {
        SequenceContext::Format1(table) => {
            let pattern = |first, rule: &SequenceRule| {
                let rest = [first].into_iter().chain(rule.input_sequence().iter().map(id));
                Ok(RulePattern { before: Vec::new(), rest: rest.map(Position::Glyph).collect() })
            };
            rule_sets!(visit, covered(&table.coverage()?), table.seq_rule_sets(), seq_rules, pattern);
        }
        SequenceContext::Format2(table) => {
            let pattern = |first, rule: &ClassSequenceRule| {
                let mut rest = vec![first_of_class(first, table.class_def()?, table.coverage()?)];
                rest.extend(classes(|| table.class_def(), rule.input_sequence())?);
                Ok(RulePattern { before: Vec::new(), rest })
            };
            rule_sets!(visit, (0..=u16::MAX), table.class_seq_rule_sets(), class_seq_rules, pattern);
        }
        SequenceContext::Format3(table) => {
            let pattern = || Ok(RulePattern { before: Vec::new(), rest: coverages(table.coverages())? });
            visit(table.seq_lookup_records(), &pattern)?;
        }
        _ => {}
    }
    Ok(())
}

fn chained<'a>(table: ChainedSequenceContext<'a>, visit: &mut Visitor<'_, 'a>) -> Result<()> {
    use read_fonts::tables::layout::{ChainedClassSequenceRule, ChainedSequenceRule};
    count_as_work(visit)?;
    match table {
        ChainedSequenceContext::Format1(table) => {
            let pattern = |first, rule: &ChainedSequenceRule| {
                let after_first = rule.input_sequence().iter().chain(rule.lookahead_sequence()).map(id);
                Ok(RulePattern {
                    before: rule.backtrack_sequence().iter().map(id).map(Position::Glyph).collect(),
                    rest: [first].into_iter().chain(after_first).map(Position::Glyph).collect(),
                })
            };
            rule_sets!(visit, covered(&table.coverage()?), table.chained_seq_rule_sets(), chained_seq_rules, pattern);
        }
        ChainedSequenceContext::Format2(table) => {
            let pattern = |first, rule: &ChainedClassSequenceRule| {
                let mut rest = vec![first_of_class(first, table.input_class_def()?, table.coverage()?)];
                rest.extend(classes(|| table.input_class_def(), rule.input_sequence())?);
                rest.extend(classes(|| table.lookahead_class_def(), rule.lookahead_sequence())?);
                Ok(RulePattern { before: classes(|| table.backtrack_class_def(), rule.backtrack_sequence())?, rest })
            };
            rule_sets!(visit, (0..=u16::MAX), table.chained_class_seq_rule_sets(), chained_class_seq_rules, pattern);
        }
        ChainedSequenceContext::Format3(table) => {
            let pattern = || {
                let mut rest = coverages(table.input_coverages())?;
                rest.extend(coverages(table.lookahead_coverages())?);
                Ok(RulePattern { before: coverages(table.backtrack_coverages())?, rest })
            };
            visit(table.seq_lookup_records(), &pattern)?;
        }
        _ => {}
    }
    Ok(())
}

pub(super) fn id(glyph: &BigEndian<GlyphId16>) -> GlyphId {
    GlyphId(glyph.get().to_u16())
}

/// Ranges count as work, because an empty one yields no glyph and still takes time.
pub(super) fn range_count(coverage: &CoverageTable) -> usize {
    if let CoverageTable::Format2(table) = coverage { table.range_records().len() } else { 0 }
}

pub(super) fn covered<'a>(coverage: &CoverageTable<'a>) -> impl Iterator<Item = GlyphId> + use<'a> {
    coverage.iter().map(|glyph| GlyphId(glyph.to_u32() as u16))
}

/// Class 0 lists no glyphs, but a rule's first glyph must be covered too.
fn first_of_class<'a>(class: u16, classes: ClassDef<'a>, coverage: CoverageTable<'a>) -> Position<'a> {
    if class == 0 { Position::Covered(coverage) } else { Position::Class(classes, class) }
}

/// The class definition is read only when needed, as it may be missing if no rule uses it.
fn classes<'a>(
    definition: impl Fn() -> std::result::Result<ClassDef<'a>, ReadError>,
    sequence: &[BigEndian<u16>],
) -> Result<Vec<Position<'a>>> {
    sequence.iter().map(|class| Ok(Position::Class(definition()?, class.get()))).collect()
}

fn coverages<'a>(tables: ArrayOfOffsets<'a, CoverageTable<'a>>) -> Result<Vec<Position<'a>>> {
    tables.iter().map(|table| Ok(Position::Covered(table?))).collect()
}
