//! Follows contextual lookups to the lookups that they call.

use read_fonts::tables::gsub::SubstitutionSubtables as Subtables;
use read_fonts::tables::layout::{ChainedSequenceContext, SequenceContext, SequenceLookupRecord};

use super::{Tag, prefer};
use crate::font::Result;
use crate::font::limits::Budget;

/// Extends the features that name lookups directly to all that those lookups reach.
pub(super) fn features_by_lookup<'a>(
    direct: &[Option<Tag>],
    subtables: impl Fn(usize) -> Result<Subtables<'a>>,
    budget: &mut Budget,
) -> Result<Vec<Option<Tag>>> {
    let mut tags = direct.to_vec();
    let mut queue: std::collections::VecDeque<(usize, Tag)> =
        direct.iter().enumerate().filter_map(|(index, tag)| Some((index, (*tag)?))).collect();
    while let Some((index, feature)) = queue.pop_front() {
        calls(subtables(index)?, &mut |records| {
            for called in records.iter().map(|record| usize::from(record.lookup_list_index())) {
                // A lookup's feature changes at most twice, so cycles end.
                if tags.get_mut(called).is_some_and(|known| prefer(known, feature)) {
                    queue.push_back((called, feature));
                }
            }
            budget.spend(1 + records.len())
        })?;
    }
    Ok(tags)
}

/// Shows `visit` the records of each rule, and an empty list for each subtable and rule set so that they count as work.
fn calls(subtables: Subtables, visit: &mut dyn FnMut(&[SequenceLookupRecord]) -> Result<()>) -> Result<()> {
    // The four kinds of rule set have one shape and no common trait.
    macro_rules! rule_sets {
        ($sets:expr, $rules:ident) => {
            for set in $sets.iter() {
                visit(&[])?;
                let Some(set) = set.transpose()? else { continue };
                for rule in set.$rules().iter() {
                    visit(rule?.seq_lookup_records())?;
                }
            }
        };
    }
    match subtables {
        Subtables::Contextual(tables) => {
            for table in tables.iter() {
                visit(&[])?;
                match table? {
                    SequenceContext::Format1(table) => rule_sets!(table.seq_rule_sets(), seq_rules),
                    SequenceContext::Format2(table) => rule_sets!(table.class_seq_rule_sets(), class_seq_rules),
                    SequenceContext::Format3(table) => visit(table.seq_lookup_records())?,
                    _ => {}
                }
            }
        }
        Subtables::ChainContextual(tables) => {
            for table in tables.iter() {
                visit(&[])?;
                match table? {
                    ChainedSequenceContext::Format1(table) => {
                        rule_sets!(table.chained_seq_rule_sets(), chained_seq_rules)
                    }
                    ChainedSequenceContext::Format2(table) => {
                        rule_sets!(table.chained_class_seq_rule_sets(), chained_class_seq_rules)
                    }
                    ChainedSequenceContext::Format3(table) => visit(table.seq_lookup_records())?,
                    _ => {}
                }
            }
        }
        _ => {}
    }
    Ok(())
}
