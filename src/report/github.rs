//! Findings as [workflow commands], which GitHub Actions shows as annotations:
//!
//! ```text
//! ::warning file=Demo.glyphs,line=114,title=opaque-name::Demo.glyphs: Ghe (Ge-cy) means nothing ...
//! ```
//!
//! [workflow commands]: https://docs.github.com/actions/reference/workflow-commands-for-github-actions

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

fn annotate(
    out: &mut dyn Write,
    severity: Severity,
    (path, line): (&str, Option<usize>),
    title: &str,
    message: &str,
) -> io::Result<()> {
    let data = |text: &str| printable(text).replace('%', "%25");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let level = if severity == Severity::Note { "notice" } else { severity.id() };
    let line = line.map(|line| format!(",line={line}")).unwrap_or_default();
    writeln!(out, "::{level} file={}{line},title={}::{}", property(path), property(title), data(message))
}

impl Report for Github {
    fn font(&mut self, out: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        let shown = per_rule(&self.options);
        for total in &font.audit.counts {
            // The log shows only the message, so that names the font too.
            let mut write = |location, message: &str| {
                annotate(out, total.severity, location, total.rule.id(), &format!("{}: {message}", font.member.title()))
            };
            for finding in font.audit.counted_in(total).take(shown) {
                write(font.file_and_line(finding), &finding.message())?;
            }
            if total.count > shown {
                write((&font.project_path, None), &format!("and {} more", grouped(total.count - shown)))?;
            }
        }
        Ok(())
    }

    /// The caller puts this before the fonts, so that unreadable files are among the ten errors that are shown.
    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        for failure in &summary.failures {
            let message = format!("{}: {}", failure.path, failure.message);
            annotate(out, Severity::Error, failure.file_and_line(), "unreadable", &message)?;
        }
        Ok(())
    }
}
