//! Reads the configuration's TOML by hand, so that every complaint has its line and the nearest match.

use std::path::PathBuf;

use globset::{Glob, GlobBuilder, GlobSet};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::Config;
use crate::agl::Scheme;
use crate::audit::{Exemption, RuleId, Severity};
use crate::cli::args::FailOn;
use crate::text::{Decoded, did_you_mean, line_number};

const KEYS: [&str; 11] = [
    "select",
    "ignore",
    "levels",
    "fail-on",
    "max-length",
    "scheme",
    "names-list",
    "baseline",
    "keep",
    "exclude",
    "ignores",
];
const IGNORE_KEYS: [&str; 3] = ["rules", "fonts", "glyphs"];

/// The error is a line and what is wrong on it.
type Result<T> = std::result::Result<T, (usize, String)>;
type Value<'a> = Spanned<DeValue<'a>>;

/// `None` for a pyproject.toml without our table.
pub(super) fn parse(source: &Decoded, folder: PathBuf, is_pyproject: bool) -> Result<Option<Config>> {
    let reader = Reader { source };
    let document = DeTable::parse(&source.text).map_err(|error| {
        let line = line_number(&source.text, error.span().map_or(0, |span| span.start));
        let hint = if error.message().contains("escape") { "; write paths with / or in 'single quotes'" } else { "" };
        (line, format!("not valid TOML: {}{hint}", error.message()))
    })?;
    let table = match document.get_ref().get("tool").and_then(|tool| tool.get_ref().as_table()?.get("glyphlint")) {
        Some(nested) => reader.table(nested)?,
        None if is_pyproject => return Ok(None),
        None => document.get_ref(),
    };
    reader.config(table, folder).map(Some)
}

struct Reader<'a> {
    source: &'a Decoded,
}

