//! The rules that give findings.

use serde::{Serialize, Serializer};

use crate::audit::RuleId;
use crate::report::rule_docs;

/// One of the rules. It serializes with its whole text, as in the JSON of `glyphlint explain`.
#[derive(Clone, Copy, Debug)]
pub struct Rule(pub(super) RuleId);

impl Rule {
    /// Such as `cmap-mismatch`.
    pub fn id(self) -> &'static str {
        self.0.id()
    }
}

impl Serialize for Rule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        rule_docs::to_json(self.0).serialize(serializer)
    }
}

/// Every rule, in the manual's order.
pub fn rules() -> impl Iterator<Item = Rule> {
    RuleId::all().map(Rule)
}
