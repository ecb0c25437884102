//! [CSV](https://www.rfc-editor.org/rfc/rfc4180) and TSV as maps, in the forms that spreadsheets save.

use super::row::{DecisionCells, Row, Sheet};
use super::scope::{self, Scope};
use crate::text::{Problem, escape_bytes, guard_cell, unguard_cell};

/// All that can stand between two cells.
pub(super) const SEPARATORS: [char; 5] = [',', ';', '\t', '|', ' '];

const OLD_HEADINGS: [&str; 14] = [
    "old",
    "from",
    "source",
    "src",
    "current",
    "before",
    "original",
    "working",
    "friendly",
    "design",
    "development",
    "nice",
    "existing",
    "",
];
const NEW_HEADINGS: [&str; 11] =
    ["new", "to", "final", "production", "prod", "target", "after", "postscript", "ps", "renamed", "renameto"];
const DECISION_HEADINGS: [&str; 2] = ["new code points", "accept"];
/// Stands for the column `new` in a table of decisions that has none.
const NO_COLUMN: usize = usize::MAX;
/// How far down a header may stand, under titles and empty rows.
const HEADER_ROWS: usize = 20;

struct Record {
    line: usize,
    cells: Vec<String>,
}

impl Record {
    fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| !self.cells[column].is_empty())
    }

    fn column_of(&self, heading: &str) -> Option<usize> {
        self.cells.iter().position(|cell| folded_heading(cell) == folded_heading(heading))
    }

    fn cell(&self, column: Option<usize>) -> Option<&str> {
        self.cells.get(column?).map(String::as_str).filter(|cell| !cell.is_empty())
    }

    /// The columns of the old and the new name, if this is a header.
    fn headings(&self) -> Option<(usize, usize)> {
        let column = |headings: &[&str]| {
            // "Old glyph name" is "old"; a bare "Glyph name" is the empty heading, which comes last.
            let word = |cell: &str| {
                let letters = folded_heading(cell);
                (!letters.is_empty()).then(|| letters.replace("glyph", "").replace("names", "").replace("name", ""))
            };
            let words: Vec<Option<String>> = self.cells.iter().map(|cell| word(cell)).collect();
            headings.iter().find_map(|heading| words.iter().position(|word| word.as_deref() == Some(heading)))
        };
        let has_decisions = || DECISION_HEADINGS.iter().any(|heading| self.column_of(heading).is_some());
        column(&OLD_HEADINGS).zip(column(&NEW_HEADINGS).or_else(|| has_decisions().then_some(NO_COLUMN)))
    }
}

