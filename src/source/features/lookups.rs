//! Puts rules into lookups, and lookups into features.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::skip::{Interpreted, not_understood};
use crate::font::layout::{Chained, Filter, GlyphSet, Layout, Lookup, Reverse, Rules, ScriptTag};
use crate::font::{Feature, GlyphId};
use crate::text::abbreviated;

/// A contextual rule with its replacement in line, such as `sub c a' by a.01`, calls a helper lookup. This many of the
/// latest are tried for sharing before a new one is made, which keeps the work linear.
pub(super) const HELPERS_TRIED: usize = 8;

/// The replacements of one rule, or its alternates.
pub(super) struct Action {
    pub lookup_type: LookupType,
    /// Inputs, never empty, and outputs.
    pub pairs: Vec<(Vec<GlyphId>, Vec<GlyphId>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LookupType {
    Single,
    Multiple,
    Ligature,
    Alternates,
    Chained,
    Reverse,
}

impl LookupType {
    /// The type of a lookup with rules of both types, if there is one: `sub a by b` can join `sub f i by f_i`.
    fn joined(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Single, wider @ (Self::Multiple | Self::Ligature))
            | (wider @ (Self::Multiple | Self::Ligature), Self::Single) => Some(wider),
            _ => (self == other).then_some(self),
        }
    }
}

/// The feature and scripts under which new lookups are registered.
pub(super) struct FeatureScope {
    pub feature: Feature,
    /// `None` for a language other than the default, or a part of the design space.
    pub scripts: BTreeSet<Option<ScriptTag>>,
}

#[derive(Default)]
pub(super) struct Lookups {
    pub layout: Layout,
    pub filter: Filter,
    /// `None` outside a feature.
    pub scope: Option<FeatureScope>,
    lookup_types: Vec<LookupType>,
    /// The lookup that the next rule joins if it can.
    current: Option<u16>,
    /// The lookups that the current one calls for the rules that have their replacements in line.
    helpers: Vec<u16>,
    named: HashMap<String, Vec<u16>>,
    /// The name of the lookup block that is open.
    block: Option<String>,
    mark_sets: HashMap<GlyphSet, u16>,
}

impl Lookups {
    /// The next rule starts a new lookup.
    pub fn close(&mut self) {
        self.current = None;
    }

    /// Starts the lookup block of this name, or ends it with `None`.
    pub fn set_block(&mut self, name: Option<&str>) {
        self.close();
        self.named.extend(name.map(|name| (name.into(), Vec::new())));
        self.block = name.map(String::from);
    }

    /// The substitution lookups of a lookup block. Empty for a positioning lookup.
    pub fn named(&self, name: &str) -> Interpreted<&[u16]> {
        match self.named.get(name) {
            Some(lookups) => Ok(lookups),
            None => not_understood(format!("the lookup {} is not defined", abbreviated(name))),
        }
    }

    /// The steps that it takes to register one lookup.
    pub fn scope_size(&self) -> usize {
        self.scope.as_ref().map_or(1, |scope| scope.scripts.len())
    }

    pub fn register(&mut self, lookups: &[u16]) {
        let Some(FeatureScope { feature, scripts }) = self.scope.as_ref().filter(|_| !lookups.is_empty()) else {
            return;
        };
        for &script in scripts {
            self.layout.features.entry((*feature, script)).or_default().extend(lookups);
        }
    }

    pub fn mark_set(&mut self, set: GlyphSet) -> Interpreted<u16> {
        let Ok(next) = u16::try_from(self.layout.mark_sets.len()) else {
            return not_understood("there are too many sets of marks");
        };
        let index = *self.mark_sets.entry(set.clone()).or_insert(next);
        self.layout.mark_sets.extend((index == next).then_some(set));
        Ok(index)
    }

    fn push(&mut self, lookup_type: LookupType) -> Interpreted<u16> {
        let Ok(index) = u16::try_from(self.lookup_types.len()) else {
            return not_understood("there are too many lookups");
        };
        let rules = match lookup_type {
            LookupType::Single | LookupType::Multiple | LookupType::Ligature => Rules::Replace(BTreeMap::new()),
            LookupType::Alternates => Rules::Alternates(BTreeMap::new()),
            LookupType::Chained => Rules::Chained(Vec::new()),
            LookupType::Reverse => Rules::Reverse(Vec::new()),
        };
        self.lookup_types.push(lookup_type);
        self.layout.lookups.push(Lookup { filter: self.filter, rules });
        Ok(index)
    }

