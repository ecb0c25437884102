//! The input that every report of findings gets.

use std::cmp::Reverse;
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::summary::RuleTotal;
use super::{Member, Summary};
use crate::audit::proof::WrongCluster;
use crate::audit::{FaceAudit, Finding, Severity};
use crate::font::{CharMap, Drawing, GlyphId, Names};
use crate::unicode::Database;

pub struct FontReport {
    pub member: Member,
    /// From the project's root, with forward slashes: how code hosts know the file.
    pub project_path: String,
    /// The same for each file of a source that has a finding.
    pub project_paths: HashMap<Arc<Path>, String>,
    /// Equal faces share one.
    pub audit: Arc<FaceAudit>,
    /// Only for the HTML report.
    pub exhibits: Option<Exhibits>,
}

pub struct Exhibits {
    pub names: Arc<Names>,
    pub cmap: Arc<CharMap>,
    pub is_read_only: bool,
    /// Of the glyphs that have findings, and those that GSUB makes them from.
    pub drawings: HashMap<GlyphId, Drawing>,
    pub wrong_clusters: Vec<WrongCluster>,
}

impl FontReport {
    pub fn title(&self) -> String {
        self.member.title()
    }

    /// A finding's file as code hosts know it, and in a source its line.
    pub fn place_of(&self, finding: &Finding) -> (&str, Option<usize>) {
        let in_source =
            finding.location.as_ref().and_then(|at| Some((&**self.project_paths.get(&at.path)?, Some(at.line))));
        in_source.unwrap_or((&self.project_path, None))
    }
}

/// Gets the fonts in order, so that it can write as they come.
pub trait Report: Send {
    /// Whether [`Self::opening`] has anything to say, for which the fonts' text must wait.
    fn has_opening(&self) -> bool {
        false
    }

    /// Called at the end, for what is to stand before the first font.
    fn opening(&mut self, _: &mut dyn Write, _: &Summary) -> io::Result<()> {
        Ok(())
    }

    fn font(&mut self, out: &mut dyn Write, font: &FontReport) -> io::Result<()>;
    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()>;
}

#[derive(Clone)]
pub struct Options {
    /// The least severity that the short formats list.
    pub least_listed: Severity,
    pub verbose: bool,
    pub quiet: bool,
    pub by_font: bool,
    /// The table by rule, and no findings.
    pub only_statistics: bool,
    pub fail_on: Option<Severity>,
    pub unicode: Database,
}

impl Options {
    /// How many findings of one rule in one font the short formats list.
    pub(super) fn examples(&self) -> usize {
        if self.verbose { usize::MAX } else { 5 }
    }

    /// The worst first, and then the commonest; none if no table is due.
    pub(super) fn rules_in_table(&self, summary: &Summary) -> Vec<RuleTotal> {
        let ends_many_fonts = summary.fonts > 1 && !self.by_font && !self.quiet;
        let is_listed = |total: &RuleTotal| match self.only_statistics && !self.quiet {
            true => true,
            false => (ends_many_fonts || self.only_statistics) && total.tally.severity >= self.least_listed,
        };
        let mut rules: Vec<_> = summary.by_rule.values().copied().filter(is_listed).collect();
        rules.sort_by_key(|total| Reverse((total.tally.severity, total.tally.count)));
        rules
    }
}
