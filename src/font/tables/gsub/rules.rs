//! The six formats of contextual lookup, as one kind of rule.

use read_fonts::tables::gsub::SubstitutionSubtables as Subtables;
use read_fonts::tables::layout::{
    ChainedSequenceContext, ClassDef, CoverageTable, SequenceContext, SequenceLookupRecord,
};
use read_fonts::types::BigEndian;
use read_fonts::{ArrayOfOffsets, ReadError};

use super::ids::id;
use crate::font::{GlyphId, Result};

/// What may stand at one place of a rule.
pub(super) enum Place<'a> {
    Glyph(GlyphId),
    Class(ClassDef<'a>, u16),
    Covered(CoverageTable<'a>),
}

pub(super) struct Pattern<'a> {
    /// The nearest first, as it is stored.
    pub before: Vec<Place<'a>>,
    /// The input, then what must follow it.
    pub rest: Vec<Place<'a>>,
}

/// Gets the lookups that a rule calls, and a way to read its pattern, which few visitors need.
pub(super) type Visitor<'v, 'a> =
    dyn FnMut(&[SequenceLookupRecord], &dyn Fn() -> Result<Pattern<'a>>) -> Result<()> + 'v;

/// Also visits a rule without calls for each subtable and rule set, so that they count as work.
pub(super) fn each<'a>(subtables: Subtables<'a>, visit: &mut Visitor<'_, 'a>) -> Result<()> {
    match subtables {
        Subtables::Contextual(tables) => tables.iter().try_for_each(|table| unchained(table?, visit)),
        Subtables::ChainContextual(tables) => tables.iter().try_for_each(|table| chained(table?, visit)),
        _ => Ok(()),
    }
}

fn count_as_work<'a>(visit: &mut Visitor<'_, 'a>) -> Result<()> {
    visit(&[], &|| Ok(Pattern { before: Vec::new(), rest: Vec::new() }))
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
                Ok(Pattern { before: Vec::new(), rest: rest.map(Place::Glyph).collect() })
            };
            rule_sets!(visit, covered(&table.coverage()?), table.seq_rule_sets(), seq_rules, pattern);
        }
        SequenceContext::Format2(table) => {
            let pattern = |first, rule: &ClassSequenceRule| {
                let mut rest = vec![first_of_class(first, table.class_def()?, table.coverage()?)];
                rest.extend(classes(|| table.class_def(), rule.input_sequence())?);
                Ok(Pattern { before: Vec::new(), rest })
            };
            rule_sets!(visit, (0..=u16::MAX), table.class_seq_rule_sets(), class_seq_rules, pattern);
        }
        SequenceContext::Format3(table) => {
            let pattern = || Ok(Pattern { before: Vec::new(), rest: coverages(table.coverages())? });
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
                Ok(Pattern {
                    before: rule.backtrack_sequence().iter().map(id).map(Place::Glyph).collect(),
                    rest: [first].into_iter().chain(after_first).map(Place::Glyph).collect(),
                })
            };
            rule_sets!(visit, covered(&table.coverage()?), table.chained_seq_rule_sets(), chained_seq_rules, pattern);
        }
        ChainedSequenceContext::Format2(table) => {
            let pattern = |first, rule: &ChainedClassSequenceRule| {
                let mut rest = vec![first_of_class(first, table.input_class_def()?, table.coverage()?)];
                rest.extend(classes(|| table.input_class_def(), rule.input_sequence())?);
                rest.extend(classes(|| table.lookahead_class_def(), rule.lookahead_sequence())?);
                Ok(Pattern { before: classes(|| table.backtrack_class_def(), rule.backtrack_sequence())?, rest })
            };
            rule_sets!(visit, (0..=u16::MAX), table.chained_class_seq_rule_sets(), chained_class_seq_rules, pattern);
        }
        ChainedSequenceContext::Format3(table) => {
            let pattern = || {
                let mut rest = coverages(table.input_coverages())?;
                rest.extend(coverages(table.lookahead_coverages())?);
                Ok(Pattern { before: coverages(table.backtrack_coverages())?, rest })
            };
            visit(table.seq_lookup_records(), &pattern)?;
        }
        _ => {}
    }
    Ok(())
}

fn covered<'a>(coverage: &CoverageTable<'a>) -> impl Iterator<Item = GlyphId> + use<'a> {
    coverage.iter().map(|glyph| glyph.to_u32() as GlyphId)
}

/// Class 0 lists no glyphs, but a rule's first glyph must be covered too.
fn first_of_class<'a>(class: u16, classes: ClassDef<'a>, coverage: CoverageTable<'a>) -> Place<'a> {
    if class == 0 { Place::Covered(coverage) } else { Place::Class(classes, class) }
}

/// A definition that no rule uses may be missing.
fn classes<'a>(
    definition: impl Fn() -> std::result::Result<ClassDef<'a>, ReadError>,
    sequence: &[BigEndian<u16>],
) -> Result<Vec<Place<'a>>> {
    sequence.iter().map(|class| Ok(Place::Class(definition()?, class.get()))).collect()
}

fn coverages<'a>(tables: ArrayOfOffsets<'a, CoverageTable<'a>>) -> Result<Vec<Place<'a>>> {
    tables.iter().map(|table| Ok(Place::Covered(table?))).collect()
}
