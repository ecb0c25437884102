//! Searches a project for matches of the configuration's patterns, to warn of those that have none.

use std::path::Path;

use walkdir::{DirEntry, WalkDir};

use crate::config::Config;
use crate::files::inputs::Input;
use crate::files::{FONT_EXTENSIONS, RealDisk, has_extension};
use crate::font::Face;
use crate::source::{Project, SourceFormat};

/// In a project with more files than this, nothing is said of the configuration's patterns.
const MOST_FILES: usize = 100_000;

/// A warning for each pattern that matches nothing in the whole project. A run is often for only some fonts, so the
/// others are read until every pattern has matched.
pub fn unused_patterns(config: &Config) -> Vec<String> {
    let is_worth_entering = |entry: &DirEntry| {
        entry.file_name() != ".git" && !SourceFormat::by_extension(entry.path()).is_some_and(SourceFormat::is_folder)
    };
    let mut entries = WalkDir::new(&config.folder).min_depth(1).follow_links(true).into_iter();
    for _ in (0..MOST_FILES).take_while(|_| !config.have_all_patterns_matched()) {
        match entries.next() {
            Some(Ok(entry)) => {
                config.see_path(entry.path(), || faces_at(entry.path(), config));
                if entry.file_type().is_dir() && !is_worth_entering(&entry) {
                    entries.skip_current_dir();
                }
            }
            Some(Err(_)) => {}
            None => return config.unmatched_patterns(),
        }
    }
    Vec::new()
}

/// The user did not ask for this file, so a source is read without waiting for its lock.
fn faces_at(path: &Path, config: &Config) -> Option<Vec<Face>> {
    match SourceFormat::by_extension(path) {
        Some(format) => {
            let options = config.source_options(path, format, None).ok()?;
            let project = Project::read(path, format, &options, &RealDisk).ok()?;
            // An ignore can be for a name that no glyph has.
            let mut faces = project.faces.clone();
            project.find_missing_glyphs(&mut faces, &RealDisk);
            Some(faces)
        }
        None if has_extension(path, &FONT_EXTENSIONS) && path.is_file() => {
            Input::named(path).open().ok()?.faces(None).ok()
        }
        None => None,
    }
}
