//! Findings for a terminal: by family, then by level, the odd ones first.

use std::io::{self, Write};

use super::digest::{Brevity, Medium, Teller};
use super::finding_rows::{self, CAPTIONS};
use super::{FontReport, Options, Report, Screen, Summary, statistics};
use crate::audit::Severity;

pub(super) struct Text {
    options: Options,
    screen: Screen,
    teller: Teller,
}

impl Text {
    pub fn new(options: Options, screen: Screen) -> Self {
        // With many rules at fault, five examples of each would not fit a screen.
        let brevity =
            if options.verbose { Brevity::ALL } else { Brevity { rows: options.examples(), rows_in_all: 25 } };
        Self { options, screen, teller: Teller::new(Medium::Text(screen), CAPTIONS, brevity) }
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
        const MOST_REMARKS: usize = 5;
        if self.options.only_statistics {
            return Ok(());
        }
        let mut account = finding_rows::account(font, &self.options);
        let remarks = font.audit.remarks.iter().take(if self.options.quiet { 0 } else { MOST_REMARKS });
        remarks.for_each(|remark| account.remark(remark));
        self.teller.font(out, &font.member, account)
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        self.teller.close(out)?;
        statistics::write_text(out, &self.options.rules_in_table(summary), self.screen)?;
        if self.options.quiet {
            return Ok(());
        }
        let screen @ Screen { bold, dim, .. } = self.screen;
        let sentences = summary.sentences();
        let (first_line, rest) = sentences.split_at(1 + usize::from(summary.fixable > 0));
        screen.line(out, &format!("{bold}{}{bold:#}", first_line.join(" ")))?;
        rest.iter().try_for_each(|sentence| screen.line(out, sentence))?;
        self.hint(summary).map_or(Ok(()), |hint| screen.line(out, &format!("{dim}{hint}{dim:#}")))
    }
}
