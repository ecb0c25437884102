//! Tells whether a file that was edited after a crash has the change in it.
//!
//! That the file had been moved does not settle it: `git checkout`, or an editor that still had the old text open, can
//! have put the old names back. So the journal records some lines that only one version has. For `a=alpha`, a composite
//! has `<component base="a"/>` in its old version alone, and `<component base="alpha"/>` in its new one.

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use crate::files::replace::hash;

/// How many lines are recorded of each version. An edit seldom touches them all.
const MOST_LINES: usize = 8;

/// Lines that only the old or only the new version has, each as the first eight bytes of its hash.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Markers {
    pub old: Vec<u64>,
    pub new: Vec<u64>,
}

/// Without indentation and line ends, which editors change.
fn lines(content: &[u8]) -> impl Iterator<Item = &[u8]> {
    content.split(|byte| matches!(byte, b'\n' | b'\r')).map(<[u8]>::trim_ascii).filter(|line| !line.is_empty())
}

fn marker(line: &[u8]) -> u64 {
    hash(line).first_chunk().map_or(0, |start| u64::from_le_bytes(*start))
}

/// The lines of `content` that `other` lacks.
fn lines_only_in<'a>(content: &'a [u8], other: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
    let mut seen: HashSet<&[u8]> = lines(other).collect();
    lines(content).filter(move |line| seen.insert(line))
}

pub(super) fn has_every_line_of(content: &[u8], other: &[u8]) -> bool {
    lines_only_in(other, content).next().is_none()
}

impl Markers {
    pub fn of(old: &[u8], new: &[u8]) -> Self {
        let sample = |content, other| lines_only_in(content, other).take(MOST_LINES).map(marker).collect();
        Self { old: sample(old, new), new: sample(new, old) }
    }

    /// The markers that an edited file still has.
    pub fn found_in(&self, content: &[u8]) -> Self {
        let present: HashSet<u64> = lines(content).map(marker).collect();
        let found = |markers: &[u64]| markers.iter().copied().filter(|marker| present.contains(marker)).collect();
        Self { old: found(&self.old), new: found(&self.new) }
    }
}
