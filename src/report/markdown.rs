//! Findings as Markdown that fits a pull request comment.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::finding_rows::{self, CAPTIONS};
use super::human::markdown::{self, code, prose};
use super::human::{FamilyMerger, FamilyOutput, HeadingStyle, RowLimit};
use super::{FontReport, Options, Report, Summary, statistics};
use crate::audit::Severity;
use crate::text::count;

/// GitHub refuses a comment of more than 65,536 characters; this leaves room for the summary.
const MAX_BYTES: usize = 60_000;
const MAX_FAILURES: usize = 20;

pub(super) struct Markdown {
    options: Options,
    merger: FamilyMerger,
    /// Each family's Markdown and number of fonts, by its worst severity, so that errors are the last to be left out.
    by_worst: [Vec<(String, usize)>; 3],
    /// All fonts with findings, whether or not their Markdown was kept.
    fonts: usize,
}

impl Markdown {
    pub fn new(options: Options) -> Self {
        let merger = FamilyMerger::new(RowLimit::per_section(options.examples()));
        Self { options, merger, by_worst: Default::default(), fonts: 0 }
    }

    fn add(&mut self, family: FamilyOutput) {
        let family = &family.with_prefaces();
        let has_level =
            |&level: &Severity| family.sections.iter().any(|it| it.heading.style == HeadingStyle::Rule(level));
        if let Some(rank) = Severity::WORST_FIRST.iter().position(has_level) {
            self.fonts += family.fonts;
            if self.by_worst[rank].iter().map(|(text, _)| text.len()).sum::<usize>() < MAX_BYTES {
                self.by_worst[rank].push((markdown::of_family(family, CAPTIONS, MAX_BYTES / 2), family.fonts));
            }
        }
    }
}

impl Report for Markdown {
    fn font(&mut self, _: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        if !self.options.only_statistics {
            let output = finding_rows::output(font, &self.options);
            self.merger.add(&font.member, output).for_each(|family| self.add(family));
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        self.merger.close().into_iter().for_each(|family| self.add(family));
        let totals = self.options.totals(summary);
        let sentences = [summary.headline(totals), summary.details(totals)].concat();
        let mut text = format!("## {}\n\n{}\n\n", CAPTIONS.title, sentences.join(" "));
        if let Some((cause, remedies)) = summary.about_working_names() {
            let _ = writeln!(text, "**{cause}**\n\n- {}\n", remedies.join("\n- "));
        }
        for failure in &summary.failures[..summary.failures.len().min(MAX_FAILURES)] {
            if text.len() < MAX_BYTES / 4 {
                let _ = writeln!(text, "- {}: {}\n", code(&failure.path), prose(&failure.message));
            }
        }
        let table = statistics::markdown(&self.options.rules_in_table(summary), summary.kind_of_files());
        let mut left_out = self.fonts;
        for (section, fonts) in self.by_worst.iter().flatten() {
            if text.len() + section.len() + table.len() > MAX_BYTES {
                break;
            }
            text += section;
            left_out -= fonts;
        }
        if left_out > 0 {
            let fonts = count(left_out, "more font");
            let _ = writeln!(text, "Left out to fit a comment: {fonts}. `glyphlint check` lists them.\n");
        }
        writeln!(out, "{}", (text + &table).trim_end())
    }
}
