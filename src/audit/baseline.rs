//! Findings that a team has accepted for now, so that only new ones fail.

use std::collections::BTreeMap;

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

/// The accepted findings of one file, each as often as it occurred.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AcceptedFindings(BTreeMap<BaselineKey, usize>);

impl AcceptedFindings {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn take(&mut self, key: &BaselineKey) -> bool {
        self.0.get_mut(key).filter(|left| **left > 0).map(|left| *left -= 1).is_some()
    }

    /// How many of the entries that `counts` picks have matched no finding.
    pub fn unused(&self, counts: impl Fn(&BaselineKey) -> bool) -> usize {
        self.0.iter().filter(|(key, _)| counts(key)).map(|(_, left)| left).sum()
    }

    /// Adds the entries of an older baseline that `stays` picks. An entry in both gets the higher count.
    pub fn keep_from(&mut self, older: Self, stays: impl Fn(&BaselineKey) -> bool) {
        for (key, count) in older.0.into_iter().filter(|(key, _)| stays(key)) {
            let own = self.0.entry(key).or_default();
            *own = count.max(*own);
        }
    }

    /// Sorted, one finding to a line, for clean diffs.
    pub fn to_json(&self) -> serde_json::Result<String> {
        let keys = self.0.iter().flat_map(|(key, &count)| std::iter::repeat_n(key, count));
        let lines: Vec<String> = keys.map(serde_json::to_string).collect::<Result<_, _>>()?;
        Ok(format!("[\n      {}\n    ]", lines.join(",\n      ")))
    }
}

impl FromIterator<BaselineKey> for AcceptedFindings {
    fn from_iter<I: IntoIterator<Item = BaselineKey>>(keys: I) -> Self {
        let mut accepted = BTreeMap::new();
        keys.into_iter().for_each(|key| *accepted.entry(key).or_default() += 1);
        Self(accepted)
    }
}
