//! Takes the output of each font as it comes, and writes it a family at a time.

use std::io::{self, Write};

use super::{Captions, FamilyMerger, FamilyOutput, FontOutput, RowLimit, html, markdown, text};
use crate::report::{FamilyMember, Screen};
use crate::text::printable;

#[derive(Clone, Copy)]
pub enum HumanFormat {
    Text(Screen),
    Markdown,
    Html,
}

pub struct FamilyWriter {
    merger: FamilyMerger,
    format: HumanFormat,
    captions: Captions,
    is_started: bool,
    /// In text, blank lines go between families. Otherwise one follows each, even the last.
    omits_last_blank_line: bool,
}

impl FamilyWriter {
    pub fn new(format: HumanFormat, captions: Captions, limit: RowLimit) -> Self {
        Self { merger: FamilyMerger::new(limit), format, captions, is_started: false, omits_last_blank_line: false }
    }

    /// For a command that may print no summary after the last family.
    pub fn omit_last_blank_line(&mut self) {
        self.omits_last_blank_line = true;
    }

    pub fn font(&mut self, out: &mut dyn Write, member: &FamilyMember, output: FontOutput) -> io::Result<()> {
        self.merger.add(member, output).try_for_each(|family| self.write(out, family))
    }

    /// Writes the current family.
    pub fn close(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.merger.close().map_or(Ok(()), |family| self.write(out, family))
    }

    /// Writes the last family, and the sentences of the summary.
    pub fn finish(&mut self, out: &mut dyn Write, sentences: &[String]) -> io::Result<()> {
        self.close(out)?;
        if sentences.is_empty() && matches!(self.format, HumanFormat::Text(_)) {
            return Ok(());
        }
        self.start_part(out)?;
        match self.format {
            HumanFormat::Text(screen) => sentences.iter().try_for_each(|line| screen.line(out, &printable(line))),
            HumanFormat::Markdown => writeln!(out, "{}", markdown::prose(&sentences.join(" "))),
            HumanFormat::Html => html::write_end(out, sentences),
        }
    }

    /// Writes what must come before a family or the summary.
    fn start_part(&mut self, out: &mut dyn Write) -> io::Result<()> {
        match (self.format, std::mem::replace(&mut self.is_started, true)) {
            (HumanFormat::Text(_), true) if self.omits_last_blank_line => writeln!(out),
            (HumanFormat::Markdown, false) => writeln!(out, "## {}\n", self.captions.title),
            (HumanFormat::Html, false) => html::write_start(out, self.captions),
            _ => Ok(()),
        }
    }

    fn write(&mut self, out: &mut dyn Write, family: FamilyOutput) -> io::Result<()> {
        self.start_part(out)?;
        // A table has a column for the advice, in which no cell should be empty.
        let family = &if matches!(self.format, HumanFormat::Text(_)) { family.with_prefaces() } else { family };
        match self.format {
            HumanFormat::Text(screen) if self.omits_last_blank_line => text::write(out, family, screen),
            HumanFormat::Text(screen) => text::write(out, family, screen).and_then(|()| writeln!(out)),
            HumanFormat::Markdown => out.write_all(markdown::of_family(family, self.captions, usize::MAX).as_bytes()),
            HumanFormat::Html => html::write(out, family, self.captions),
        }?;
        out.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::human::{Heading, Row};

    #[test]
    fn a_shared_remedy_is_said_once_in_text_and_in_each_row_of_a_table() {
        let times = |format| {
            let row = |name: &str| Row {
                key: name.into(),
                name: name.into(),
                advice: Some("use ActualText".into()),
                ..Row::default()
            };
            let (mut output, mut out) = (FontOutput::default(), Vec::new());
            output.add_rows(Heading::label(0, "moved"), 2, ["a", "b"].map(row).into_iter());
            let mut writer = FamilyWriter::new(format, Captions { title: "", columns: [""; 3] }, RowLimit::ALL);
            writer.font(&mut out, &FamilyMember::default(), output).unwrap();
            String::from_utf8(out).unwrap().matches("ActualText").count()
        };
        assert_eq!(
            [HumanFormat::Text(Screen::default()), HumanFormat::Markdown, HumanFormat::Html].map(times),
            [1, 2, 2]
        );
    }
}
