//! What the text outputs have in common.

use std::path::Path;

use anstyle::{AnsiColor, Style};

use crate::audit::Severity;
use crate::text::printable;

/// Every style is plain where colour is off.
#[derive(Clone, Copy, Default)]
pub struct Palette {
    pub bold: Style,
    pub dim: Style,
    pub good: Style,
    pub error: Style,
    pub warning: Style,
    pub note: Style,
}

impl Palette {
    pub fn new(colour: bool) -> Self {
        let of = |colour: AnsiColor| colour.on_default().bold();
        let (error, warning, note) = (of(AnsiColor::Red), of(AnsiColor::Yellow), of(AnsiColor::Cyan));
        let coloured = Self {
            bold: Style::new().bold(),
            dim: Style::new().dimmed(),
            good: AnsiColor::Green.on_default(),
            error,
            warning,
            note,
        };
        if colour { coloured } else { Self::default() }
    }

    pub fn of(&self, severity: Severity) -> Style {
        match severity {
            Severity::Error => self.error,
            Severity::Warning => self.warning,
            Severity::Note => self.note,
        }
    }
}

/// A path, with the face if the file has several.
pub fn font_title(path: &Path, face: Option<u32>) -> String {
    let face = face.map(|face| format!(" (face {face})")).unwrap_or_default();
    format!("{}{face}", printable(&path.to_string_lossy()))
}

/// The width of a column of names; one long name does not push all the others out.
pub(super) fn column_width(lengths: impl Iterator<Item = usize>) -> usize {
    lengths.filter(|&length| length <= 32).max().unwrap_or(0)
}
