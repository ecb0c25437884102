//! What the text outputs have in common: colours, columns, and lines that fit.

use std::io::{self, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};
use textwrap::core::display_width;
use textwrap::{WordSeparator, WordSplitter};

use crate::audit::Severity;
use crate::text::printable;
use crate::unicode::CodePoint;

/// The colours and width of text output. The default suits a file: no colour, and no wrapping.
#[derive(Clone, Copy, Default)]
pub struct Screen {
    pub bold: Style,
    pub dim: Style,
    pub good: Style,
    pub error: Style,
    pub warning: Style,
    pub note: Style,
    width: Option<usize>,
}

impl Screen {
    pub fn new(colour: bool, width: Option<usize>) -> Self {
        if !colour {
            return Self { width, ..Self::default() };
        }
        let (bold, dim, good) = (Style::new().bold(), Style::new().dimmed(), AnsiColor::Green.on_default());
        let [error, warning, note] =
            [AnsiColor::Red, AnsiColor::Yellow, AnsiColor::Cyan].map(|it| it.on_default().bold());
        Self { bold, dim, good, error, warning, note, width }
    }

    pub fn of(&self, severity: Severity) -> Style {
        match severity {
            Severity::Error => self.error,
            Severity::Warning => self.warning,
            Severity::Note => self.note,
        }
    }

    pub(super) fn wraps(&self) -> bool {
        self.width.is_some()
    }

    pub(super) fn width_up_to(&self, columns: usize) -> usize {
        self.width.unwrap_or(columns).min(columns)
    }

    /// Whether an indent leaves at least half of the line: up to 40 of 80 columns.
    pub(super) fn has_room_after(&self, indent: usize) -> bool {
        self.width.is_none_or(|width| 2 * indent <= width)
    }

    /// Writes a line. If it has to wrap, the rest is indented by two more columns.
    pub fn line(&self, out: &mut dyn Write, text: &str) -> io::Result<()> {
        let words = text.trim_start();
        let lead = &text[..text.len() - words.len()];
        self.wrap(out, lead, words, lead.len() + 2)
    }

    /// Writes `lead` and then `text`, which wraps with a hanging indent.
    pub fn hanging(&self, out: &mut dyn Write, lead: &str, text: &str) -> io::Result<()> {
        const FALLBACK_INDENT: usize = 8;
        let indent = self.width.map_or(0, |_| display_width(lead));
        self.wrap(out, lead, text, if self.has_room_after(indent) { indent } else { FALLBACK_INDENT })
    }

    fn wrap(&self, out: &mut dyn Write, lead: &str, text: &str, indent: usize) -> io::Result<()> {
        let Some(width) = self.width else { return writeln!(out, "{lead}{text}") };
        let indent = " ".repeat(indent);
        for line in textwrap::wrap(&format!("{lead}{text}"), wrap_at_spaces(width).subsequent_indent(&indent)) {
            // A long word like `uni0915094D0937` is indented less, rather than broken by the terminal.
            let spare = display_width(&line).saturating_sub(width).min(line.len() - line.trim_start_matches(' ').len());
            writeln!(out, "{}", &line[spare..])?;
        }
        Ok(())
    }
}

/// Names, rules and paths are copied from the screen, so none is split, even at a hyphen.
pub(super) fn wrap_at_spaces<'a>(width: usize) -> textwrap::Options<'a> {
    textwrap::Options::new(width)
        .break_words(false)
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation)
}

/// A path, with the face if the file has several.
pub fn font_title(path: &Path, face: Option<u32>) -> String {
    let face = face.map(|face| format!(" (face {face})")).unwrap_or_default();
    format!("{}{face}", printable(&path.to_string_lossy()))
}

pub(super) fn joined(points: &[CodePoint], separator: &str) -> String {
    points.iter().map(CodePoint::to_string).collect::<Vec<_>>().join(separator)
}

/// The width of a column. A cell of over 32 characters overflows, so that it does not push all other rows out.
pub(super) fn column_width(lengths: impl Iterator<Item = usize>) -> usize {
    lengths.filter(|&length| length <= 32).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(width: usize, lead: &str, text: &str) -> String {
        let mut out = Vec::new();
        Screen::new(false, Some(width)).hanging(&mut out, lead, text).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn text_hangs_under_its_start_and_colour_takes_no_room() {
        assert_eq!(wrapped(16, "  A  ", "one two be-cy-x"), "  A  one two\n     be-cy-x\n");
        assert_eq!(wrapped(12, "\x1B[1mA\x1B[0m  ", "one three two"), "\x1B[1mA\x1B[0m  one three\n   two\n");
    }

    #[test]
    fn a_long_word_stays_whole() {
        assert_eq!(wrapped(16, "  A  ", "to uni0915094D0937"), "  A  to\n uni0915094D0937\n");
        assert_eq!(wrapped(8, "A  ", "to uni0915094D"), "A  to\nuni0915094D\n");
    }
}
