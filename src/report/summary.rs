//! What a whole run adds up to: its findings, and the files that failed.

use std::sync::Arc;

use super::FamilyMember;
use super::totals::{FamilyTotals, FindingTotals};
use crate::audit::{FaceAudit, Severity};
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

/// What the run left out of its folders.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum PassedOver {
    #[default]
    Nothing,
    Sources,
    Fonts,
}

/// The fields that go into the JSON count a finding once for each font that has it, not once for its family.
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
    passed_over: PassedOver,
    /// How many of the `fonts` are sources.
    #[serde(skip)]
    sources: usize,
    /// The sources, and the compiled fonts, that ship their working names.
    #[serde(skip)]
    with_working_names: [usize; 2],
    #[serde(skip)]
    pub(super) for_each_font: FindingTotals,
    #[serde(skip)]
    for_each_family: Option<FamilyTotals>,
}

impl Summary {
    /// With `by_family`, the fonts must come a family at a time.
    pub fn new(by_family: bool, passed_over: PassedOver) -> Self {
        Self { for_each_family: by_family.then(FamilyTotals::new), passed_over, ..Self::default() }
    }

    pub fn add(&mut self, member: &FamilyMember, audit: &Arc<FaceAudit>) {
        self.errors += audit.count(Severity::Error);
        self.warnings += audit.count(Severity::Warning);
        self.notes += audit.count(Severity::Note);
        self.fixable += audit.counts.iter().map(|count| count.fixable).sum::<usize>();
        self.for_each_font.add(member, audit.counts.iter().copied());
        self.for_each_family.iter_mut().for_each(|totals| totals.add(member, audit));
        self.sources += usize::from(member.is_source());
        self.with_working_names[usize::from(!member.is_source())] += usize::from(audit.ships_working_names);
        self.baselined += audit.baselined;
        self.fonts += 1;
        self.fonts_without_names += usize::from(audit.name_source == NameSource::None);
    }

    pub fn worst(&self) -> Option<Severity> {
        let mut totals = Severity::WORST_FIRST.into_iter().zip([self.errors, self.warnings, self.notes]);
        totals.find(|&(_, count)| count > 0).map(|(severity, _)| severity)
    }

    /// By family, if the fonts came that way.
    pub(super) fn totals(&self) -> &FindingTotals {
        self.for_each_family.as_ref().map_or(&self.for_each_font, |by_family| &by_family.totals)
    }

    /// The closing sentences, the first of which gives the totals.
    pub fn sentences(&self) -> Vec<String> {
        [self.headline(self.totals()), self.details(self.totals())].concat()
    }

    /// The totals, and what `fix` can do about them.
    pub(super) fn headline(&self, totals: &FindingTotals) -> Vec<String> {
        let files = count_files([self.sources, self.fonts - self.sources]);
        let findings = Severity::WORST_FIRST.map(|severity| count(totals.count(severity), severity.id()));
        let first = match self.worst() {
            None if self.fonts == 0 => "No font was checked.".into(),
            None => format!("No {}findings in {files}.", if self.baselined > 0 { "new " } else { "" }),
            Some(_) => format!("{} in {files}.", findings.join(", ")),
        };
        [first].into_iter().chain(self.how_to_fix(totals)).collect()
    }

