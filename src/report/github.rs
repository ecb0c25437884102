//! Findings as GitHub Actions workflow commands, which the run's page shows as annotations.

use std::io::{self, Write};

use super::{FontReport, Options, Report, Summary};
use crate::audit::Severity;
use crate::text::{grouped, printable};

pub(super) struct Github {
    pub options: Options,
}

/// GitHub shows ten annotations of each level for a step; the rest only fill the log.
pub(super) fn per_rule(options: &Options) -> usize {
    if options.verbose { usize::MAX } else { 10 }
}

fn annotate(out: &mut dyn Write, severity: Severity, path: &str, title: &str, message: &str) -> io::Result<()> {
    let data = |text: &str| printable(text).replace('%', "%25");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let level = if severity == Severity::Note { "notice" } else { severity.id() };
    writeln!(out, "::{level} file={},title={}::{}", property(path), property(title), data(message))
}

impl Report for Github {
    fn font(&mut self, out: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        let (path, shown) = (&font.project_path, per_rule(&self.options));
        for tally in &font.audit.counts {
            let messages = font.audit.of_rule(tally.rule).take(shown).map(|finding| finding.message());
            let more = (tally.count > shown).then(|| format!("and {} more", grouped(tally.count - shown)));
            for message in messages.chain(more) {
                // The log shows only the message, so that names the font too.
                annotate(out, tally.severity, path, tally.rule.id(), &format!("{}: {message}", font.title()))?;
            }
        }
        Ok(())
    }

    fn finish(&mut self, _: &mut dyn Write, _: &Summary) -> io::Result<()> {
        Ok(())
    }

    fn has_opening(&self) -> bool {
        true
    }

    /// Unreadable files come first, to be among the ten errors that are shown.
    fn opening(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        for failure in &summary.failures {
            annotate(
                out,
                Severity::Error,
                &failure.project_path,
                "unreadable",
                &format!("{}: {}", failure.path, failure.message),
            )?;
        }
        Ok(())
    }
}
