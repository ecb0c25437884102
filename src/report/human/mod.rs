//! Output for people, the same for every command. What the fonts of a family have in common is shown once:
//!
//! ```text
//! Demo  (4 fonts in fixtures/family)
//!   2 renames in all 4 fonts
//!     Delta -> uni0394  named for its code point
//!     Ghe   -> uni0413  named for its code point
//!   1 name kept only in Bold Italic
//!     #5  gravecomb.case  the cmap may be what is wrong; if it is right, use --trust-cmap
//! ```
//!
//! 1. A command fills a [`FontOutput`] for each font, with headings and rows.
//! 2. `merge.rs` makes one `FamilyOutput` of them, and `grouping.rs` groups its rows by the fonts that have them. What
//!    has one cause comes last, under a sentence that tells it. `shared_words.rs` takes out what findings would repeat.
//! 3. `text.rs`, `markdown.rs` or `html.rs` formats that.
//!
//! [`FamilyWriter`] does steps 2 and 3 as the fonts come.

mod grouping;
mod html;
pub(super) mod markdown;
mod merge;
mod shared_words;
mod text;
mod writer;

pub use grouping::RowLimit;
pub(super) use merge::FamilyMerger;
pub use writer::{FamilyWriter, HumanFormat};

use super::family::{Part, Subject};
use crate::audit::Severity;
use crate::audit::proof::Specimen;
use crate::font::GlyphId;
use crate::text::{count, grouped, printable};

/// Formats a message that has commands and tags between backticks: those by `code`, and the rest by `plain`.
fn marked_up(message: &str, plain: fn(&str) -> String, code: fn(&str) -> String) -> String {
    let pieces = message.split('`').enumerate();
    pieces.map(|(index, piece)| if index % 2 == 1 { code(piece) } else { plain(piece) }).collect()
}

/// A command's title and column headers, in Markdown and HTML.
#[derive(Clone, Copy)]
pub struct Captions {
    pub title: &'static str,
    /// Over a section's heading, a row's text, and its result or advice: `["Rule", "Problem", "Fix"]`.
    pub columns: [&'static str; 3],
}

/// What a command shows for one font.
#[derive(Default)]
pub struct FontOutput<'a> {
    /// The title and subtitle are shown only if the font is not merged with others.
    pub title: String,
    pub subtitle: Option<String>,
    sections: Vec<FontSection<'a>>,
}

struct FontSection<'a> {
    heading: Heading,
    /// Made lazily, since most are only counted.
    rows: Box<dyn Iterator<Item = Row> + 'a>,
    total: usize,
}

impl<'a> FontOutput<'a> {
    pub fn is_empty(&self) -> bool {
        self.sections.is_empty()
    }

    /// Adds nothing if `total` is 0. There may be fewer `rows` than that; the rest are only counted.
    pub(super) fn add_rows(&mut self, heading: Heading, total: usize, rows: impl Iterator<Item = Row> + 'a) {
        if total > 0 {
            self.sections.push(FontSection { heading, rows: Box::new(rows), total });
        }
    }

    pub(super) fn add_sentence(&mut self, rank: u32, style: HeadingStyle, sentence: &str) {
        let heading = Heading { rank, style, text: HeadingText::Sentence(printable(sentence).into()) };
        self.sections.push(FontSection { heading, rows: Box::new(std::iter::empty()), total: 0 });
    }

    pub(super) fn add_warnings(&mut self, rank: u32, warnings: &[String]) {
        warnings.iter().for_each(|warning| self.add_sentence(rank, HeadingStyle::Warning, warning));
    }

    /// Adds a dim line at the end.
    pub fn remark(&mut self, remark: &str) {
        self.add_sentence(u32::MAX, HeadingStyle::Dim, remark);
    }
}