fn folded_heading(cell: &str) -> String {
    cell.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

/// Without empty lines and comments.
fn records(text: &str, delimiter: u8) -> impl Iterator<Item = Record> {
    all_records(text, delimiter).filter(|record| {
        record.filled().next().is_some_and(|first| !record.cells[first].starts_with('#') || record.headings().is_some())
    })
}

/// No name has a line break, so each line is parsed by itself, and a stray quote cannot swallow the next.
fn all_records(text: &str, delimiter: u8) -> impl Iterator<Item = Record> {
    let mut parser = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
    text.lines().enumerate().map(move |(index, line)| {
        let (mut bytes, mut ends) = (vec![0; line.len()], vec![0; line.len() + 1]);
        parser.reset();
        let (_, _, written, fields) = parser.read_record(line.as_bytes(), &mut bytes, &mut ends);
        ends[fields] = written;
        let starts = [0].into_iter().chain(ends.iter().copied());
        let cells =
            starts.zip(&ends[..=fields]).map(|(start, &end)| clean(&String::from_utf8_lossy(&bytes[start..end])));
        Record { line: index + 1, cells: cells.collect() }
    })
}

fn clean(cell: &str) -> String {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{200B}');
    // A space after the delimiter hides the quotes from the parser, and Excel writes ="text".
    let quoted = cell.strip_prefix('"').or_else(|| cell.strip_prefix("=\"")).and_then(|rest| rest.strip_suffix('"'));
    unguard_cell(quoted.unwrap_or(cell).trim()).to_owned()
}

/// The delimiter that splits the most of the first 200 rows: `;` for `be-cy;uni0431`.
pub(super) fn delimiter(text: &str) -> u8 {
    let split_rows =
        |&delimiter: &u8| records(text, delimiter).take(200).filter(|record| record.filled().nth(1).is_some()).count();
    // In a tie the later one wins, so tab beats comma.
    b"|;,\t".iter().copied().max_by_key(split_rows).filter(|best| split_rows(best) > 0).unwrap_or(b' ')
}

fn header(text: &str, delimiter: u8) -> Option<(usize, (usize, usize))> {
    let mut candidates = records(text, delimiter).take(HEADER_ROWS).filter(|record| record.filled().nth(1).is_some());
    // After a row such as `be-cy,uni0431`, a row `from,to` is a rename too, and not a header.
    let could_be_entry =
        |record: &Record| record.filled().count() == 2 && record.cells.iter().all(|cell| !cell.contains([' ', ':']));
    let first = candidates.find(|record| record.headings().is_some() || could_be_entry(record))?;
    let found = if first.headings().is_some() {
        first
    } else {
        candidates.next().filter(|next| next.cells.iter().any(|cell| cell.to_lowercase().starts_with("old")))?
    };
    Some((found.line, found.headings()?))
}

/// Leaves out a header in a comment, which a GlyphOrderAndAliasDB often has.
pub(super) fn has_header(text: &str) -> bool {
    header(text, delimiter(text))
        .is_some_and(|(line, _)| !text.lines().nth(line - 1).is_some_and(|line| line.trim_start().starts_with('#')))
}

pub(super) struct Table {
    pub rows: Vec<Row>,
    pub has_header: bool,
    /// It has cells other than the names and their header.
    pub has_notes: bool,
}

pub(super) fn read(text: &str) -> Result<Table, Problem> {
    let delimiter = delimiter(text);
    let header = header(text, delimiter);
    let header_record = header.and_then(|(line, _)| all_records(text, delimiter).nth(line - 1));
    let scope_columns = scope::HEADINGS.map(|heading| header_record.as_ref()?.column_of(heading));
    let decision_columns = DECISION_HEADINGS.map(|heading| header_record.as_ref()?.column_of(heading));
    let is_for_decisions = decision_columns.iter().any(Option::is_some);
    let (mut rows, mut names, mut columns) = (Vec::new(), 0, header.map(|(_, columns)| columns));
    for record in records(text, delimiter).filter(|record| header.is_none_or(|(line, _)| record.line > line)) {
        let (line, filled) = (record.line, record.filled().collect::<Vec<_>>());
        let incomplete = || Problem::at(line, "expected an old and a new name");
        // A lone cell may be a title or remark ("Checked by the team"), but `A;x1` in a comma file is an error.
        let lone = &record.cells[filled[0]];
        let pieces = |separators: &[char]| lone.split(separators).filter(|piece| !piece.is_empty()).count();
        let is_remark = filled.len() == 1 && pieces(&[' ']) > 2;
        let is_title = filled.len() == 1 && (pieces(&[',', ';', '\t']) < 2 || pieces(&[' ']) > 1);
        let is_one_name = pieces(&SEPARATORS) == 1;
        let (old, new) = match (columns, &filled[..]) {
            (Some(columns), _) if header.is_some() || filled.len() <= 2 => columns,
            (None, &[0]) if is_one_name && record.cells.len() > 1 => (0, 1),
            (None, _) if is_title => continue,
            (None, [_]) => return Err(incomplete()),
            (None, &[old, new]) => *columns.insert((old, new)),
            _ => {
                let cause = "it is ambiguous which of these columns are the names: add a header with `old` and `new`";
                return Err(Problem::at(line, cause));
            }
        };
        // Without a header, a cell in any other column may be the new name.
        let is_left = if filled.len() == 1 { is_one_name } else { header.is_some() };
        let scope = || match Scope::parse(scope_columns.map(|column| record.cell(column))) {
            Ok(scope) => Ok(scope.map(Box::new)),
            Err(cause) => Err(Problem::at(line, cause)),
        };
        let [code_points, accept] = decision_columns.map(|column| record.cell(column).map(String::from));
        let decision =
            (code_points.is_some() || accept.is_some()).then(|| DecisionCells { code_points, accept }.into());
        match [old, new].map(|column| record.cell(Some(column))) {
            // A decision can be for the whole font, or for a glyph without a name.
            [None, new] if decision.is_some() || is_for_decisions && new.is_some() => {
                rows.push(Row { old: String::new(), new: new.map(String::from), line, scope: scope()?, decision })
            }
            [Some(old), new] if new.is_some() || is_left => {
                names += 1 + usize::from(new.is_some());
                // `afii10017uni0410` may be two names run together, so it is reported as matching no glyph.
                let is_bare_word =
                    record.cells.len() == 1 && old.starts_with(char::is_alphanumeric) && !is_for_decisions;
                let new = new.or(is_bare_word.then_some(old)).map(String::from);
                rows.push(Row { old: old.into(), new, line, scope: scope()?, decision })
            }
            [None, None] if header.is_some() => {}
            _ if is_remark => {}
            _ => return Err(incomplete()),
        }
    }
    let cells = all_records(text, delimiter).map(|record| record.filled().count()).sum::<usize>();
    Ok(Table { has_header: header.is_some(), has_notes: cells > names + 2 * usize::from(header.is_some()), rows })
}

/// `None` for a table without a header. A misspelled heading is refused, as its decisions would be passed over.
pub(super) fn sheet(text: &str) -> Result<Option<Sheet>, Problem> {
    let delimiter = delimiter(text);
    let Some((line, (old, new))) = header(text, delimiter) else { return Ok(None) };
    let records: Vec<Record> = all_records(text, delimiter).collect();
    let (header, optional) = (&records[line - 1], || scope::HEADINGS.into_iter().chain(DECISION_HEADINGS));
    let mut columns = [Some(old), Some(new).filter(|&new| new != NO_COLUMN), None, None, None, None, None];
    columns[2..].iter_mut().zip(optional()).for_each(|(column, heading)| *column = header.column_of(heading));
    for cell in header.filled().filter(|&column| !columns.contains(&Some(column))).map(|column| &header.cells[column]) {
        let is_near = |heading: &&str| strsim::levenshtein(&folded_heading(heading), &folded_heading(cell)) <= 2;
        if let Some(meant) = optional().filter(is_near).find(|heading| header.column_of(heading).is_none()) {
            return Err(Problem::at(line, format!("there is no column `{cell}`; did you mean `{meant}`?")));
        }
    }
    Ok(Some(Sheet { rows: records.into_iter().map(|record| record.cells).collect(), header: line - 1, columns }))
}

pub(super) fn write<'a>(pairs: impl Iterator<Item = (&'a [u8], &'a [u8])>, delimiter: char) -> String {
    // With these escaped, no cell needs quotes, and none looks like a comment or loses its spaces.
    let cell = |name| guard_cell(&escape_bytes(name, b" \"#,;|"));
    let rows = pairs.map(|(old, new)| format!("{}{delimiter}{}\n", cell(old), cell(new)));
    format!("old{delimiter}new\n") + &rows.collect::<String>()
}
