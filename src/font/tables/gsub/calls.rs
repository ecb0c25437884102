//! Follows contextual lookups to the lookups that they call.

use std::collections::{BTreeSet, VecDeque};

use read_fonts::tables::gsub::SubstitutionSubtables as Subtables;

use super::plain::LookupCost;
use super::rules;
use crate::font::limits::Budget;
use crate::font::{Feature, Result};

pub(super) struct Calls {
    /// For each lookup, the highest-ranking feature that reaches it through a contextual lookup.
    features: Vec<Option<Feature>>,
    callers: Vec<Caller>,
}

#[derive(Clone, Default)]
struct Caller {
    rules: usize,
    most_calls_of_a_rule: usize,
    called: BTreeSet<usize>,
}

impl Calls {
    /// `direct` has the feature that lists each lookup, if any does.
    pub fn follow<'a>(
        direct: &[Option<Feature>],
        subtables: impl Fn(usize) -> Result<Subtables<'a>>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let (mut features, mut callers) = (vec![None; direct.len()], vec![Caller::default(); direct.len()]);
        let mut queue: VecDeque<(usize, Feature)> =
            direct.iter().enumerate().filter_map(|(index, feature)| Some((index, (*feature)?))).collect();
        while let Some((index, feature)) = queue.pop_front() {
            let mut caller = Caller::default();
            rules::each(subtables(index)?, &mut |records, _| {
                caller.rules += 1;
                caller.most_calls_of_a_rule = caller.most_calls_of_a_rule.max(records.len());
                let called = records.iter().map(|record| usize::from(record.lookup_list_index()));
                caller.called.extend(called.filter(|&called| called < direct.len()));
                budget.spend(1 + records.len())
            })?;
            // There are only four ranks, so lookups that call each other cannot stay in the queue for ever.
            for &called in &caller.called {
                if outranks(feature, features[called]) {
                    features[called] = Some(feature);
                    queue.push_back((called, feature));
                }
            }
            callers[index] = caller;
        }
        Ok(Self { features, callers })
    }

    pub fn feature(&self, lookup: u16) -> Option<Feature> {
        self.features[usize::from(lookup)]
    }

    /// What each lookup costs with those that it calls. Lookups that call each other several times over multiply it,
    /// which is how a small table asks a shaper for great work.
    pub fn costs(&self, own_costs: &[LookupCost]) -> Vec<LookupCost> {
        /// Where HarfBuzz stops following calls.
        const MAX_NESTING: usize = 64;
        let mut costs = vec![LookupCost::default(); own_costs.len()];
        for _ in 0..MAX_NESTING {
            let with_calls = |(caller, own): (&Caller, &LookupCost)| {
                let of_calls = |part: fn(&LookupCost) -> usize| {
                    let costliest = caller.called.iter().map(|&called| part(&costs[called])).max().unwrap_or(0);
                    costliest.saturating_mul(caller.most_calls_of_a_rule)
                };
                LookupCost {
                    steps: of_calls(|cost| cost.steps).saturating_add(own.steps + caller.rules),
                    added_glyphs: of_calls(|cost| cost.added_glyphs).saturating_add(own.added_glyphs),
                }
            };
            let deeper: Vec<_> = self.callers.iter().zip(own_costs).map(with_calls).collect();
            if deeper == costs {
                break;
            }
            costs = deeper;
        }
        costs
    }
}

/// Whether a feature is better evidence than the best so far.
pub(super) fn outranks(feature: Feature, known: Option<Feature>) -> bool {
    known.is_none_or(|known| feature.rank() > known.rank())
}
