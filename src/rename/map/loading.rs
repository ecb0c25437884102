//! Fills a map from a file, a source, `--set` and `--replace` arguments, or a program.

use std::path::Path;

use super::row::{Row, Sheet};
use super::{MapFormat, NameMap, Origin, detect, goadb, object, plist, table};
use crate::rename::{self, Error};
use crate::source::Project;
use crate::text::{Problem, abbreviated, decode_file, show_name};

impl NameMap {
    /// The errors name the file and, where it has them, the line.
    pub fn add_file(&mut self, path: &Path, bytes: &[u8], format: Option<MapFormat>) -> rename::Result<()> {
        let decoded = decode_file(bytes);
        let declared = format.or_else(|| MapFormat::from_file_name(path));
        let format = format.map_or_else(|| detect::format(path, &decoded.text), Ok);
        self.is_guessed_goadb = matches!((&format, declared), (Ok(MapFormat::Goadb), None));
        let caveat = self.caveat();
        let located = |problem: Problem| Error::Map(problem.in_file(path.display()) + caveat);
        let rows = format.and_then(|format| read_rows(format, &decoded.text)).map_err(located)?;
        if rows.is_empty() {
            return Err(located(Problem::new("it has no names to map")));
        }
        let file = Origin::new(path.display());
        for Row { old, new, line, scope, .. } in rows.into_iter().filter(Row::belongs_in_a_map) {
            let shown = new.as_ref().unwrap_or(&old);
            if decoded.guessed && !(old.is_ascii() && shown.is_ascii()) {
                let cause = format!("`{old}` to `{shown}` is in an unknown code page; save the file as UTF-8");
                return Err(located(Problem::at(line, cause)));
            }
            self.add(&old, new.as_deref(), scope, file.at_line(line))
                .map_err(|error| Error::Map(format!("{error}{caveat}")))?;
        }
        Ok(())
    }

    /// From each working name to the production name that the source asks for.
    pub fn add_source(&mut self, project: &Project) -> rename::Result<()> {
        let renamed = project.asked_for_names().filter(|(working, built, _)| working.as_bytes() != *built);
        for (working_name, production_name, at) in renamed {
            let origin = Origin::new(at.path.display()).at_line(at.line);
            self.add(&show_name(working_name.as_bytes()), Some(&show_name(production_name)), None, origin)?;
        }
        self.renames_generated_glyphs = true;
        match self.is_empty() {
            true => Err(Error::Map(format!("{}: it has no names to map", project.root.display()))),
            false => Ok(()),
        }
    }

    /// A hint to append to messages about the map, if its format was only guessed to be a GlyphOrderAndAliasDB.
    pub fn caveat(&self) -> &'static str {
        let hint =
            "; the file was taken for a GlyphOrderAndAliasDB, new name first, and --map-format can say otherwise";
        if self.is_guessed_goadb { hint } else { "" }
    }

    /// Takes `OLD=NEW`.
    pub fn add_argument(&mut self, argument: &str) -> rename::Result<()> {
        let origin = Origin::new(format_args!("--set {argument}"));
        let (old, new) = old_and_new(argument, &origin)?;
        self.add(old, Some(new), None, origin)
    }

    /// Takes `OLD=NEW` with wildcards.
    pub fn add_pattern_argument(&mut self, argument: &str) -> rename::Result<()> {
        let origin = Origin::new(format_args!("--replace {argument}"));
        let (old, new) = old_and_new(argument, &origin)?;
        let [old, new] = if self.map_options.reverse { [new, old] } else { [old, new] };
        self.patterns.add(old, new, origin)
    }

    /// One entry of a map that a program has made.
    pub fn add_pair(&mut self, old: &str, new: &str) -> rename::Result<()> {
        self.add(old, Some(new), None, Origin::new(format_args!("the map's entry `{}`", abbreviated(old))))
    }
}

/// The rows of a map in any format, which may be none. A name's column can be blank or missing.
pub(in crate::rename) fn read_for_decisions(path: &Path, bytes: &[u8]) -> rename::Result<(Vec<Row>, Sheet)> {
    let (decoded, file) = (decode_file(bytes), Origin::new(path.display()));
    let located = |Problem { line, cause }| line.map_or(file.clone(), |line| file.at_line(line)).error(cause);
    if detect::is_saved_plan(bytes) {
        return Err(file.error("a saved plan is no table of decisions; `rename --map` applies it"));
    }
    let format = detect::format(path, &decoded.text).map_err(located)?;
    let rows = read_rows(format, &decoded.text).map_err(located)?;
    let has_accents = |row: &&Row| !row.old.is_ascii() || row.scope.as_deref().is_some_and(|scope| !scope.is_ascii());
    if let Some(row) = rows.iter().filter(|_| decoded.guessed).find(has_accents) {
        return Err(located(Problem::at(row.line, "it is in an unknown code page; save the file as UTF-8")));
    }
    let is_table = matches!(format, MapFormat::Csv | MapFormat::Tsv);
    let sheet = is_table.then(|| table::sheet(&decoded.text)).transpose().map_err(located)?.flatten();
    // An empty file is what a failed export leaves, and `fix` would then rename all that was accepted.
    if sheet.is_none() && rows.is_empty() {
        return Err(file.error("it has no decisions, and not even the header `old,new`"));
    }
    let sheet = sheet.unwrap_or_else(|| Sheet::of_names(&rows));
    Ok((rows, sheet))
}

/// The old name may contain `=`, but a legal new name cannot.
fn old_and_new<'a>(argument: &'a str, origin: &Origin) -> rename::Result<(&'a str, &'a str)> {
    let sides = argument.rsplit_once('=').filter(|(old, new)| !old.is_empty() && !new.is_empty());
    sides.ok_or_else(|| Error::Map(format!("{origin}: expected OLD=NEW")))
}

fn read_rows(format: MapFormat, text: &str) -> Result<Vec<Row>, Problem> {
    match format {
        MapFormat::Goadb => goadb::read(text),
        MapFormat::Csv | MapFormat::Tsv => table::read(text).map(|table| table.rows),
        MapFormat::Plist => plist::read(text),
        MapFormat::Json | MapFormat::Plan => object::read(text),
    }
}
