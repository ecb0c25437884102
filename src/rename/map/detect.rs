//! Tells a map's format from its content and its file name.

use std::path::Path;

use super::{Problem, goadb, table};
use crate::agl::spelling::{self, MAX_LENGTH};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MapFormat {
    Goadb,
    Csv,
    Tsv,
    Json,
    Plist,
    Plan,
}

impl MapFormat {
    pub const ALL: [Self; 6] = [Self::Goadb, Self::Csv, Self::Tsv, Self::Json, Self::Plist, Self::Plan];

    pub fn id(self) -> &'static str {
        match self {
            Self::Goadb => "goadb",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Json => "json",
            Self::Plist => "plist",
            Self::Plan => "plan",
        }
    }

    /// A `.json` file is taken for a plan, the one format that can undo anything.
    pub fn from_file_name(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        match name.rsplit_once('.').map_or("", |(_, extension)| extension) {
            "csv" => Some(Self::Csv),
            "tsv" | "tab" => Some(Self::Tsv),
            "json" => Some(Self::Plan),
            "plist" | "ufo" => Some(Self::Plist),
            _ => (name.contains("goadb") || name.contains("aliasdb")).then_some(Self::Goadb),
        }
    }
}

pub(super) fn format(path: &Path, text: &str) -> Result<MapFormat, Problem> {
    let start = text.trim_start();
    if ["<?xml", "<plist", "<!DOCTYPE plist"].iter().any(|opening| start.starts_with(opening)) {
        return Ok(MapFormat::Plist);
    }
    if start.starts_with("bplist") {
        return Err(Problem(None, "a binary property list; convert it to XML with `plutil -convert xml1`".into()));
    }
    if start.starts_with("PK\u{3}\u{4}") {
        return Err(Problem(None, "a spreadsheet or zip file; save the sheet as CSV".into()));
    }
    if text.contains('\0') {
        return Err(Problem(None, "not a text file, so not a name map".into()));
    }
    match MapFormat::from_file_name(path) {
        Some(format @ (MapFormat::Csv | MapFormat::Tsv | MapFormat::Goadb))
            if !start.starts_with("{\"") && !start.starts_with("{\n") =>
        {
            Ok(format)
        }
        _ if start.starts_with('{') => Ok(MapFormat::Json),
        Some(format) => Ok(format),
        None => columns(text),
    }
}

/// A GlyphOrderAndAliasDB has the new name first and a table has it last, so a wrong guess would rename backwards.
fn columns(text: &str) -> Result<MapFormat, Problem> {
    let lines = || text.lines().map(goadb::without_comment).filter(|line| !line.is_empty());
    let is_delimited = |line: &str| line.split_whitespace().take(2).any(|word| word.contains([',', ';', '"']));
    if table::has_header(text)
        || lines().next().is_none()
        || 2 * lines().filter(|line| is_delimited(line)).count() > lines().count()
    {
        return Ok(MapFormat::Csv);
    }
    let has_illegal = |column: usize| {
        let mut names = lines().filter_map(|line| line.split_whitespace().nth(column));
        names.any(|name| spelling::fault(name.as_bytes(), MAX_LENGTH).is_some())
    };
    let has_goadb_habits = text.contains('#')
        || lines()
            .any(|line| !line.contains('\t') || line.starts_with(".notdef") || line.split_whitespace().count() > 2);
    match (has_illegal(0), has_illegal(1)) {
        (true, false) if lines().all(|line| line.contains('\t')) => Ok(MapFormat::Tsv),
        (false, true) => Ok(MapFormat::Goadb),
        _ if has_goadb_habits => Ok(MapFormat::Goadb),
        _ => Err(Problem(
            None,
            "it is ambiguous which column has the new names: add the header `old` and `new`, \
            or say --map-format tsv (old name first) or --map-format goadb (new name first)"
                .into(),
        )),
    }
}
