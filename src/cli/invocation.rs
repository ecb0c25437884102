//! Records how `check` was called, so that the HTML report can shorten paths and offer the next commands.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ArgMatches;
use clap::parser::ValueSource;

use crate::files::paths;
use crate::report::Invocation;

#[derive(Clone, Copy)]
enum Value {
    None,
    Word,
    Path,
}

/// The options that decide which glyphs there are and what they are to be called.
const FOR_EVERY_COMMAND: [(&str, Value); 16] = [
    ("config", Value::Path),
    ("no_config", Value::None),
    ("face", Value::Word),
    ("sources", Value::None),
    ("sources_only", Value::None),
    ("goadb", Value::Path),
    ("no_goadb", Value::None),
    ("glyph_data", Value::Path),
    ("no_glyph_data", Value::None),
    ("production_names", Value::None),
    ("no_production_names", Value::None),
    ("max_length", Value::Word),
    ("keep", Value::Word),
    ("rename_private", Value::None),
    ("keep_postscript", Value::None),
    ("trust_cmap", Value::None),
];
const FOR_FIX_AND_CHECK: [(&str, Value); 2] = [("scheme", Value::Word), ("names_list", Value::Path)];
const FOR_CHECK: [(&str, Value); 6] = [
    ("select", Value::Word),
    ("ignore", Value::Word),
    ("drawings", Value::None),
    ("no_drawings", Value::None),
    ("baseline", Value::Path),
    ("no_baseline", Value::None),
];

/// `given` are the call's paths, and `matches` all of its arguments.
pub fn of(given: &[PathBuf], matches: &ArgMatches, max_length: Option<usize>) -> Invocation {
    let root = paths::project_around(given);
    let root_with_separator = root.join("").to_string_lossy().into();
    let relative =
        move |path: &Path| Some(paths::relative(path, &root)).filter(|path| !path.is_empty()).unwrap_or(".".into());
    let is_given = |id: &str| matches.value_source(id) == Some(ValueSource::CommandLine);
    let spelled = |&(id, kind): &(&str, Value)| {
        let flag = format!("--{}", id.replace('_', "-"));
        let values = matches.get_raw(id).into_iter().flatten().filter(|_| is_given(id));
        let flags = values.map(|value| match kind {
            Value::None => flag.clone(),
            Value::Word => format!("{flag}={}", value.to_string_lossy()),
            Value::Path => format!("{flag}={}", relative(value.as_ref())),
        });
        flags.collect::<Vec<_>>()
    };
    let flags = |options: &[&[(&str, Value)]]| options.concat().iter().flat_map(spelled).collect();
    Invocation {
        root: root_with_separator,
        // `--exclude` is relative to the working folder, so with it the commands list each file instead.
        paths: given.iter().filter(|_| !is_given("exclude")).map(|path| relative(path)).collect(),
        rename_flags: flags(&[&FOR_EVERY_COMMAND]),
        fix_flags: flags(&[&FOR_EVERY_COMMAND, &FOR_FIX_AND_CHECK]),
        check_flags: flags(&[&FOR_EVERY_COMMAND, &FOR_FIX_AND_CHECK, &FOR_CHECK]),
        picks_rules: is_given("select") || is_given("ignore"),
        max_length,
        relative: Arc::new(relative),
    }
}
