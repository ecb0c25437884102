//! Finds the patterns that match nothing, which are most likely mistyped.

use std::path::Path;
use std::sync::atomic::Ordering;

use super::patterns::Patterns;
use super::{Config, Ignore, Keys};
use crate::font::Face;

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

    pub fn have_all_patterns_matched(&self) -> bool {
        self.in_file().all(|(patterns, _)| patterns.have_all_matched())
    }

    /// A warning for each pattern of the file that has matched nothing so far.
    pub fn unmatched_patterns(&self) -> Vec<String> {
        self.in_file().flat_map(|(patterns, what)| patterns.unmatched(what)).collect()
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
    pub fn see_path(&self, path: &Path, read_faces: impl FnOnce() -> Option<Vec<Face>>) {
        self.file.exclude.matches_path(path);
        let unmatched: Vec<_> = self.name_patterns_for(path).filter(|patterns| !patterns.have_all_matched()).collect();
        if !unmatched.is_empty() {
            let faces = read_faces().unwrap_or_default();
            unmatched.into_iter().for_each(|patterns| patterns.see_names(&faces));
        }
    }
}
