//! The input that every report of findings gets, and the choice of formats.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::statistics::RuleTotal;
use super::{Member, Project, Screen, concise, github, html, json_findings, junit, markdown, sarif, text};
use crate::audit::proof::WrongCluster;
use crate::audit::{Detail, FaceAudit, Finding, RuleCount, RuleId, Severity};
use crate::font::{CharMap, Drawing, GlyphId, Location, NameSource, Names};
use crate::text::{count, grouped};
use crate::unicode::Database;

pub struct FontReport {
    pub member: Member,
    /// From the project's root, with forward slashes: how code hosts know the file.
    pub project_path: String,
    /// The same for each file of a source that has a finding.
    pub project_paths: HashMap<Arc<Path>, String>,
    pub audit: FaceAudit,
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

#[derive(Clone, Debug, serde::Serialize)]
pub struct Failure {
    pub path: String,
    pub message: String,
    #[serde(skip)]
    pub project_path: String,
    /// In a source, where the fault is. The project path is then that file's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<Location>,
}

impl Failure {
    pub fn place(&self) -> (&str, Option<usize>) {
        (&self.project_path, self.location.as_ref().map(|at| at.line))
    }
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
    by_rule: BTreeMap<RuleId, RuleTotal>,
}

impl Summary {
    pub fn add(&mut self, audit: &FaceAudit) {
        self.errors += audit.count(Severity::Error);
        self.warnings += audit.count(Severity::Warning);
        self.notes += audit.count(Severity::Note);
        for &RuleCount { rule, severity, count, fixable } in &audit.counts {
            let none = RuleTotal { tally: RuleCount { rule, severity, count: 0, fixable: 0 }, fonts: 0 };
            let total = self.by_rule.entry(rule).or_insert(none);
            total.tally.count += count;
            total.tally.fixable += fixable;
            total.fonts += 1;
            self.fixable += fixable;
        }
        self.baselined += audit.baselined;
        self.fonts += 1;
        self.fonts_without_names += usize::from(audit.name_source == NameSource::None);
    }

    pub fn worst(&self) -> Option<Severity> {
        Severity::WORST_FIRST
            .into_iter()
            .zip([self.errors, self.warnings, self.notes])
            .find(|&(_, count)| count > 0)
            .map(|(severity, _)| severity)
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
            if_any(self.fixable, &|n| format!("`glyphlint fix` can cure {}.", grouped(n))),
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
    pub project: Project,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Concise,
    Json,
    Sarif,
    Junit,
    Github,
    Markdown,
    Html,
}

impl Format {
    pub const ALL: [Self; 8] =
        [Self::Text, Self::Concise, Self::Json, Self::Sarif, Self::Junit, Self::Github, Self::Markdown, Self::Html];

    pub fn id(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Concise => "concise",
            Self::Json => "json",
            Self::Sarif => "sarif",
            Self::Junit => "junit",
            Self::Github => "github",
            Self::Markdown => "markdown",
            Self::Html => "html",
        }
    }

    pub fn from_extension(extension: &str) -> Option<Self> {
        let aliases = [("xml", Self::Junit), ("md", Self::Markdown), ("htm", Self::Html)];
        let mut known = Self::ALL.map(|format| (format.id(), format)).into_iter().chain(aliases);
        known.find(|(known, _)| known.eq_ignore_ascii_case(extension)).map(|(_, format)| format)
    }

    /// The file name extensions that promise this format.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Text | Self::Concise | Self::Github => &[],
            Self::Json => &["json"],
            Self::Sarif => &["sarif", "json"],
            Self::Junit => &["xml", "junit"],
            Self::Markdown => &["md", "markdown"],
            Self::Html => &["html", "htm"],
        }
    }

    /// Whether it tells each family as one thing, for which it needs that family's fonts one after another.
    pub fn groups_families(self, options: &Options) -> bool {
        let lists_findings =
            self == Self::Html || matches!(self, Self::Text | Self::Markdown) && !options.only_statistics;
        lists_findings && !options.by_font
    }

    /// The findings that the format needs in words.
    pub fn detail(self, options: &Options) -> Detail {
        match self {
            Self::Text | Self::Markdown if options.only_statistics => Detail::NONE,
            Self::Text | Self::Markdown => {
                Detail { least: options.least_listed, per_rule: options.examples(), ..Detail::ALL }
            }
            Self::Github => Detail::at_most(github::per_rule(options)),
            Self::Sarif => Detail::at_most(sarif::MAX_RESULTS),
            Self::Junit => Detail::at_most(junit::MAX_CASES_PER_RULE),
            Self::Concise | Self::Json | Self::Html => Detail::ALL,
        }
    }

    pub fn report(self, options: &Options, screen: Screen) -> Box<dyn Report> {
        let options = options.clone();
        match self {
            Self::Text => Box::new(text::Text::new(options, screen)),
            Self::Concise => Box::new(concise::Concise { options, screen }),
            Self::Json => Box::new(json_findings::Json::default()),
            Self::Sarif => Box::new(sarif::Sarif::default()),
            Self::Junit => Box::new(junit::Junit::new(options)),
            Self::Github => Box::new(github::Github { options }),
            Self::Markdown => Box::new(markdown::Markdown::new(options)),
            Self::Html => Box::new(html::Html::new(options)),
        }
    }
}
