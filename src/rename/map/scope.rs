//! The glyphs that a row of a table is for, where the old name alone would take in too many.
//!
//! `gravecomb` can be wrong in one style and right in the others, and `glyph12` another glyph in each.

use std::path::{Path, PathBuf};

use crate::font::{Face, folded_family};
use crate::text::parse_name;
use crate::text::path::composed;
use crate::unicode::CodePoint;

pub(super) const HEADINGS: [&str; 3] = ["only at", "only in family", "only in file"];

/// Only so many of a glyph's code points are compared, as a finding lists no more.
const MOST_CODE_POINTS: usize = 64;

/// A field that is `None` does not restrict the row.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::rename) struct Scope {
    /// All of the glyph's code points, in ascending order.
    pub code_points: Option<Vec<char>>,
    /// As [`folded_family`] gives it.
    pub family: Option<String>,
    /// The end of the path, and in a collection the face.
    pub file: Option<(PathBuf, Option<u32>)>,
}

fn parse_code_points(cell: &str) -> Result<Vec<char>, &'static str> {
    let parse = |word: &str| {
        let digits = word.strip_prefix("U+").or_else(|| word.strip_prefix("u+"))?;
        char::from_u32(u32::from_str_radix(digits, 16).ok()?)
    };
    let words = cell.split_whitespace().filter(|_| !cell.eq_ignore_ascii_case("none"));
    let points = words.map(parse).collect::<Option<std::collections::BTreeSet<_>>>();
    let points = points.ok_or("`only at` takes code points such as U+0394 U+2206, or `none`")?;
    Ok(points.into_iter().take(MOST_CODE_POINTS).collect())
}

fn parse_file(text: &str) -> (PathBuf, Option<u32>) {
    let in_collection = text.rsplit_once('#').and_then(|(path, face)| Some((path, Some(face.parse().ok()?))));
    let (path, face) = in_collection.unwrap_or((text, None));
    (composed(path.replace('\\', "/").trim_start_matches("./")).into(), face)
}

impl Scope {
    /// From the cells under [`HEADINGS`]; `None` if all are blank.
    pub fn parse([code_points, family, file]: [Option<&str>; 3]) -> Result<Option<Self>, &'static str> {
        let unescaped = |cell| String::from_utf8_lossy(&parse_name(cell)).into_owned();
        let scope = Self {
            code_points: code_points.map(parse_code_points).transpose()?,
            family: family.map(|cell| folded_family(&unescaped(cell))),
            file: file.map(|cell| parse_file(&unescaped(cell))),
        };
        Ok(Some(scope).filter(|scope| *scope != Self::default()))
    }

    /// `path` is absolute and in NFC, and `own` are the glyph's code points.
    pub fn applies_to(&self, path: &Path, face: &Face, own: &[char]) -> bool {
        self.covers_code_points(own) && self.covers_face(path, face)
    }

    pub fn covers_code_points(&self, own: &[char]) -> bool {
        self.code_points.as_ref().is_none_or(|points| points[..] == own[..own.len().min(MOST_CODE_POINTS)])
    }

    pub fn covers_face(&self, path: &Path, face: &Face) -> bool {
        let is_the_file =
            |(end, index): &(PathBuf, Option<u32>)| path.ends_with(end) && index.is_none_or(|it| it == face.index);
        self.file.as_ref().is_none_or(is_the_file)
            && self.family.as_ref().is_none_or(|family| *family == folded_family(&face.identity().family))
    }

    pub fn is_ascii(&self) -> bool {
        self.family.iter().all(|family| family.is_ascii())
            && self.file.iter().all(|(end, _)| end.as_os_str().is_ascii())
    }

    /// A file is narrower than a family, and a family narrower than code points alone. Of two files, the longer path is
    /// the narrower.
    pub fn narrowness(&self) -> impl Ord + use<> {
        let file = self.file.as_ref().map(|(end, face)| (end.iter().count(), face.is_some()));
        (file, self.family.is_some(), self.code_points.is_some())
    }

    /// The end of a message such as "no glyph is named A": " at U+0041 in Bold.ttf".
    pub fn in_words(&self) -> String {
        let at = self.code_points.as_ref().map(|points| match &points[..] {
            [] => " without a code point".into(),
            _ => format!(" at {}", CodePoint::join(points)),
        });
        let file = self.file.as_ref().map(|(path, _)| format!(" in {}", path.display()));
        at.into_iter().chain(file.or(self.family.as_ref().map(|_| " in that family".into()))).collect()
    }
}
