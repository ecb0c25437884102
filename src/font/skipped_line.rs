//! A line of a GOADB that makeotf skips, in whole or in part.

use crate::text::printable_briefly;
use crate::unicode::CodePoint;

#[derive(Clone, Debug)]
pub struct SkippedLine {
    /// The glyph that the line was meant for, if that is clear.
    pub working_name: Option<String>,
    pub cause: SkipCause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SkipCause {
    /// UTF-16 or UTF-32.
    WideEncoding,
    /// Lines end in CR alone, and makeotf takes them as one.
    CarriageReturns,
    ByteOrderMark,
    /// `uni0431 be-cy# Cyrillic`.
    CommentWithoutSpace,
    /// The hyphen in `be-cy be-cy`. Columns are counted from 0.
    Character {
        column: usize,
        character: char,
    },
    /// `1a a`, or `a -1`.
    NoName {
        column: usize,
        word: String,
    },
    OneColumn,
    /// `space space uni0020, uni00A0`.
    FourthColumn,
    /// With the number of the earlier line.
    RepeatedWorkingName(usize),
    /// An earlier line, of this number, gives the same production name other code points. Only the third column is lost.
    RepeatedProductionName(usize),
    /// `uni043a` in the third column. Only that word is lost.
    NoCodePoint(String),
}

impl SkipCause {
    pub fn is_of_many_lines(&self) -> bool {
        matches!(self, Self::WideEncoding | Self::CarriageReturns)
    }

    /// `line` is what to call the line: "this line".
    pub fn problem(&self, line: &str) -> String {
        let skips = |cause: &str| format!("makeotf skips {line}, as {cause}");
        let ordinal = |column: usize| ["first", "second", "third"][column.min(2)];
        match self {
            Self::WideEncoding => format!("makeotf skips {line} and all others, as the file is not UTF-8"),
            Self::CarriageReturns => format!("makeotf does not take the CR at the end of {line} as a line end"),
            Self::ByteOrderMark => skips("it starts with a byte-order mark"),
            Self::CommentWithoutSpace => skips("its `#` has no space before it"),
            &Self::Character { column, character } => {
                let shown = if character.is_ascii_graphic() {
                    format!("`{character}`")
                } else {
                    CodePoint::from(character).to_string()
                };
                skips(&format!("its {} column has {shown}", ordinal(column)))
            }
            Self::NoName { column, word } => {
                skips(&format!("it takes no `{}` in the {} column", printable_briefly(word), ordinal(*column)))
            }
            Self::OneColumn => skips("it has only one column"),
            Self::FourthColumn => skips("it goes on after the third column"),
            Self::RepeatedWorkingName(earlier) => skips(&format!("line {earlier} has that working name")),
            Self::RepeatedProductionName(earlier) => {
                format!("makeotf takes the code points for {line} from line {earlier}, which has its production name")
            }
            Self::NoCodePoint(word) => {
                format!("makeotf reads no code point in `{}` on {line}", printable_briefly(word))
            }
        }
    }

    pub fn advice(&self) -> &'static str {
        const CODE_POINTS: &str = "write code points as in `uni00A0,u1F600`, in capitals and with no space";
        match self {
            Self::WideEncoding | Self::ByteOrderMark => "save the file as UTF-8 with no byte-order mark",
            Self::CarriageReturns => "save the file with LF or CRLF line ends",
            Self::CommentWithoutSpace => "put a space there",
            Self::Character { character, .. } if !character.is_ascii_graphic() => "delete that character",
            Self::Character { column: 0, .. } | Self::NoName { column: 0, .. } => {
                "give a legal production name, or start a comment with `#`"
            }
            Self::Character { column: 1, .. } | Self::NoName { column: 1, .. } => "give the glyph another working name",
            Self::Character { .. } | Self::NoName { .. } | Self::NoCodePoint(_) => CODE_POINTS,
            Self::OneColumn => "give a production name and a working name",
            Self::FourthColumn => "join code points with commas alone, and start a comment with `#`",
            Self::RepeatedWorkingName(_) => "delete one of the two",
            Self::RepeatedProductionName(_) => "give both the same third column",
        }
    }
}
