//! Reads the configuration's TOML by hand, so that every complaint has its line and the nearest match.

use std::path::Path;
use std::sync::Arc;

use globset::Glob;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::patterns::{Folder, Pattern, Patterns};
use super::{Config, FailOn, FileSystem, Ignore, Keys, NamedFile};
use crate::agl::Scheme;
use crate::agl::spelling::{MAX_LENGTH, OLD_MAX_LENGTH};
use crate::audit::{RuleId, Severity};
use crate::text::{Decoded, Problem, did_you_mean};

const KEYS: [&str; 18] = [
    "select",
    "ignore",
    "levels",
    "fail-on",
    "max-length",
    "scheme",
    "drawings",
    "names-list",
    "baseline",
    "decisions",
    "keep",
    "exclude",
    "ignores",
    "sources",
    "sources-only",
    "production-names",
    "goadb",
    "glyph-data",
];
const IGNORE_KEYS: [&str; 3] = ["rules", "fonts", "glyphs"];

type Result<T> = std::result::Result<T, Problem>;
type Value<'a> = Spanned<DeValue<'a>>;

/// `None` for a pyproject.toml without our table.
pub(super) fn parse(
    source: &Decoded,
    path: &Path,
    is_pyproject: bool,
    disk: &Arc<dyn FileSystem>,
) -> Result<Option<Config>> {
    let reader = Reader {
        origin: &path.display().to_string(),
        folder: &Folder { disk: disk.clone(), path: disk.folder_of(path) },
        line_ends: Some(source.text.match_indices('\n').map(|(at, _)| at).collect()),
        is_code_page_guessed: source.guessed,
    };
    let document = DeTable::parse(&source.text).map_err(|error| reader.not_toml(&error))?;
    let table = match document.get_ref().get("tool").and_then(|tool| tool.get_ref().as_table()?.get("glyphlint")) {
        Some(nested) => reader.table(nested)?,
        None if is_pyproject => return Ok(None),
        None => document.get_ref(),
    };
    let mut config =
        Config { path: Some(path.into()), folder: reader.folder.path.clone(), ..Config::new(disk.clone()) };
    table.iter().try_for_each(|(key, value)| reader.set(&mut config.file, key, value))?;
    Ok(Some(config))
}

/// Reads one key that is given without a file, so its paths count from the working folder.
pub(super) fn parse_option(
    keys: &mut Keys,
    key: &str,
    value: &str,
    disk: &Arc<dyn FileSystem>,
) -> std::result::Result<(), String> {
    let origin = &format!("option `{key}`");
    let folder = &Folder { disk: disk.clone(), path: disk.working_folder() };
    let reader = Reader { origin, folder, line_ends: None, is_code_page_guessed: false };
    let value = DeValue::parse(value).map_err(|error| reader.not_toml(&error));
    let outcome = value.and_then(|value| reader.set(keys, &Spanned::new(0..0, key), &value));
    outcome.map_err(|problem| problem.in_file(origin))
}

struct Reader<'a> {
    /// The file or the option, as messages name it.
    origin: &'a str,
    folder: &'a Folder,
    /// `None` for an option, which has no lines.
    line_ends: Option<Vec<usize>>,
    is_code_page_guessed: bool,
}

