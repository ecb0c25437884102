//! Adds up the findings of a run, for each font or once for each family.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{FamilyCounter, FamilyMember};
use crate::audit::{FaceAudit, RuleCount, RuleId, Severity};

/// One rule's findings of one severity, in all fonts.
#[derive(Clone, Copy, Debug)]
pub(super) struct RuleTotal {
    pub rule: RuleId,
    pub severity: Severity,
    pub count: usize,
    pub fixable: usize,
    pub fonts: usize,
}

#[derive(Debug, Default)]
pub(super) struct FindingTotals {
    pub by_rule: BTreeMap<(RuleId, Severity), RuleTotal>,
    pub fixable_in_sources: usize,
    /// Errors and warnings of built fonts that their sources do not have.
    pub built_only: usize,
    pub is_by_family: bool,
}

impl FindingTotals {
    pub fn add(&mut self, member: &FamilyMember, counts: impl Iterator<Item = RuleCount>) {
        for RuleCount { rule, severity, count, fixable } in counts {
            let none = RuleTotal { rule, severity, count: 0, fixable: 0, fonts: 0 };
            let total = self.by_rule.entry((rule, severity)).or_insert(none);
            total.count += count;
            total.fixable += fixable;
            total.fonts += 1;
            self.fixable_in_sources += if member.is_source() { fixable } else { 0 };
        }
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.by_rule.values().filter(|total| total.severity == severity).map(|total| total.count).sum()
    }

    pub fn all(&self) -> usize {
        self.by_rule.values().map(|total| total.count).sum()
    }

    pub fn fixable(&self) -> usize {
        self.by_rule.values().map(|total| total.fixable).sum()
    }
}

/// Counts a finding once for its family. One that only built fonts have is not fixable: the next build would undo it.
#[derive(Debug, Default)]
pub(super) struct FamilyTotals {
    pub totals: FindingTotals,
    counter: FamilyCounter,
    /// The latest font's family and audit. The next often has the very same, and then adds nothing.
    latest: Option<(usize, Arc<FaceAudit>)>,
}

impl FamilyTotals {
    pub fn new() -> Self {
        Self { totals: FindingTotals { is_by_family: true, ..FindingTotals::default() }, ..Self::default() }
    }

    pub fn add(&mut self, member: &FamilyMember, audit: &Arc<FaceAudit>) {
        let Some(family) = member.key else { return self.totals.add(member, audit.counts.iter().copied()) };
        let is_built = self.counter.start(member);
        let latest = self.latest.replace((family, audit.clone()));
        let is_repeat = latest.is_some_and(|(other, latest)| other == family && Arc::ptr_eq(&latest, audit));
        let mut new = [(0, 0); RuleCount::PLACES];
        for finding in if is_repeat { &[][..] } else { &audit.counted } {
            if self.counter.is_new(finding.fingerprint) {
                let (count, fixable) = &mut new[RuleCount::place(finding.rule, finding.severity)];
                *count += 1;
                *fixable += usize::from(finding.is_fixable && !is_built);
            }
        }
        let counts = audit.counts.iter().map(|all| {
            let (count, fixable) = new[RuleCount::place(all.rule, all.severity)];
            RuleCount { count, fixable, ..*all }
        });
        let serious = counts.clone().filter(|it| is_built && it.severity > Severity::Note);
        self.totals.built_only += serious.map(|it| it.count).sum::<usize>();
        self.totals.add(member, counts);
    }
}
