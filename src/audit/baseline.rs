//! Findings that a team has accepted for now, so that only new ones fail.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{RuleId, Settings};
use crate::unicode::CodePoint;

/// What identifies a finding within a file. It has no glyph id, so it survives a rebuild that reorders glyphs.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct BaselineKey {
    #[serde(default, skip_serializing_if = "is_zero")]
    face: u32,
    /// A string, so that a file from a release with other rules still opens.
    rule: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    name: String,
    /// The lowest code point: the same name on another character is a new finding.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    code_point: String,
}

fn is_zero(number: &u32) -> bool {
    *number == 0
}

impl BaselineKey {
    pub fn new(face: u32, rule: &str, name: &str, code_points: &[char]) -> Self {
        let code_point = CodePoint::join(&code_points[..code_points.len().min(1)]);
        Self { face, rule: rule.into(), name: name.into(), code_point }
    }

    /// Whether a check with these settings, of one face or of all, could report it. True for an unknown rule, so that
    /// its entries count as stale.
    pub fn is_looked_for(&self, settings: &Settings, face: Option<u32>) -> bool {
        let recorded = Vec::from_iter(RuleId::all().find(|rule| rule.id() == self.rule));
        let has_run = RuleId::all().filter(|rule| rule.is_among(&recorded)).all(|rule| settings.runs(rule));
        has_run && face.is_none_or(|face| self.face == face)
    }
}

/// Findings, each as often as it occurred.
type Counts = BTreeMap<BaselineKey, usize>;

/// The accepted findings of one file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AcceptedFindings {
    own: Counts,
    /// For a file without entries: by face, what is accepted in the other fonts of its family. These are never stale.
    in_family: BTreeMap<u32, Arc<FamilyFindings>>,
    taken_from_family: Counts,
}

/// What is accepted in any face of a family, as often as in the face that has it most. All stand under face 0.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<(BaselineKey, usize)>")]
pub struct FamilyFindings(#[serde(serialize_with = "as_pairs")] Counts);

fn as_pairs<S: serde::Serializer>(counts: &Counts, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(counts)
}

impl From<Vec<(BaselineKey, usize)>> for FamilyFindings {
    fn from(pairs: Vec<(BaselineKey, usize)>) -> Self {
        Self(pairs.into_iter().collect())
    }
}

impl FamilyFindings {
    /// Adds a file's entries for the faces that `is_of_family` picks.
    pub fn add(&mut self, file: AcceptedFindings, is_of_family: impl Fn(u32) -> bool) {
        let entries = file.own.into_iter().filter(|(key, _)| is_of_family(key.face));
        keep_higher(&mut self.0, entries.map(|(key, count)| (BaselineKey { face: 0, ..key }, count)));
    }
}

fn keep_higher(counts: &mut Counts, others: impl Iterator<Item = (BaselineKey, usize)>) {
    for (key, count) in others {
        let own = counts.entry(key).or_default();
        *own = count.max(*own);
    }
}

impl AcceptedFindings {
    pub fn of_families(in_family: BTreeMap<u32, Arc<FamilyFindings>>) -> Self {
        Self { in_family, ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.own.is_empty() && self.in_family.is_empty()
    }

    pub(super) fn take(&mut self, key: &BaselineKey) -> bool {
        let Some(family) = self.in_family.get(&key.face) else {
            return self.own.get_mut(key).filter(|left| **left > 0).map(|left| *left -= 1).is_some();
        };
        let Some(&accepted) = family.0.get(&BaselineKey { face: 0, ..key.clone() }) else { return false };
        let taken = self.taken_from_family.entry(key.clone()).or_default();
        *taken += 1;
        *taken <= accepted
    }

    /// How many of the entries that `counts` picks have matched no finding.
    pub fn unused(&self, counts: impl Fn(&BaselineKey) -> bool) -> usize {
        self.own.iter().filter(|(key, _)| counts(key)).map(|(_, left)| left).sum()
    }

    /// Adds the entries of an older baseline that `stays` picks. An entry in both gets the higher count.
    pub fn keep_from(&mut self, older: Self, stays: impl Fn(&BaselineKey) -> bool) {
        keep_higher(&mut self.own, older.own.into_iter().filter(|(key, _)| stays(key)));
    }

    /// Sorted, one finding to a line, for clean diffs.
    pub fn to_json(&self) -> serde_json::Result<String> {
        let keys = self.own.iter().flat_map(|(key, &count)| std::iter::repeat_n(key, count));
        let lines: Vec<String> = keys.map(serde_json::to_string).collect::<Result<_, _>>()?;
        Ok(format!("[\n      {}\n    ]", lines.join(",\n      ")))
    }
}

impl FromIterator<BaselineKey> for AcceptedFindings {
    fn from_iter<I: IntoIterator<Item = BaselineKey>>(keys: I) -> Self {
        let mut own = Counts::new();
        keys.into_iter().for_each(|key| *own.entry(key).or_default() += 1);
        Self { own, ..Self::default() }
    }
}
