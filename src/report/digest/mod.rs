//! What a command has to say to people, whatever the command and the medium.
//!
//! A command gives an **account** of each font: **topics** with **rows**. `gather` makes one **digest** of a family's
//! accounts, in which a row stands once, in a **section** of the rows that the same fonts have. `text`, `markdown` and
//! `html` write digests, and a **teller** does all of that as the fonts come.

mod gather;
mod html;
pub(super) mod markdown;
mod teller;
pub(super) mod text;

pub use gather::Brevity;
pub(super) use gather::Gatherer;
pub use teller::{Medium, Teller};

use crate::audit::Severity;
use crate::audit::proof::Specimen;
use crate::font::GlyphId;
use crate::text::{count, grouped};

/// Our own messages mark commands and tags with backticks.
fn marked_up(message: &str, plain: fn(&str) -> String, code: fn(&str) -> String) -> String {
    message
        .split('`')
        .enumerate()
        .map(|(index, piece)| if index % 2 == 1 { code(piece) } else { plain(piece) })
        .collect()
}

/// What the tables of one command are called.
#[derive(Clone, Copy)]
pub struct Captions {
    pub title: &'static str,
    /// Of the topic, and of a row's text and its outcome.
    pub columns: [&'static str; 3],
}

#[derive(Default)]
pub struct Account<'a> {
    /// These two head a font that is told by itself.
    pub title: String,
    pub about: Option<String>,
    pub(super) topics: Vec<Topic<'a>>,
}

impl<'a> Account<'a> {
    pub fn is_empty(&self) -> bool {
        self.topics.is_empty()
    }

    /// Passes over a topic that counts nothing.
    pub(super) fn add(&mut self, topic: Topic<'a>) {
        if topic.total > 0 || matches!(topic.heading.wording, Wording::Sentence(_)) {
            self.topics.push(topic);
        }
    }

    /// Adds a line at the end.
    pub fn remark(&mut self, remark: &str) {
        self.topics.push(Topic::sentence(u32::MAX, Tone::Aside, remark));
    }
}

pub(super) struct Topic<'a> {
    pub heading: Heading,
    /// Made as they are asked for, since most are only counted.
    pub rows: Box<dyn Iterator<Item = Row> + 'a>,
    pub total: usize,
}

impl<'a> Topic<'a> {
    pub fn new(heading: Heading, total: usize, rows: impl Iterator<Item = Row> + 'a) -> Self {
        Self { heading, rows: Box::new(rows), total }
    }

    pub fn sentence(rank: u32, tone: Tone, sentence: &str) -> Self {
        let wording = Wording::Sentence(crate::text::printable(sentence).into());
        Self::new(Heading { rank, tone, wording }, 0, std::iter::empty())
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Heading {
    /// The lowest comes first, and within one rank the odd ones do.
    pub rank: u32,
    pub tone: Tone,
    pub wording: Wording,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Tone {
    Plain,
    Aside,
    Caution,
    /// Of a rule's findings.
    Level(Severity),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Wording {
    /// "renamed (3)".
    Label(&'static str),
    /// "3 names kept", from the noun and what follows it.
    Count(&'static str, &'static str),
    Sentence(String),
    /// The rows go on from the sentence above them.
    None,
}

impl Wording {
    fn for_rows(&self, total: usize) -> String {
        match self {
            Self::Label(label) => format!("{label} ({})", grouped(total)),
            Self::Count(noun, rest) => count(total, noun) + rest,
            Self::Sentence(sentence) => sentence.clone(),
            Self::None => String::new(),
        }
    }
}

/// Each text in it is printable.
#[derive(Default)]
pub(super) struct Row {
    /// The same in every font that shares the row, whatever the glyph's id.
    pub key: String,
    pub glyph: Option<GlyphId>,
    /// Empty for a row about the whole font.
    pub name: String,
    /// What the name becomes.
    pub result: Option<String>,
    pub text: String,
    /// The text only explains the row.
    pub is_text_aside: bool,
    /// Its name and result take no more room than they need.
    pub is_unaligned: bool,
    pub advice: Option<String>,
    /// The advice for the fonts in which it differs.
    pub exceptions: Vec<String>,
    /// In a source, the file and line.
    pub place: Option<String>,
    pub specimen: Option<Box<Specimen>>,
}

impl Row {
    /// How a key starts. A shown name has no line break.
    pub fn key_of(name: &str, code_points: &[char]) -> String {
        let mut key = String::with_capacity(name.len() + 8);
        key.extend([name, "\n"]);
        key.extend(code_points);
        key
    }
}

pub(super) struct Digest {
    pub title: String,
    pub about: Option<String>,
    pub fonts: usize,
    pub sections: Vec<Section>,
}

pub(super) struct Section {
    pub heading: Heading,
    /// Empty for a font by itself.
    pub whereabouts: String,
    pub is_odd: bool,
    pub rows: Vec<Row>,
    pub total: usize,
}

impl Section {
    fn title(&self) -> String {
        self.heading.wording.for_rows(self.total)
    }

    /// The rows that are only counted.
    fn more(&self) -> usize {
        self.total.saturating_sub(self.rows.len())
    }

    fn is_sentence(&self) -> bool {
        matches!(self.heading.wording, Wording::Sentence(_))
    }

    /// For a table, whose rows need not be counted.
    fn label(&self) -> String {
        match self.heading.wording {
            Wording::Label(label) => label.into(),
            Wording::None => "wrong".into(),
            _ => self.title(),
        }
    }
}
