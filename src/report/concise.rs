//! A line for each finding, for editors and `grep`.

use std::io::{self, Write};

use super::{FontReport, Options, Report, Screen, Summary};
use crate::text::printable;

pub(super) struct Concise {
    pub options: Options,
    pub screen: Screen,
}

impl Report for Concise {
    fn font(&mut self, out: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        let (title, bold) = (font.title(), self.screen.bold);
        let is_listed =
            |finding: &&crate::audit::Finding| !self.options.quiet || finding.severity >= self.options.least_listed;
        for finding in font.audit.findings.iter().filter(is_listed) {
            let place = finding.location.as_ref().map(|location| printable(&location.to_string()).into_owned());
            let (place, style) = (place.as_ref().unwrap_or(&title), self.screen.of(finding.severity));
            writeln!(
                out,
                "{bold}{place}{bold:#}: {style}{}{style:#} {}",
                finding.rule(),
                printable(&finding.message())
            )?;
        }
        Ok(())
    }

    fn finish(&mut self, _: &mut dyn Write, _: &Summary) -> io::Result<()> {
        Ok(())
    }
}
