//! The trait that each format of `check` implements, and what it is given.

use std::cmp::Reverse;
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::html::HtmlDetails;
use super::totals::{FindingTotals, RuleTotal};
use super::{FamilyMember, Summary};
use crate::audit::{FaceAudit, Finding, Severity};
use crate::unicode::Database;

/// The findings of one face, and what is needed to show them.
pub struct FontReport {
    pub member: FamilyMember,
    /// From the project's root, with forward slashes, as GitHub needs it. Only for annotations and SARIF.
    pub project_path: String,
    /// The same for each file of a source that has a finding.
    pub project_paths: HashMap<Arc<Path>, String>,
    /// Equal faces share one.
    pub audit: Arc<FaceAudit>,
    /// Only for the HTML report.
    pub html_details: Option<HtmlDetails>,
}

impl FontReport {
    /// The project path of a finding's file, and in a source its line.
    pub fn file_and_line(&self, finding: &Finding) -> (&str, Option<usize>) {
        let in_source =
            finding.location.as_ref().and_then(|at| Some((&**self.project_paths.get(&at.path)?, Some(at.line))));
        in_source.unwrap_or((&self.project_path, None))
    }
}

/// One format of findings. Gets the fonts in order, so that it can write as they come.
pub trait Report: Send {
    fn font(&mut self, out: &mut dyn Write, font: &FontReport) -> io::Result<()>;

    fn finish(&mut self, _: &mut dyn Write, _: &Summary) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Clone)]
pub struct Options {
    /// The lowest severity that text and Markdown list.
    pub least_listed: Severity,
    pub verbose: bool,
    pub quiet: bool,
    pub by_font: bool,
    /// Only the table of totals by rule is shown.
    pub only_statistics: bool,
    pub fail_on: Option<Severity>,
    pub unicode: Database,
}

impl Options {
    /// How many findings of one rule in one font text and Markdown list.
    pub(super) fn examples(&self) -> usize {
        if self.verbose { usize::MAX } else { 5 }
    }

    /// The statistics count for each font, even if another report of the run is by family.
    pub(super) fn totals<'a>(&self, summary: &'a Summary) -> &'a FindingTotals {
        if self.only_statistics { &summary.for_each_font } else { summary.totals() }
    }

    /// The rows of the table by rule: the worst first, and then the commonest. Empty if there is to be no table.
    pub(super) fn rules_in_table(&self, summary: &Summary) -> Vec<RuleTotal> {
        let has_table = self.only_statistics || summary.fonts > 1 && !self.by_font && !self.quiet;
        let lists_every_rule = self.only_statistics && !self.quiet;
        let is_listed = |total: &RuleTotal| has_table && (lists_every_rule || total.severity >= self.least_listed);
        let mut rules: Vec<_> = self.totals(summary).by_rule.values().copied().filter(is_listed).collect();
        rules.sort_by_key(|total| Reverse((total.severity, total.count)));
        rules
    }
}
