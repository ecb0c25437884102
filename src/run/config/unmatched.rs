//! Finds the patterns that match nothing, which are most likely mistyped.

use std::path::Path;
use std::sync::atomic::Ordering;

use walkdir::{DirEntry, WalkDir};

use super::patterns::Patterns;
use super::{Config, Ignore, Keys};
use crate::files::inputs::Input;
use crate::files::{FONT_EXTENSIONS, RealDisk, has_extension};
use crate::font::Face;
use crate::source::{Project, SourceFormat};

/// In a project with more files than this, nothing is said of the configuration's patterns.
const MOST_FILES: usize = 100_000;

impl Config {
    pub fn see_font(&self, path: &Path, faces: &[Face]) {
        self.has_seen_font.store(true, Ordering::Relaxed);
        self.flags.keep.see_names(faces);
        self.name_patterns_for(path).for_each(|patterns| patterns.see_names(faces));
    }

    fn name_patterns_for(&self, font: &Path) -> impl Iterator<Item = &Patterns> {
        self.ignores_for(font).filter_map(|ignore| ignore.glyphs.as_ref()).chain([&self.file.keep])
    }

    /// A warning for each `--keep` that matched no glyph of the fonts that were read.
    pub fn unmatched_flags(&self) -> Vec<String> {
        self.flags.keep.unmatched("glyph").filter(|_| self.has_seen_font.load(Ordering::Relaxed)).collect()
    }

    /// A warning for each `--exclude` that matched none of the paths that were met.
    pub fn unmatched_excludes(&self) -> impl Iterator<Item = String> {
        self.flags.exclude.unmatched("file")
    }

    /// A warning for each pattern of the file that matches nothing in the whole project. A run is often for only some
    /// fonts, so the others are read until every pattern has matched.
    pub fn unmatched_patterns(&self) -> Vec<String> {
        let is_worth_entering =
            |entry: &DirEntry| entry.file_name() != ".git" && !has_extension(entry.path(), &["ufo", "glyphspackage"]);
        let mut entries = WalkDir::new(&self.folder).min_depth(1).follow_links(true).into_iter();
        for _ in 0..MOST_FILES {
            if self.in_file().all(|(patterns, _)| patterns.have_all_matched()) {
                break;
            }
            match entries.next() {
                Some(Ok(entry)) => {
                    self.see_path(entry.path());
                    if entry.file_type().is_dir() && !is_worth_entering(&entry) {
                        entries.skip_current_dir();
                    }
                }
                Some(Err(_)) => {}
                None => return self.in_file().flat_map(|(patterns, what)| patterns.unmatched(what)).collect(),
            }
        }
        Vec::new()
    }

    /// The file's patterns, each with what it matches. The glyph patterns of an ignore that matches no font are left
    /// out.
    fn in_file(&self) -> impl Iterator<Item = (&Patterns, &'static str)> {
        let is_in_use = |ignore: &&Ignore| ignore.fonts.as_ref().is_none_or(Patterns::has_any_matched);
        let Keys { ignores, exclude, keep, .. } = &self.file;
        let paths = ignores.iter().filter_map(|ignore| ignore.fonts.as_ref()).chain([exclude]);
        let names = ignores.iter().filter(is_in_use).filter_map(|ignore| ignore.glyphs.as_ref()).chain([keep]);
        paths.map(|patterns| (patterns, "file")).chain(names.map(|patterns| (patterns, "glyph")))
    }

    /// Tries the patterns on a file, which marks those that match.
    fn see_path(&self, path: &Path) {
        self.file.exclude.matches_path(path);
        let unmatched: Vec<_> = self.name_patterns_for(path).filter(|patterns| !patterns.have_all_matched()).collect();
        if !unmatched.is_empty() {
            let faces = self.faces_at(path).unwrap_or_default();
            unmatched.into_iter().for_each(|patterns| patterns.see_names(&faces));
        }
    }

    /// The user did not ask for this file, so a source is read without waiting for its lock.
    fn faces_at(&self, path: &Path) -> Option<Vec<Face>> {
        match SourceFormat::by_extension(path) {
            Some(format) => {
                let options = self.source_options(&Input::named(path)).ok()?;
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
}