    /// The lookup for the next rule.
    fn open(&mut self, lookup_type: LookupType) -> Interpreted<usize> {
        let current =
            self.current.map(usize::from).filter(|&current| self.layout.lookups[current].filter == self.filter);
        if let Some((current, joined)) =
            current.and_then(|current| Some((current, self.lookup_types[current].joined(lookup_type)?)))
        {
            self.lookup_types[current] = joined;
            return Ok(current);
        }
        let index = self.push(lookup_type)?;
        self.current = Some(index);
        self.helpers.clear();
        self.register(&[index]);
        if let Some(block) = self.block.as_ref().and_then(|name| self.named.get_mut(name)) {
            block.push(index);
        }
        Ok(index.into())
    }

    pub fn add(&mut self, action: Action) -> Interpreted<()> {
        let lookup = self.open(action.lookup_type)?;
        self.fill(lookup, action);
        Ok(())
    }

    /// Of two rules for the same input the first counts.
    fn fill(&mut self, lookup: usize, action: Action) {
        for (inputs, outputs) in action.pairs {
            match &mut self.layout.lookups[lookup].rules {
                Rules::Replace(map) => drop(map.entry(inputs).or_insert(outputs)),
                Rules::Alternates(map) => drop(map.entry(inputs[0]).or_insert(outputs)),
                Rules::Chained(_) | Rules::Reverse(_) => {}
            }
        }
    }

    /// `action` is what the rule does to its input, if it says so in line.
    pub fn add_chained(&mut self, mut rule: Chained, action: Option<Action>) -> Interpreted<()> {
        let lookup = self.open(LookupType::Chained)?;
        if let Some(action) = action {
            let shared =
                self.helpers.iter().rev().take(HELPERS_TRIED).copied().find(|&helper| self.can_share(helper, &action));
            let helper = shared.map_or_else(|| self.push(action.lookup_type), Ok)?;
            self.helpers.extend(shared.is_none().then_some(helper));
            self.fill(helper.into(), action);
            rule.calls.push((0, helper));
        }
        if let Rules::Chained(rules) = &mut self.layout.lookups[lookup].rules {
            rules.push(rule);
        }
        Ok(())
    }

    /// Whether the helper has no other rule that could match where one of these does.
    fn can_share(&self, helper: u16, action: &Action) -> bool {
        let Rules::Replace(map) = &self.layout.lookups[usize::from(helper)].rules else { return false };
        let fits = |(inputs, outputs): &(Vec<GlyphId>, Vec<GlyphId>)| {
            let mut rivals = map.range(vec![inputs[0]]..).take_while(|(other, _)| other[0] == inputs[0]);
            rivals.all(|rival| rival == (inputs, outputs))
        };
        self.lookup_types[usize::from(helper)] == action.lookup_type && action.pairs.iter().all(fits)
    }

    pub fn add_reverse(&mut self, rule: Reverse) -> Interpreted<()> {
        let lookup = self.open(LookupType::Reverse)?;
        if let Rules::Reverse(rules) = &mut self.layout.lookups[lookup].rules {
            rules.push(rule);
        }
        Ok(())
    }

    /// The glyphs that these lookups make, without those of the lookups that they call.
    pub fn outputs<'a>(&'a self, lookups: &'a BTreeSet<u16>) -> impl Iterator<Item = GlyphId> {
        lookups.iter().flat_map(|&lookup| match &self.layout.lookups[usize::from(lookup)].rules {
            Rules::Replace(map) => map.values().flatten().copied().collect(),
            Rules::Alternates(map) => map.values().flatten().copied().collect(),
            Rules::Reverse(rules) => rules.iter().flat_map(|rule| rule.pairs.values().copied()).collect(),
            Rules::Chained(_) => Vec::new(),
        })
    }
}
