//! Findings for a terminal: by font, then by rule, worst first.

use std::io::{self, Write};

use super::terminal::column_width;
use super::{FontReport, Options, Palette, Report, Summary};
use crate::audit::{Finding, RuleCount, Severity};
use crate::text::{count, grouped, printable};

pub(super) struct Text {
    pub options: Options,
    pub palette: Palette,
}

impl Text {
    fn rule(&self, out: &mut dyn Write, tally: &RuleCount, findings: &[&Finding]) -> io::Result<()> {
        let (Palette { bold, dim, good, .. }, style) = (self.palette, self.palette.of(tally.severity));
        writeln!(
            out,
            "  {style}{:8}{style:#} {bold}{}{bold:#} ({})",
            tally.severity,
            tally.rule.id(),
            grouped(tally.count)
        )?;
        let labels: Vec<_> = findings
            .iter()
            .map(|finding| finding.glyph.map(|glyph| format!("#{glyph}")).zip(finding.label()))
            .collect();
        let id_width = column_width(labels.iter().flatten().map(|(id, _)| id.len()));
        let name_width = column_width(labels.iter().flatten().map(|(_, name)| name.len()));
        for (finding, label) in findings.iter().zip(&labels) {
            write!(out, "    ")?;
            if let Some((id, name)) = label {
                write!(out, "{dim}{id:id_width$}{dim:#}  {bold}{name:name_width$}{bold:#}  ")?;
            }
            let indent = if label.is_some() { id_width + name_width + 8 } else { 4 };
            writeln!(out, "{}\n{:indent$}{good}{}{good:#}", printable(&finding.problem), "", finding.advice)?;
            if let Some(location) = &finding.location {
                writeln!(out, "{:indent$}{dim}{}{dim:#}", "", printable(&location.to_string()))?;
            }
        }
        match tally.count - findings.len() {
            0 => Ok(()),
            more => writeln!(out, "    {dim}... and {} more{dim:#}", grouped(more)),
        }
    }
}

impl Report for Text {
    fn font(&mut self, out: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        let (audit, Palette { bold, dim, .. }) = (&font.audit, self.palette);
        let listed: Vec<_> = audit.counts.iter().filter(|tally| tally.severity >= self.options.least_listed).collect();
        let remarks = if self.options.quiet { &[][..] } else { &audit.remarks };
        if listed.is_empty() && remarks.is_empty() {
            return Ok(());
        }
        writeln!(
            out,
            "{bold}{}{bold:#}  {dim}({}, {}){dim:#}",
            font.title(),
            audit.outlines,
            count(audit.glyph_count, "glyph")
        )?;
        let total = listed.iter().map(|tally| tally.count.min(self.options.examples())).sum::<usize>();
        // With many rules at fault, five examples of each would not fit a screen.
        let examples =
            if self.options.verbose || total <= 25 { self.options.examples() } else { (25 / listed.len()).clamp(1, 5) };
        for tally in listed {
            self.rule(out, tally, &audit.of_rule(tally.rule).take(examples).collect::<Vec<_>>())?;
        }
        remarks.iter().take(5).try_for_each(|remark| writeln!(out, "  {dim}{}{dim:#}", printable(remark)))?;
        writeln!(out)
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        if self.options.quiet {
            return Ok(());
        }
        let Palette { bold, dim, .. } = self.palette;
        let sentences = summary.sentences();
        let (first_line, rest) = sentences.split_at(1 + usize::from(summary.fixable > 0));
        writeln!(out, "{bold}{}{bold:#}", first_line.join(" "))?;
        rest.iter().try_for_each(|sentence| writeln!(out, "{sentence}"))?;
        match summary.worst() {
            Some(Severity::Note) if self.options.least_listed > Severity::Note => {
                writeln!(out, "{dim}--verbose lists the notes.{dim:#}")
            }
            Some(_) if !self.options.verbose => {
                writeln!(out, "{dim}--verbose lists everything; `glyphlint explain RULE` tells more.{dim:#}")
            }
            _ => Ok(()),
        }
    }
}
