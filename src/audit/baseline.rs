//! Findings that a team has accepted for now, so that only new ones fail.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::text::decode_file;
use crate::unicode::CodePoint;

pub const SCHEMA_VERSION: u64 = 1;
pub const MAX_BYTES: usize = 256 << 20;

/// What identifies a finding within a file. It has no glyph id, so it survives a rebuild that reorders glyphs.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Key {
    #[serde(default, skip_serializing_if = "is_zero")]
    face: u32,
    /// A string, so that a file from a release with other rules still opens.
    pub rule: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    name: String,
    /// The lowest code point: the same name on another character is a new finding.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    code_point: String,
}

fn is_zero(number: &u32) -> bool {
    *number == 0
}

impl Key {
    pub fn new(face: u32, rule: &str, name: &str, code_points: &[char]) -> Self {
        Self {
            face,
            rule: rule.into(),
            name: name.into(),
            code_point: CodePoint::join(&code_points[..code_points.len().min(1)]),
        }
    }

    pub fn face(&self) -> u32 {
        self.face
    }
}

/// The accepted findings of one file, each as often as it occurred.
#[derive(Clone, Debug, Default)]
pub struct Known(BTreeMap<Key, usize>);

impl Known {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn take(&mut self, key: &Key) -> bool {
        self.0.get_mut(key).filter(|left| **left > 0).map(|left| *left -= 1).is_some()
    }

    /// How many of the entries that `counts` picks have matched no finding.
    pub fn unused(&self, counts: impl Fn(&Key) -> bool) -> usize {
        self.0.iter().filter(|(key, _)| counts(key)).map(|(_, left)| left).sum()
    }
}

impl FromIterator<Key> for Known {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> Self {
        let mut known = BTreeMap::new();
        keys.into_iter().for_each(|key| *known.entry(key).or_default() += 1);
        Self(known)
    }
}

/// By each font's relative path, with forward slashes.
#[derive(Debug, Default)]
pub struct Baseline(pub BTreeMap<String, Known>);

impl Baseline {
    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Version {
            schema_version: u64,
        }
        #[derive(Deserialize)]
        struct Document {
            baseline: BTreeMap<String, Vec<Key>>,
        }
        let text = decode_file(bytes).text;
        let invalid = |error| format!("not a baseline from --write-baseline: {error}");
        match serde_json::from_str::<Version>(&text).map_err(invalid)?.schema_version {
            SCHEMA_VERSION => {
                let fonts = serde_json::from_str::<Document>(&text).map_err(invalid)?.baseline;
                Ok(Self(fonts.into_iter().map(|(path, keys)| (path, keys.into_iter().collect())).collect()))
            }
            version => Err(format!("a baseline of version {version}, which needs a newer glyphlint")),
        }
    }

    /// Sorted, one finding to a line, for clean diffs.
    pub fn to_json(&self) -> serde_json::Result<String> {
        let mut fonts = Vec::new();
        for (path, known) in self.0.iter().filter(|(_, known)| !known.is_empty()) {
            let keys = known.0.iter().flat_map(|(key, &count)| std::iter::repeat_n(key, count));
            let lines: Vec<String> = keys.map(serde_json::to_string).collect::<Result<_, _>>()?;
            fonts.push(format!("\n    {}: [\n      {}\n    ]", serde_json::to_string(path)?, lines.join(",\n      ")));
        }
        Ok(format!("{{\n  \"schema_version\": {SCHEMA_VERSION},\n  \"baseline\": {{{}\n  }}\n}}\n", fonts.join(",")))
    }
}
