//! What a whole run adds up to: its findings, and the files that failed.

use std::collections::BTreeMap;

use crate::audit::{FaceAudit, RuleCount, RuleId, Severity};
use crate::font::{Location, NameSource};
use crate::text::{count, grouped};

/// A file that a command could not read or write.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Failure {
    pub path: String,
    pub message: String,
    #[serde(skip)]
    pub project_path: String,
    /// Where in a source the error is. `project_path` is then the path of that file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<Location>,
}

impl Failure {
    pub(super) fn file_and_line(&self) -> (&str, Option<usize>) {
        (&self.project_path, self.location.as_ref().map(|at| at.line))
    }
}

/// One rule's findings in all fonts.
#[derive(Clone, Copy, Debug)]
pub(super) struct RuleTotal {
    pub rule: RuleId,
    pub severity: Severity,
    pub count: usize,
    pub fixable: usize,
    pub fonts: usize,
}

#[derive(Debug, Default, serde::Serialize)]
pub struct Summary {
    pub errors: usize,
    pub warnings: usize,
    pub notes: usize,
    pub fixable: usize,
    pub fonts: usize,
    pub fonts_without_names: usize,
    pub baselined: usize,
    pub stale_baseline_entries: usize,
    #[serde(skip)]
    pub failures: Vec<Failure>,
    #[serde(skip)]
    pub(super) by_rule: BTreeMap<RuleId, RuleTotal>,
}

impl Summary {
    pub fn add(&mut self, audit: &FaceAudit) {
        self.errors += audit.count(Severity::Error);
        self.warnings += audit.count(Severity::Warning);
        self.notes += audit.count(Severity::Note);
        for &RuleCount { rule, severity, count, fixable } in &audit.counts {
            let none = RuleTotal { rule, severity, count: 0, fixable: 0, fonts: 0 };
            let total = self.by_rule.entry(rule).or_insert(none);
            total.count += count;
            total.fixable += fixable;
            total.fonts += 1;
            self.fixable += fixable;
        }
        self.baselined += audit.baselined;
        self.fonts += 1;
        self.fonts_without_names += usize::from(audit.name_source == NameSource::None);
    }

    pub fn worst(&self) -> Option<Severity> {
        let mut totals = Severity::WORST_FIRST.into_iter().zip([self.errors, self.warnings, self.notes]);
        totals.find(|&(_, count)| count > 0).map(|(severity, _)| severity)
    }

    /// The closing sentences, the first of which gives the totals.
    pub fn sentences(&self) -> Vec<String> {
        let (fonts, totals) =
            (count(self.fonts, "font"), [(self.errors, "error"), (self.warnings, "warning"), (self.notes, "note")]);
        let first = match self.worst() {
            None if self.fonts == 0 => "No font was checked.".into(),
            None => format!("No {}findings in {fonts}.", if self.baselined > 0 { "new " } else { "" }),
            Some(_) => format!("{} in {fonts}.", totals.map(|(number, noun)| count(number, noun)).join(", ")),
        };
        let if_any = |number: usize, sentence: &dyn Fn(usize) -> String| (number > 0).then(|| sentence(number));
        let others = [
            if_any(self.fixable, &|n| format!("{} fixable with `glyphlint fix`.", grouped(n))),
            if_any(self.fonts_without_names, &|n| format!("{} went unchecked: no glyph names.", count(n, "font"))),
            if_any(self.baselined, &|n| format!("The baseline accepts {}.", count(n, "finding"))),
            if_any(self.stale_baseline_entries, &|n| {
                format!("The baseline has {}; --write-baseline renews it.", count(n, "stale entry"))
            }),
            if_any(self.failures.len(), &|n| format!("{} could not be read.", count(n, "file"))),
        ];
        [first].into_iter().chain(others.into_iter().flatten()).collect()
    }
}