impl Reader<'_> {
    fn problem<T>(&self, at: &Spanned<T>, problem: impl Into<String>) -> (usize, String) {
        (line_number(&self.source.text, at.span().start), problem.into())
    }

    fn unknown_key<T: AsRef<str>>(&self, key: &Spanned<T>, known: &[&'static str]) -> (usize, String) {
        let typed = key.get_ref().as_ref();
        self.problem(key, format!("unknown key `{typed}`{}", did_you_mean(typed, known.iter().copied())))
    }

    fn config(&self, table: &DeTable, folder: PathBuf) -> Result<Config> {
        let mut config = Config { folder, ..Config::default() };
        let fail_on =
            [("error", FailOn::Error), ("warning", FailOn::Warning), ("note", FailOn::Note), ("never", FailOn::Never)];
        for (key, value) in table {
            let path = || Ok(Some(config.folder.join(self.string(value)?.replace('\\', "/"))));
            match key.get_ref().as_ref() {
                "select" => config.select = Some(self.rules(value)?),
                "ignore" => config.ignore = self.rules(value)?,
                "levels" => config.levels = self.levels(value)?,
                "fail-on" => config.fail_on = Some(self.choice(value, &fail_on)?),
                "max-length" => config.max_length = Some(self.max_length(value)?),
                "scheme" => config.scheme = Some(self.choice(value, &Scheme::ALL.map(|scheme| (scheme.id(), scheme)))?),
                "names-list" => config.names_list = path()?,
                "baseline" => config.baseline = path()?,
                "keep" => config.keep = self.name_globs(value)?,
                "exclude" => config.exclude = self.path_globs(value)?,
                "ignores" => {
                    config.ignores = self.items(value).iter().map(|item| self.ignore(item)).collect::<Result<_>>()?
                }
                _ => return Err(self.unknown_key(key, &KEYS)),
            }
        }
        Ok(config)
    }

    fn ignore(&self, value: &Value) -> Result<(Option<GlobSet>, Exemption)> {
        let (mut fonts, mut exemption) = (None, Exemption { rules: None, glyphs: None });
        for (key, value) in self.table(value)? {
            match key.get_ref().as_ref() {
                "rules" => exemption.rules = Some(self.rules(value)?),
                "fonts" => fonts = Some(self.path_globs(value)?),
                "glyphs" => exemption.glyphs = Some(self.glob_set(value, self.name_globs(value)?)?),
                _ => return Err(self.unknown_key(key, &IGNORE_KEYS)),
            }
        }
        if self.table(value)?.is_empty() {
            return Err(self.problem(value, "this would ignore everything; give `rules`, `fonts` or `glyphs`"));
        }
        Ok((fonts, exemption))
    }

    fn levels(&self, value: &Value) -> Result<Vec<(RuleId, Option<Severity>)>> {
        let levels: Vec<_> =
            Severity::WORST_FIRST.into_iter().map(|level| (level.id(), Some(level))).chain([("off", None)]).collect();
        let entries = self.table(value)?.iter();
        entries
            .map(|(key, value)| {
                Ok((
                    RuleId::parse(key.get_ref()).map_err(|problem| self.problem(key, problem))?,
                    self.choice(value, &levels)?,
                ))
            })
            .collect()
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
            Some(text) if self.source.guessed && !text.is_ascii() => {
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
        found.ok_or_else(|| {
            self.problem(
                value,
                format!(
                    "`{typed}` is not one of {}{}",
                    ids().collect::<Vec<_>>().join(", "),
                    did_you_mean(typed, ids())
                ),
            )
        })
    }

    fn max_length(&self, value: &Value) -> Result<usize> {
        let digits = value.get_ref().as_integer().map(|number| number.as_str()).or(value.get_ref().as_str());
        digits
            .and_then(|digits| digits.parse().ok())
            .filter(|length| [31, 63].contains(length))
            .ok_or_else(|| self.problem(value, "`max-length` is 31 or 63"))
    }

    fn rules(&self, value: &Value) -> Result<Vec<RuleId>> {
        self.items(value)
            .iter()
            .map(|item| RuleId::parse(self.string(item)?).map_err(|problem| self.problem(item, problem)))
            .collect()
    }

    fn name_globs(&self, value: &Value) -> Result<Vec<Glob>> {
        self.items(value)
            .iter()
            .map(|item| Glob::new(self.string(item)?).map_err(|error| self.problem(item, error.to_string())))
            .collect()
    }

    /// As in .gitignore, a pattern covers all that is under it, and one without a slash applies at any depth.
    fn path_globs(&self, value: &Value) -> Result<GlobSet> {
        let mut globs = Vec::new();
        for item in self.items(value) {
            let written = self.string(item)?.replace('\\', "/");
            let written = written.trim_end_matches('/');
            let pattern = if written.contains('/') {
                written.trim_start_matches("./").trim_start_matches('/').into()
            } else {
                format!("**/{written}")
            };
            for pattern in [format!("{pattern}/**"), pattern] {
                globs.push(
                    GlobBuilder::new(&pattern)
                        .literal_separator(true)
                        .build()
                        .map_err(|error| self.problem(item, error.kind().to_string()))?,
                );
            }
        }
        self.glob_set(value, globs)
    }

    fn glob_set(&self, value: &Value, globs: Vec<Glob>) -> Result<GlobSet> {
        GlobSet::new(globs).map_err(|error| self.problem(value, error.to_string()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_published_schema_has_exactly_these_keys_and_rules() {
        let schema: serde_json::Value =
            serde_json::from_str(include_str!("../../../schemas/config.schema.json")).unwrap();
        let sorted = |mut words: Vec<String>| (words.sort(), words).1;
        let keys =
            |object: &serde_json::Value| sorted(object["properties"].as_object().unwrap().keys().cloned().collect());
        assert_eq!(keys(&schema), sorted(KEYS.map(String::from).into()));
        assert_eq!(keys(&schema["$defs"]["ignore"]), sorted(IGNORE_KEYS.map(String::from).into()));
        assert_eq!(schema["$defs"]["rule"]["enum"], RuleId::all().map(RuleId::id).collect::<serde_json::Value>());
    }
}
