//! Findings for a terminal: by family, then by severity, and first those that the fewest fonts have.

use std::io::{self, Write};

use super::finding_rows::{self, CAPTIONS};
use super::human::{FamilyWriter, HumanFormat, RowLimit};
use super::{FontReport, Options, Report, Screen, Summary, statistics};
use crate::audit::Severity;

pub(super) struct Text {
    options: Options,
    screen: Screen,
    writer: FamilyWriter,
}

impl Text {
    pub fn new(options: Options, screen: Screen) -> Self {
        // With findings of many rules, five examples of each would not fit a screen.
        let limit =
            if options.verbose { RowLimit::ALL } else { RowLimit { per_section: options.examples(), per_family: 25 } };
        Self { options, screen, writer: FamilyWriter::new(HumanFormat::Text(screen), CAPTIONS, limit) }
    }

    fn hint(&self, summary: &Summary) -> Option<&'static str> {
        match summary.worst()? {
            _ if self.options.only_statistics => Some("--select RULE lists one rule's findings."),
            Severity::Note if self.options.least_listed > Severity::Note => Some("--verbose lists the notes."),
            _ => (!self.options.verbose).then_some("--verbose lists everything; `glyphlint explain RULE` tells more."),
        }
    }
}

impl Report for Text {
    fn font(&mut self, out: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        if self.options.only_statistics {
            return Ok(());
        }
        self.writer.font(out, &font.member, finding_rows::output(font, &self.options))
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        self.writer.close(out)?;
        statistics::write_text(out, &self.options.rules_in_table(summary), summary.kind_of_files(), self.screen)?;
        if self.options.quiet {
            return Ok(());
        }
        let screen @ Screen { bold, dim, .. } = self.screen;
        if let Some((cause, remedies)) = summary.about_working_names() {
            screen.line(out, &format!("{bold}{cause}{bold:#}"))?;
            remedies.iter().try_for_each(|remedy| screen.line(out, &format!("  {remedy}")))?;
            writeln!(out)?;
        }
        let totals = self.options.totals(summary);
        screen.line(out, &format!("{bold}{}{bold:#}", summary.headline(totals).join(" ")))?;
        summary.details(totals).iter().try_for_each(|sentence| screen.line(out, sentence))?;
        self.hint(summary).map_or(Ok(()), |hint| screen.line(out, &format!("{dim}{hint}{dim:#}")))
    }
}