/// Sections of different fonts are merged if their headings have the same [`Self::merge_key`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Heading {
    /// The lowest comes first, and within one rank the section that the fewest fonts have.
    pub rank: u32,
    pub style: HeadingStyle,
    pub text: HeadingText,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum HeadingStyle {
    Plain,
    Dim,
    Warning,
    /// The heading is a rule's id, and the rows are its findings.
    Rule(Severity),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum HeadingText {
    /// `Label("renamed")` gives "renamed (3)".
    Label(&'static str),
    /// `Rule("opaque-name", "name")` gives "opaque-name (3 names)".
    Rule(&'static str, &'static str),
    /// `Count("name", " kept")` gives "3 names kept".
    Count(&'static str, &'static str),
    /// Like `Count`, but in a source the noun is the second: "3 renames", or "3 new production names".
    CountOfNames([&'static str; 2], &'static str),
    /// Has no rows.
    Sentence(String),
}

impl Heading {
    pub fn label(rank: u32, label: &'static str) -> Self {
        Self { rank, style: HeadingStyle::Plain, text: HeadingText::Label(label) }
    }

    /// `noun` is what its rows are counted as.
    pub fn rule(level: Severity, id: &'static str, noun: &'static str) -> Self {
        Self { rank: level.rank(), style: HeadingStyle::Rule(level), text: HeadingText::Rule(id, noun) }
    }

    pub fn count(rank: u32, noun: &'static str, rest: &'static str) -> Self {
        Self { rank, style: HeadingStyle::Plain, text: HeadingText::Count(noun, rest) }
    }

    pub fn count_of_names(rank: u32, nouns: [&'static str; 2], rest: &'static str) -> Self {
        Self { rank, style: HeadingStyle::Plain, text: HeadingText::CountOfNames(nouns, rest) }
    }

    pub fn styled(self, style: HeadingStyle) -> Self {
        Self { style, ..self }
    }

    /// Sentences that differ only in a file and line, like `(Bold.ufo/lib.plist:12)`, are one, as findings are.
    fn merge_key(&self) -> Self {
        match &self.text {
            HeadingText::Sentence(text) => Self { text: HeadingText::Sentence(without_locations(text)), ..*self },
            _ => self.clone(),
        }
    }
}

fn without_locations(sentence: &str) -> String {
    let is_location = |piece: &str| {
        let line = piece.strip_suffix(')').and_then(|piece| piece.rsplit_once(':'));
        line.is_some_and(|(_, line)| line.parse::<usize>().is_ok())
    };
    sentence.split_inclusive(['(', ')']).filter(|piece| !is_location(piece)).collect()
}

/// One line under a heading, usually about one glyph. Control characters in it must already be escaped.
#[derive(Default)]
pub(super) struct Row {
    /// Rows of different fonts are merged if their keys are equal. It has no glyph id, as that differs between styles.
    pub key: String,
    pub subject: Subject,
    pub glyph: Option<GlyphId>,
    /// Empty for a row about the whole font.
    pub name: String,
    /// What stands after the arrow: a new name, or a code point.
    pub result: Option<String>,
    pub text: String,
    /// The text is only a reason, like "named for its code point", and so is dim.
    pub is_text_dim: bool,
    /// The name and result are not padded to the width of their columns.
    pub is_unaligned: bool,
    pub advice: Option<String>,
    /// The advice for the fonts in which it differs: "but only in Thin: ...".
    pub exceptions: Vec<String>,
    /// In a source, the file and line.
    pub location: Option<String>,
    pub specimen: Option<Box<Specimen>>,
    /// The font ships its working names, and that explains the row.
    pub is_working_name: bool,
    /// What this row and the next ones have in common. It stands above them.
    pub preface: Option<Preface>,
}

/// Whole sentences, each of which may be empty.
pub(super) struct Preface {
    pub problem: String,
    pub advice: String,
}

impl Row {
    /// A key for a glyph. An escaped name has no line break, so that can end it.
    pub fn key_of(name: &str, code_points: &[char]) -> String {
        let mut key = String::with_capacity(name.len() + 8);
        key.extend([name, "\n"]);
        key.extend(code_points);
        key
    }

    /// The result and all advice, for the last column of a table.
    fn last_cell(&self, code: fn(&str) -> String, prose: fn(&str) -> String) -> String {
        let advice = self.advice.iter().chain(&self.exceptions).map(|line| prose(line));
        self.result.iter().map(|result| code(result)).chain(advice).collect::<Vec<_>>().join("; ")
    }
}

/// What a command shows for a whole family, or for a font that is not merged with others.
pub(super) struct FamilyOutput {
    pub title: String,
    pub subtitle: Option<String>,
    pub fonts: usize,
    pub sections: Vec<FamilySection>,
}

impl FamilyOutput {
    /// The sections in runs, each with the sentence that stands above it. The first run usually has none.
    fn parts(&self) -> impl Iterator<Item = (Option<&'static str>, &[FamilySection])> {
        let runs = self.sections.chunk_by(|one, next| one.part == next.part);
        runs.map(|sections| (sections[0].part.sentence(), sections))
    }
}

/// The rows under one heading that exactly the same fonts have.
pub(super) struct FamilySection {
    pub heading: Heading,
    pub is_in_source: bool,
    pub part: Part,
    /// "only in Bold Italic"; empty if there is only one font.
    pub which_fonts: String,
    /// At most half of the family has it, so it is highlighted.
    pub is_rare: bool,
    pub rows: Vec<Row>,
    pub total: usize,
}

impl FamilySection {
    fn title(&self) -> String {
        match &self.heading.text {
            HeadingText::Label(label) => format!("{label} {}", self.amount()),
            HeadingText::Rule(id, _) => format!("{id} {}", self.amount()),
            HeadingText::Count(noun, rest) => count(self.total, noun) + rest,
            HeadingText::CountOfNames(nouns, rest) => count(self.total, nouns[usize::from(self.is_in_source)]) + rest,
            HeadingText::Sentence(sentence) => sentence.clone(),
        }
    }

    /// What follows a label: "(3)", or for a rule "(3 names)".
    fn amount(&self) -> String {
        match self.heading.text {
            HeadingText::Rule(_, noun) => format!("({})", count(self.total, noun)),
            _ => format!("({})", grouped(self.total)),
        }
    }

    /// The title as a table cell, in which a label needs no count.
    fn label(&self) -> String {
        match self.heading.text {
            HeadingText::Label(label) | HeadingText::Rule(label, _) => label.into(),
            _ => self.title(),
        }
    }

    fn unlisted_rows(&self) -> usize {
        self.total.saturating_sub(self.rows.len())
    }

    fn is_rule(&self) -> bool {
        matches!(self.heading.style, HeadingStyle::Rule(_))
    }

    fn is_sentence(&self) -> bool {
        matches!(self.heading.text, HeadingText::Sentence(_))
    }
}
