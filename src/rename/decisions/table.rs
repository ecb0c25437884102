//! Reads a table of decisions: a scoped map with the further columns `new code points` and `accept`.

use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use indexmap::IndexMap;

use super::row::{Accepted, Row};
use crate::agl::spelling::{self, MAX_LENGTH};
use crate::font::Face;
use crate::rename::encode::parse_code_points;
use crate::rename::map::{self, DecisionCells, Origin, Scope, Sheet};
use crate::rename::{Error, Result};
use crate::text::{parse_name, show_name};

/// Gives the id of the rule that a word names, or else says that there is none.
pub type RuleLookup = fn(&str) -> std::result::Result<&'static str, String>;

#[derive(Debug, Default)]
pub struct Decisions {
    pub path: PathBuf,
    /// The file's cells, so that the HTML report can add to them and lose none.
    pub sheet: Sheet,
    /// By the family and the file that they are limited to.
    rows_by_place: IndexMap<Scope, Vec<Row>>,
}

impl Decisions {
    /// Takes any map that goes by name. Errors name the file and the line.
    pub fn parse(path: &Path, bytes: &[u8], find_rule: RuleLookup) -> Result<Self> {
        let (rows, sheet) = map::read_for_decisions(path, bytes)?;
        let (file, mut rows_by_place) = (Origin::new(path.display()), IndexMap::<_, Vec<_>>::new());
        for row in rows {
            let row = read_row(file.at_line(row.line), row, find_rule)?;
            if row.new.is_some() || row.code_points.is_some() || !row.accepted.is_empty() {
                rows_by_place.entry(Scope { code_points: None, ..row.scope.clone() }).or_default().push(row);
            }
        }
        Ok(Self { path: path.into(), sheet, rows_by_place })
    }

    /// Equal faces get equal decisions if this is equal for them. `path` is absolute and in NFC.
    pub fn places_of(&self, path: &Path, face: &Face) -> Vec<usize> {
        let places = self.rows_by_place.keys().enumerate();
        places.filter(|(_, place)| place.covers_face(path, face)).map(|(index, _)| index).collect()
    }

    pub(super) fn rows_for(&self, path: &Path, face: &Face) -> impl Iterator<Item = &Row> {
        self.places_of(path, face).into_iter().flat_map(|place| &self.rows_by_place[place])
    }

    /// A message for each row that has matched no glyph in any face so far, by line.
    pub fn unmatched(&self) -> Vec<String> {
        let rows = self.rows_by_place.values().flatten();
        let mut rows: Vec<_> = rows.filter(|row| !row.is_found.load(Ordering::Relaxed)).collect();
        rows.sort_by_key(|row| row.origin.line);
        let message = |row: &Row| match row.is_for_whole_font() {
            true => format!("{}: there is no font{}", row.origin, row.scope.in_words()),
            false => format!("{}: no glyph is named {}{}", row.origin, show_name(&row.old), row.scope.in_words()),
        };
        rows.into_iter().map(message).collect()
    }
}

fn read_row(origin: Origin, row: map::Row, find_rule: RuleLookup) -> Result<Row> {
    let DecisionCells { code_points, accept } = row.decision.map(|cells| *cells).unwrap_or_default();
    let (old, new) = (parse_name(&row.old), row.new.as_deref().map(parse_name));
    if let Some((new, Err(fault))) = new.as_ref().map(|new| (new, spelling::validate(new, MAX_LENGTH))) {
        return Err(origin.refusal(&show_name(&old), &show_name(new), &format!("that name is illegal: {fault}")));
    }
    let in_column = |heading: &str, problem: String| -> Error { origin.error(format!("`{heading}`: {problem}")) };
    let code_points = code_points.as_deref().map(parse_code_points).transpose();
    let code_points = code_points.map_err(|problem| in_column("new code points", problem))?;
    let accepted = parse_accepted(&accept.unwrap_or_default(), find_rule).map_err(|it| in_column("accept", it))?;
    let scope = row.scope.map(|scope| *scope).unwrap_or_default();
    let row = Row { old, new, code_points, accepted, scope, origin, is_found: false.into() };
    match row.is_for_whole_font() && row.changes_its_glyph() {
        true => Err(row.origin.error("expected an old name, or for a glyph without one `only at`")),
        false => Ok(row),
    }
}

fn parse_accepted(cell: &str, find_rule: RuleLookup) -> std::result::Result<Accepted, String> {
    let mut accepted = Accepted::default();
    for word in cell.split(|c: char| c.is_whitespace() || ",;".contains(c)).filter(|word| !word.is_empty()) {
        match word {
            "*" => accepted.is_all = true,
            _ => accepted.rules.push(find_rule(&word.to_lowercase())?),
        }
    }
    Ok(accepted)
}