impl Reader<'_> {
    fn problem_at(&self, offset: usize, cause: String) -> Problem {
        Problem { line: self.line_ends.as_ref().map(|ends| 1 + ends.partition_point(|&end| end < offset)), cause }
    }

    fn problem<T>(&self, at: &Spanned<T>, cause: impl ToString) -> Problem {
        self.problem_at(at.span().start, cause.to_string())
    }

    fn not_toml(&self, error: &toml::de::Error) -> Problem {
        let hint = if error.message().contains("escape") { "; write paths with / or in 'single quotes'" } else { "" };
        let cause = format!("not valid TOML: {}{hint}", error.message());
        self.problem_at(error.span().map_or(0, |span| span.start), cause)
    }

    /// For messages that come after the file is read.
    fn label(&self, at: &Value, what: String) -> String {
        self.problem(at, what).in_file(self.origin)
    }

    fn unknown_key<T: AsRef<str>>(&self, key: &Spanned<T>, known: &[&'static str]) -> Problem {
        let typed = key.get_ref().as_ref();
        self.problem(key, format!("unknown key `{typed}`{}", did_you_mean(typed, known.iter().copied())))
    }

    fn set<K: AsRef<str>>(&self, keys: &mut Keys, spanned_key: &Spanned<K>, value: &Value) -> Result<()> {
        match spanned_key.get_ref().as_ref() {
            "select" => keys.select = Some(self.rules(value)?),
            "ignore" => keys.ignore = self.rules(value)?,
            "levels" => keys.levels = self.levels(value)?,
            "fail-on" => keys.fail_on = Some(self.choice(value, &FailOn::ALL.map(|level| (level.id(), level)))?),
            "max-length" => keys.max_length = Some(self.max_length(value)?),
            "scheme" => keys.scheme = Some(self.choice(value, &Scheme::ALL.map(|scheme| (scheme.id(), scheme)))?),
            key @ "names-list" => keys.names_list = Some(self.file(key, value)?),
            key @ "baseline" => keys.baseline = Some(self.file(key, value)?),
            key @ "decisions" => keys.decisions = Some(self.file(key, value)?),
            key @ "keep" => keys.keep = self.name_patterns(key, value)?,
            key @ "exclude" => keys.exclude = self.path_patterns(key, value)?,
            "sources" => keys.sources = Some(self.boolean(value)?),
            "drawings" => keys.drawings = Some(self.boolean(value)?),
            "sources-only" => keys.sources_only = Some(self.boolean(value)?),
            "production-names" => keys.production_names = Some(self.boolean(value)?),
            key @ "goadb" => keys.goadbs = Some(self.files(key, value)?),
            key @ "glyph-data" => keys.glyph_data = Some(self.files(key, value)?),
            "ignores" => {
                keys.ignores = self.items(value).iter().map(|item| self.ignore(item)).collect::<Result<_>>()?
            }
            _ => return Err(self.unknown_key(spanned_key, &KEYS)),
        }
        Ok(())
    }

    fn ignore(&self, value: &Value) -> Result<Ignore> {
        let mut ignore = Ignore::default();
        for (spanned_key, value) in self.table(value)? {
            match spanned_key.get_ref().as_ref() {
                "rules" => ignore.rules = Some(self.rules(value)?),
                key @ "fonts" => ignore.fonts = Some(self.path_patterns(key, value)?),
                key @ "glyphs" => ignore.glyphs = Some(self.name_patterns(key, value)?),
                _ => return Err(self.unknown_key(spanned_key, &IGNORE_KEYS)),
            }
        }
        if self.table(value)?.is_empty() {
            return Err(self.problem(value, "this would ignore everything; give `rules`, `fonts` or `glyphs`"));
        }
        Ok(ignore)
    }

    fn file(&self, key: &str, value: &Value) -> Result<NamedFile> {
        let path = self.folder.path.join(self.string(value)?.replace('\\', "/"));
        Ok(NamedFile { path, label: Some(self.label(value, format!("`{key}`"))) })
    }

    fn files(&self, key: &str, value: &Value) -> Result<Vec<NamedFile>> {
        self.items(value).iter().map(|item| self.file(key, item)).collect()
    }

    fn levels(&self, value: &Value) -> Result<Vec<(RuleId, Option<Severity>)>> {
        let levels: Vec<_> =
            Severity::WORST_FIRST.into_iter().map(|level| (level.id(), Some(level))).chain([("off", None)]).collect();
        let mut found = Vec::new();
        for (key, value) in self.table(value)? {
            let rule = RuleId::parse(key.get_ref()).map_err(|problem| self.problem(key, problem))?;
            found.push((rule, self.choice(value, &levels)?));
        }
        Ok(found)
    }

    fn table<'v>(&self, value: &'v Value<'v>) -> Result<&'v DeTable<'v>> {
        value.get_ref().as_table().ok_or_else(|| self.problem(value, "expected a table"))
    }

    /// One value may stand for a list of one.
    fn items<'v>(&self, value: &'v Value<'v>) -> &'v [Value<'v>] {
        value.get_ref().as_array().map_or(std::slice::from_ref(value), |array| array)
    }

    fn string<'v>(&self, value: &'v Value<'v>) -> Result<&'v str> {
        match value.get_ref().as_str() {
            Some(text) if self.is_code_page_guessed && !text.is_ascii() => {
                Err(self.problem(value, format!("`{text}` is in an unknown code page; save the file as UTF-8")))
            }
            // "fonts\test" has a tab in it.
            Some(text) if text.contains(char::is_control) => {
                Err(self.problem(value, "a backslash here made a control character; write paths with /"))
            }
            Some(text) => Ok(text),
            None => Err(self.problem(value, "expected a string in quotes")),
        }
    }

    fn choice<T: Copy>(&self, value: &Value, choices: &[(&'static str, T)]) -> Result<T> {
        let typed = self.string(value)?;
        let found = choices.iter().find(|(id, _)| id.eq_ignore_ascii_case(typed.trim())).map(|&(_, choice)| choice);
        let ids = || choices.iter().map(|&(id, _)| id);
        let cause = || format!("`{typed}` is not one of {}", Vec::from_iter(ids()).join(", "));
        found.ok_or_else(|| self.problem(value, cause() + &did_you_mean(typed, ids())))
    }

    fn boolean(&self, value: &Value) -> Result<bool> {
        value.get_ref().as_bool().ok_or_else(|| self.problem(value, "expected true or false, without quotes"))
    }

    fn max_length(&self, value: &Value) -> Result<usize> {
        let digits = value.get_ref().as_integer().map(|number| number.as_str()).or(value.get_ref().as_str());
        digits
            .and_then(|digits| digits.parse().ok())
            .filter(|length| [OLD_MAX_LENGTH, MAX_LENGTH].contains(length))
            .ok_or_else(|| self.problem(value, "`max-length` is 31 or 63"))
    }

    fn rules(&self, value: &Value) -> Result<Vec<RuleId>> {
        self.items(value)
            .iter()
            .map(|item| RuleId::parse(self.string(item)?).map_err(|problem| self.problem(item, problem)))
            .collect()
    }

    fn name_patterns(&self, key: &str, value: &Value) -> Result<Patterns> {
        self.patterns(key, value, |written, label| Ok(Pattern::for_names(Glob::new(written)?, label)))
    }

    fn path_patterns(&self, key: &str, value: &Value) -> Result<Patterns> {
        let is_in_file = self.line_ends.is_some();
        let pattern = if is_in_file { Pattern::for_paths } else { Pattern::for_given_paths };
        let patterns = self.patterns(key, value, |written, label| pattern(written, self.folder, label))?;
        Ok(patterns.under(self.folder))
    }

    fn patterns(
        &self,
        key: &str,
        value: &Value,
        pattern: impl Fn(&str, String) -> std::result::Result<Pattern, globset::Error>,
    ) -> Result<Patterns> {
        let read = |item| {
            let written = self.string(item)?;
            pattern(written, self.label(item, format!("`{written}` in `{key}`")))
                .map_err(|error| self.problem(item, format!("`{written}` is not a valid pattern: {}", error.kind())))
        };
        let patterns = self.items(value).iter().map(read).collect::<Result<_>>()?;
        Patterns::new(patterns).map_err(|error| self.problem(value, error))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_published_schema_has_exactly_these_keys_and_rules() {
        let schema: serde_json::Value = serde_json::from_str(include_str!("../../schemas/config.schema.json")).unwrap();
        let sorted = |mut words: Vec<String>| (words.sort(), words).1;
        let keys =
            |object: &serde_json::Value| sorted(object["properties"].as_object().unwrap().keys().cloned().collect());
        assert_eq!(keys(&schema), sorted(KEYS.map(String::from).into()));
        assert_eq!(keys(&schema["$defs"]["ignore"]), sorted(IGNORE_KEYS.map(String::from).into()));
        assert_eq!(schema["$defs"]["rule"]["enum"], RuleId::all().map(RuleId::id).collect::<serde_json::Value>());
    }
}
