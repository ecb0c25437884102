//! Records how `check` was called, so that the HTML report can shorten paths and give the command that follows it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ArgMatches;
use clap::parser::ValueSource;

use crate::audit::Settings;
use crate::config::Config;
use crate::files::paths;
use crate::report::Invocation;

#[derive(Clone, Copy)]
enum Value {
    None,
    Word,
    Path,
}

/// The options that decide which glyphs there are and what they are to be called.
const FOR_FIX: [(&str, Value); 20] = [
    ("face", Value::Word),
    ("exclude", Value::Word),
    ("force_exclude", Value::None),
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
    ("scheme", Value::Word),
    ("names_list", Value::Path),
    ("select", Value::Word),
    ("ignore", Value::Word),
];

fn relative_to(folder: PathBuf) -> impl Fn(&Path) -> String {
    move |path| Some(paths::relative(path, &folder)).filter(|path| !path.is_empty()).unwrap_or(".".into())
}

/// Unlike [`relative_to`], this keeps the accents of a relative path as they are on disk.
fn from_working_folder(path: &Path) -> String {
    if path.is_relative() { path.to_string_lossy().into() } else { relative_to(paths::working_folder())(path) }
}

/// `given` are the call's paths, and `matches` all of its arguments.
pub fn of(given: &[PathBuf], matches: &ArgMatches, config: &Config, settings: &Settings) -> Invocation {
    let root = paths::project_around(given);
    let is_given = |id: &str| matches.value_source(id) == Some(ValueSource::CommandLine);
    let spelled = |&(id, kind): &(&str, Value)| {
        let flag = format!("--{}", id.replace('_', "-"));
        let values = matches.get_raw(id).into_iter().flatten().filter(|_| is_given(id));
        let flags = values.map(|value| match kind {
            Value::None => flag.clone(),
            Value::Word => format!("{flag}={}", value.to_string_lossy()),
            Value::Path => format!("{flag}={}", from_working_folder(value.as_ref())),
        });
        flags.collect::<Vec<_>>()
    };
    Invocation {
        root: root.join("").to_string_lossy().into(),
        from_root: Arc::new(relative_to(root)),
        from_working_folder: Arc::new(from_working_folder),
        paths: given.iter().map(|path| from_working_folder(path)).collect(),
        fix_flags: [config.as_flag(from_working_folder)].into_iter().chain(FOR_FIX.iter().flat_map(spelled)).collect(),
        decisions: settings.decisions.as_ref().map(|decisions| decisions.table.clone()),
        max_length: settings.choices.lengths.most,
    }
}
