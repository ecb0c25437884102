//! Detects a map's format from its content and its file name.

use std::path::Path;

use super::table;
use crate::agl::spelling::{self, MAX_LENGTH};
use crate::source::goadb::without_comment;
use crate::text::{Problem, decode_file, json};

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

    /// The id, the description and the extensions.
    fn facts(self) -> (&'static str, &'static str, &'static [&'static str]) {
        match self {
            Self::Goadb => ("goadb", "a GlyphOrderAndAliasDB", &[]),
            Self::Csv => ("csv", "a CSV map", &["csv"]),
            Self::Tsv => ("tsv", "a TSV map", &["tsv", "tab"]),
            Self::Json => ("json", "a JSON object of names", &["json"]),
            Self::Plist => ("plist", "a property list", &["plist"]),
            Self::Plan => ("plan", "a plan", &["json"]),
        }
    }

    pub fn id(self) -> &'static str {
        self.facts().0
    }

    pub fn description(self) -> &'static str {
        self.facts().1
    }

    pub fn extensions(self) -> &'static [&'static str] {
        self.facts().2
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

/// Judges by a file's first bytes. A plain map has only strings as values, so `"fonts": [` marks a plan.
pub fn is_saved_plan(start: &[u8]) -> bool {
    let text = decode_file(start).text;
    let members = [("schema_version", "0123456789"), ("fonts", "["), ("failures", "[")];
    text.trim_start().starts_with('{') && members.into_iter().any(|(name, value)| json::has_member(&text, name, value))
}

/// Whether a file with a map's name, which starts with this text, is a map and not a report: it has a header, or most
/// lines have two or three cells, as in `Ghe,uni0413`.
pub fn looks_like_map(path: &Path, start: &str) -> bool {
    let lines = || start.lines().filter(|line| !without_comment(line).is_empty());
    let is_row = |line: &&str| {
        let cells = without_comment(line).split(table::SEPARATORS).filter(|cell| !cell.is_empty());
        // A report's short lines are indented.
        (2..=3).contains(&cells.count()) && !line.starts_with(' ')
    };
    match MapFormat::from_file_name(path) {
        Some(MapFormat::Goadb | MapFormat::Csv | MapFormat::Tsv) => {
            table::has_header(start) || 2 * lines().filter(is_row).count() > lines().count()
        }
        Some(MapFormat::Json | MapFormat::Plan) => {
            let members = start.trim_start().strip_prefix('{');
            members.is_some_and(|members| members.contains(':') && !members.contains(['{', '[']))
        }
        Some(MapFormat::Plist) | None => false,
    }
}

/// Refuses a file unless its content or its name shows the wanted format, so that an export overwrites nothing else.
pub(super) fn require(wanted: MapFormat, path: &Path, text: &str) -> Result<(), Problem> {
    let found = match marked_format(text)? {
        Some(marked) => [Some(marked), None],
        // If only the order of the columns is unclear, the wanted format decides.
        None => [MapFormat::from_file_name(path), Some(columns(text).unwrap_or(wanted))],
    };
    let is_table = |format| matches!(format, MapFormat::Csv | MapFormat::Tsv);
    let is_wanted = |format| match is_table(format) && is_table(wanted) {
        true => (table::delimiter(text) == b'\t') == (wanted == MapFormat::Tsv),
        false => format == wanted,
    };
    if found.into_iter().flatten().any(is_wanted) { Ok(()) } else { Err(Problem::new("it is in another format")) }
}

pub(super) fn format(path: &Path, text: &str) -> Result<MapFormat, Problem> {
    use MapFormat::{Csv, Goadb, Tsv};
    // A glyph's name may start with a brace.
    let opens_object = ["{\"", "{\n"].iter().any(|opening| text.trim_start().starts_with(opening));
    match (marked_format(text)?, MapFormat::from_file_name(path)) {
        (Some(MapFormat::Json), Some(named @ (Csv | Tsv | Goadb))) if !opens_object => Ok(named),
        (Some(format), _) | (None, Some(format)) => Ok(format),
        (None, None) => columns(text),
    }
}

/// The format that a text's first characters show, if they do.
fn marked_format(text: &str) -> Result<Option<MapFormat>, Problem> {
    let start = text.trim_start();
    if ["<?xml", "<plist", "<!DOCTYPE plist"].iter().any(|opening| start.starts_with(opening)) {
        Ok(Some(MapFormat::Plist))
    } else if start.starts_with("bplist") {
        Err(Problem::new("a binary property list; convert it to XML with `plutil -convert xml1`"))
    } else if start.starts_with("PK\u{3}\u{4}") {
        Err(Problem::new("a spreadsheet or zip file; save the sheet as CSV"))
    } else if text.contains('\0') {
        Err(Problem::new("not a text file, so not a name map"))
    } else {
        Ok(start.starts_with('{').then_some(MapFormat::Json))
    }
}

/// Guesses the format from the columns. A GlyphOrderAndAliasDB has the new name first and a table has it last, so a
/// wrong guess would rename backwards. Illegal names are old ones: `uni0431 be-cy` is a GlyphOrderAndAliasDB, and
/// `be-cy<TAB>uni0431` is TSV. `A<TAB>x1` could be either, and is refused.
fn columns(text: &str) -> Result<MapFormat, Problem> {
    let lines = || text.lines().map(without_comment).filter(|line| !line.is_empty());
    let is_delimited = |line: &str| line.split_whitespace().take(2).any(|word| word.contains([',', ';', '"']));
    let is_mostly_delimited = || 2 * lines().filter(|line| is_delimited(line)).count() > lines().count();
    if table::has_header(text) || lines().next().is_none() || is_mostly_delimited() {
        return Ok(MapFormat::Csv);
    }
    let has_illegal = |column: usize| {
        let mut names = lines().filter_map(|line| line.split_whitespace().nth(column));
        names.any(|name| spelling::validate(name.as_bytes(), MAX_LENGTH).is_err())
    };
    let is_goadb_line =
        |line: &str| !line.contains('\t') || line.starts_with(".notdef") || line.split_whitespace().count() > 2;
    match (has_illegal(0), has_illegal(1)) {
        (true, false) if lines().all(|line| line.contains('\t')) => Ok(MapFormat::Tsv),
        (false, true) => Ok(MapFormat::Goadb),
        _ if text.contains('#') || lines().any(is_goadb_line) => Ok(MapFormat::Goadb),
        _ => Err(Problem::new(
            "it is ambiguous which column has the new names: add the header `old` and `new`, \
            or say --map-format tsv (old name first) or --map-format goadb (new name first)",
        )),
    }
}
