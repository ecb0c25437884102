//! One line of a table of decisions.

use std::sync::atomic::AtomicBool;

use crate::rename::map::{Origin, Scope};

/// The rules whose findings are to stay.
#[derive(Clone, Debug, Default)]
pub(super) struct Accepted {
    /// The cell has `*`.
    pub is_all: bool,
    pub rules: Vec<&'static str>,
}

impl Accepted {
    pub fn is_empty(&self) -> bool {
        !self.is_all && self.rules.is_empty()
    }

    pub fn has(&self, rule: &str) -> bool {
        self.is_all || self.rules.contains(&rule)
    }

    pub fn add(&mut self, other: &Self) {
        self.is_all |= other.is_all;
        self.rules.extend(&other.rules);
        self.rules.sort_unstable();
        self.rules.dedup();
    }
}

#[derive(Debug)]
pub(super) struct Row {
    pub old: Vec<u8>,
    pub new: Option<Vec<u8>>,
    pub code_points: Option<Vec<char>>,
    pub accepted: Accepted,
    pub scope: Scope,
    pub origin: Origin,
    /// Whether any face has had its glyph, before the change or after it.
    pub is_found: AtomicBool,
}

impl Row {
    pub fn final_name(&self) -> &[u8] {
        self.new.as_ref().unwrap_or(&self.old)
    }

    pub fn renames(&self) -> bool {
        self.final_name() != self.old
    }

    pub fn changes_its_glyph(&self) -> bool {
        self.renames() || self.code_points.is_some()
    }

    /// A row for a glyph without a name has `only at`.
    pub fn is_for_whole_font(&self) -> bool {
        self.old.is_empty() && self.scope.code_points.is_none()
    }
}
