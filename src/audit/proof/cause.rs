//! Why a cluster does not copy exactly, and what mends that.

use crate::font::Feature;
use crate::rename::KeepReason;
use crate::unicode::CodePoint;

/// In the order in which they are reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Cause {
    Name,
    NameThatFixLeaves,
    SharedGlyph,
    UntypedCodePoint,
    SmallCapital,
    FirstLookup,
    BorrowedGlyph,
    SplitVowel,
    NoTextOfItsOwn,
    ReversedLigature,
    Order,
    Position,
}

impl Cause {
    pub fn heading(self) -> &'static str {
        match self {
            Self::Name => "names that `fix` changes",
            Self::NameThatFixLeaves => "names that a person must change",
            Self::SharedGlyph => "glyphs that two characters share",
            Self::UntypedCodePoint => "code points that XeTeX takes in place of the typed letters",
            Self::SmallCapital => "small capitals that XeTeX reads in the other case",
            Self::FirstLookup => "glyphs that XeTeX reads by another lookup",
            Self::BorrowedGlyph => "lookups that put in the glyph of another character",
            Self::SplitVowel => "vowels that are set in pieces",
            Self::NoTextOfItsOwn => "glyphs with no text of their own",
            Self::ReversedLigature => "right-to-left ligatures, whose letters pdftotext reverses",
            Self::Order => "glyphs that shaping moves out of the typed order",
            Self::Position => "glyphs that pdftotext reads out of turn, as it goes by their position",
        }
    }
}

const ACTUAL_TEXT: &str = r"`\XeTeXgenerateactualtext=1`";

/// A cause, with what its remedy must mention.
#[derive(Clone)]
pub(super) enum Diagnosis {
    Name {
        after_fix: String,
    },
    /// The word is put right by the name of a glyph in another cluster, as that of a ligature after a blank spacer.
    NameOfNeighbour,
    NameThatFixLeaves {
        how: Renaming,
        new: String,
        kept: Option<KeepReason>,
    },
    SharedGlyph {
        typed: char,
    },
    UntypedCodePoint(char),
    SmallCapital {
        feature: Feature,
        taken: char,
    },
    FirstLookup(Feature),
    BorrowedGlyph,
    SplitVowel,
    NoTextOfItsOwn,
    SeveralWithoutText,
    ReversedLigature,
    Order,
    Position,
}

/// How a person can give one glyph a name.
#[derive(Clone)]
pub(super) enum Renaming {
    /// By `--set`, with this as the old name.
    Set(String),
    /// The font stores no names yet.
    AddNames,
    /// The font is read-only, or the old name is not unique or not safe to paste into a shell.
    InSource,
}

impl Diagnosis {
    pub fn cause(&self) -> Cause {
        match self {
            Self::Name { .. } | Self::NameOfNeighbour => Cause::Name,
            Self::NameThatFixLeaves { .. } => Cause::NameThatFixLeaves,
            Self::SharedGlyph { .. } => Cause::SharedGlyph,
            Self::UntypedCodePoint(_) => Cause::UntypedCodePoint,
            Self::SmallCapital { .. } => Cause::SmallCapital,
            Self::FirstLookup(_) => Cause::FirstLookup,
            Self::BorrowedGlyph => Cause::BorrowedGlyph,
            Self::SplitVowel => Cause::SplitVowel,
            Self::NoTextOfItsOwn | Self::SeveralWithoutText => Cause::NoTextOfItsOwn,
            Self::ReversedLigature => Cause::ReversedLigature,
            Self::Order => Cause::Order,
            Self::Position => Cause::Position,
        }
    }

    /// ActualText is never offered for right-to-left text, where it makes pdftotext give whole words backwards.
    pub fn remedy(&self, is_right_to_left: bool) -> String {
        let or_actual_text = if is_right_to_left { String::new() } else { format!(", or set {ACTUAL_TEXT}") };
        match self {
            Self::Name { after_fix } => format!("`fix` renames it {after_fix}"),
            Self::NameOfNeighbour => "`fix` renames another glyph of the word".into(),
            Self::NameThatFixLeaves { how, new, kept } => {
                let step = match how {
                    Renaming::Set(old) => format!("`rename --set {old}={new}`"),
                    Renaming::AddNames => format!("store names with `rename --add-names`; this one must be {new}"),
                    Renaming::InSource => format!("name it {new} in the font's source"),
                };
                kept.map_or(step.clone(), |reason| format!("`fix` keeps it ({reason}); to overrule that, {step}"))
            }
            Self::SharedGlyph { typed } => format!("give {} a glyph of its own{or_actual_text}", code_point(*typed)),
            Self::UntypedCodePoint(c) => {
                format!("take {} out of the cmap, or map it to a copy of its glyph{or_actual_text}", code_point(*c))
            }
            Self::SmallCapital { feature, taken } => format!(
                "`{feature}` reaches it first; give {} a small capital of its own{or_actual_text}",
                code_point(*taken)
            ),
            Self::FirstLookup(feature) => {
                format!("`{feature}` reaches it first; give that substitution a copy of the glyph{or_actual_text}")
            }
            Self::BorrowedGlyph => {
                format!("have the lookup use an unencoded copy, named for what it replaces{or_actual_text}")
            }
            Self::ReversedLigature => "no name mends this; have the font set one glyph for each letter".into(),
            Self::Position if is_right_to_left => {
                "no name mends this; draw the mark so that, once positioned, its origin is at the letter's".into()
            }
            Self::SeveralWithoutText => {
                let otherwise = if is_right_to_left { "LuaTeX's HarfBuzz mode" } else { ACTUAL_TEXT };
                format!("if one glyph always stands for the lost text, name it by `rename --set`; else use {otherwise}")
            }
            _ if is_right_to_left => "no name mends this, but LuaTeX's HarfBuzz mode does in most words".into(),
            Self::Order => format!("only ActualText mends this: {ACTUAL_TEXT}, or LuaTeX's HarfBuzz mode"),
            Self::SplitVowel | Self::NoTextOfItsOwn | Self::Position => {
                format!("no name mends this, but ActualText does: {ACTUAL_TEXT}")
            }
        }
    }
}

fn code_point(c: char) -> String {
    CodePoint::join(&[c])
}
