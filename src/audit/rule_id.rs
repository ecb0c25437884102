//! The handle by which settings and findings refer to a rule.

use super::Severity;
use super::rule::{FixKind, Rule, RuleCategory};
use super::rules::ALL;
use crate::text::did_you_mean;

/// An index into the list of rules, which is also the order of findings on one glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(u8);

#[derive(Debug, thiserror::Error)]
#[error("there is no rule `{0}`{hint}", hint = did_you_mean(.0, RuleId::all().map(RuleId::id)))]
pub struct UnknownRule(String);

impl RuleId {
    pub const COUNT: usize = ALL.len();

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..Self::COUNT as u8).map(Self)
    }

    pub fn parse(id: &str) -> Result<Self, UnknownRule> {
        let found = Self::all().find(|rule| rule.id() == id.trim());
        found.ok_or_else(|| UnknownRule(id.into()))
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn rule(self) -> &'static Rule {
        ALL[self.index()]
    }

    pub fn id(self) -> &'static str {
        self.rule().id
    }

    /// The rule that this one was split from. Ignores, levels and baselines for the parent apply to this rule too.
    pub fn parent(self) -> Option<Self> {
        let (_, parent) = super::rules::SPLIT_FROM.iter().find(|(rule, _)| rule.id == self.id())?;
        Self::of(parent)
    }

    pub(super) fn of(rule: &Rule) -> Option<Self> {
        Self::all().find(|listed| std::ptr::eq(listed.rule(), rule))
    }

    /// Whether a list of rules has this one, or its parent.
    pub fn is_among(self, rules: &[Self]) -> bool {
        rules.contains(&self) || self.parent().is_some_and(|parent| rules.contains(&parent))
    }

    /// Whether no compiled font can have a finding of it.
    pub fn is_for_sources(self) -> bool {
        self.rule().category == RuleCategory::Source
    }

    pub fn is_ever_fixable(self) -> bool {
        !self.rule().fix.is_by_hand()
    }

    /// What `fix` can do, for the manual.
    pub fn fix_note(self) -> &'static str {
        match (self.rule().fix, self.rule().level) {
            (FixKind::Propose(_) | FixKind::ByHand, _) => "no",
            (FixKind::TrustCmap, _) => "if the font shows that the name is wrong, else with --trust-cmap",
            (_, Severity::Note) => "with --select, or if raised to a warning",
            (FixKind::RenameIfShown, _) => "if the font shows what the glyph stands for",
            (FixKind::Shorten, _) => "if nothing is lost by it",
            _ => "yes",
        }
    }
}