    /// A plain `fix` is not offered where it would change built fonts, as the next build would undo that.
    fn how_to_fix(&self, totals: &FindingTotals) -> Option<String> {
        const FIX_SOURCES: &str = "`glyphlint fix --sources-only`";
        const FIX_FONTS: &str = "`glyphlint fix` on fonts that have no source";
        let number = |number| (number > 0).then(|| grouped(number));
        let in_fonts = number(totals.fixable() - totals.fixable_in_sources);
        let is_of_one_kind = self.passed_over == PassedOver::Nothing && [0, self.fonts].contains(&self.sources);
        Some(match (number(totals.fixable_in_sources), in_fonts) {
            (None, None) => return None,
            (Some(all), None) | (None, Some(all)) if is_of_one_kind => format!("{all} fixable with `glyphlint fix`."),
            (None, Some(all)) if self.passed_over == PassedOver::Sources => {
                format!("{all} fixable; if the fonts are built from the sources, use {FIX_SOURCES} and rebuild.")
            }
            (Some(all), None) => format!("{all} fixable with {FIX_SOURCES}."),
            (None, Some(all)) => format!("{all} fixable with {FIX_FONTS}."),
            (Some(in_sources), Some(in_fonts)) => {
                format!("{in_sources} fixable with {FIX_SOURCES}, and {in_fonts} with {FIX_FONTS}.")
            }
        })
    }

    /// What the table by rule calls the files that it counts.
    pub(super) fn kind_of_files(&self) -> &'static str {
        match self.sources {
            0 => "fonts",
            all if all == self.fonts => "sources",
            _ => "files",
        }
    }

    /// Says how the totals are counted, where another report of the same fonts could give other numbers.
    fn how_counted(&self, totals: &FindingTotals) -> Option<String> {
        let in_each_font = self.for_each_font.all();
        if totals.all() < in_each_font {
            let all = count(in_each_font, "finding") + if self.notes > 0 { ", notes included" } else { "" };
            Some(format!(
                "A finding counts once for its family. Font by font, as `--statistics` counts, there are {all}."
            ))
        } else {
            let is_in_several = totals.by_rule.values().any(|total| total.fonts > 1);
            (!totals.is_by_family && is_in_several).then(|| "A finding counts once for each font that has it.".into())
        }
    }

    /// How many fonts ship their working names, and what to change in each compiler. Told once for the whole run.
    pub(super) fn about_working_names(&self) -> Option<(String, [&'static str; 4])> {
        const REMEDIES: [&str; 4] = [
            "Glyphs: remove the custom parameter \"Don't use Production Names\".",
            "fontmake and fontc: leave out `--no-production-names`, and do not set `useProductionNames` to false.",
            "makeotf: apply a GOADB, with `-r` or `-ga`.",
            "With other tools, and for names that these do not know, run `glyphlint fix`.",
        ];
        let files = (self.with_working_names != [0, 0]).then(|| count_files(self.with_working_names))?;
        Some((format!("Working names are shipped in {files}. Turn production names on, and rebuild:"), REMEDIES))
    }

    pub(super) fn details(&self, totals: &FindingTotals) -> Vec<String> {
        let if_any = |number: usize, sentence: &dyn Fn(usize) -> String| (number > 0).then(|| sentence(number));
        let sentences = [
            self.how_counted(totals),
            if_any(totals.built_only, &|n| {
                format!(
                    "Of the errors and warnings, {} {} only in built fonts.",
                    grouped(n),
                    if n == 1 { "is" } else { "are" }
                )
            }),
            if_any(self.fonts_without_names, &|n| format!("{} went unchecked: no glyph names.", count(n, "font"))),
            if_any(self.baselined, &|n| {
                let font_by_font = if self.fonts > 1 { ", counted font by font" } else { "" };
                format!("The baseline accepts {}{font_by_font}.", count(n, "finding"))
            }),
            if_any(self.stale_baseline_entries, &|n| {
                format!("The baseline has {}; --write-baseline renews it.", count(n, "stale entry"))
            }),
            if_any(self.failures.len(), &|n| format!("{} could not be read.", count(n, "file"))),
        ];
        sentences.into_iter().flatten().collect()
    }
}

/// "1 source and 4 fonts".
pub(super) fn count_files([sources, fonts]: [usize; 2]) -> String {
    match (sources, fonts) {
        (0, _) => count(fonts, "font"),
        (_, 0) => count(sources, "source"),
        _ => format!("{} and {}", count(sources, "source"), count(fonts, "font")),
    }
}
