//! How much a finding matters.

use std::fmt;

/// How much a finding matters. Ordered from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Advice.
    Note,
    /// Harms text extraction or old software.
    Warning,
    /// Plainly wrong; fails a default run.
    Error,
}

impl Severity {
    pub(crate) const WORST_FIRST: [Self; 3] = [Self::Error, Self::Warning, Self::Note];

    /// Its place in [`Self::WORST_FIRST`].
    pub(crate) fn rank(self) -> u32 {
        Self::Error as u32 - self as u32
    }

    pub(crate) fn id(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}
