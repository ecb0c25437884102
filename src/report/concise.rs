//! A line for each finding, for editors and `grep`: `Demo.glyphs:114: opaque-name Ghe (Ge-cy) means nothing ...`.

use std::io::{self, Write};

use super::{FontReport, Options, Report, Screen};
use crate::audit::Finding;
use crate::text::printable;

pub(super) struct Concise {
    pub options: Options,
    pub screen: Screen,
}

impl Report for Concise {
    fn font(&mut self, out: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        let (title, bold) = (font.member.title(), self.screen.bold);
        let is_listed = |finding: &&Finding| !self.options.quiet || finding.severity >= self.options.least_listed;
        for finding in font.audit.findings.iter().filter(is_listed) {
            let location = finding.location.as_ref().map(|location| printable(&location.to_string()).into_owned());
            let (location, style) = (location.as_ref().unwrap_or(&title), self.screen.of(finding.severity));
            let (rule, message) = (finding.rule(), finding.message());
            writeln!(out, "{bold}{location}{bold:#}: {style}{rule}{style:#} {}", printable(&message))?;
        }
        Ok(())
    }
}
