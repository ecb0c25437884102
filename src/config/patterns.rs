//! Patterns for paths and glyph names, which remember whether they have matched anything.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use globset::{Glob, GlobBuilder, GlobSet};

use super::FileSystem;
use crate::font::{Face, Fault};
use crate::text::path::{composed, is_within};

/// The registered axes. In brackets they are part of a variable font's file name, and never meant as a set of letters.
const AXIS_TAGS: [&str; 5] = ["wght", "wdth", "opsz", "ital", "slnt"];

/// What patterns for paths are relative to.
#[derive(Clone, Debug)]
pub(super) struct Folder {
    pub disk: Arc<dyn FileSystem>,
    pub path: PathBuf,
}

impl Folder {
    fn path_to(&self, path: &Path) -> String {
        self.disk.relative(path, &self.path)
    }
}

#[derive(Debug)]
pub(super) struct Pattern {
    /// As a warning names it: "glyphlint.toml, line 3: `*.liga` in `keep`".
    label: String,
    /// It matches what any of these does.
    globs: Vec<Glob>,
    has_matched: AtomicBool,
}

impl Pattern {
    pub fn for_names(glob: Glob, label: String) -> Self {
        Self { label, globs: vec![glob], has_matched: false.into() }
    }

    /// As in .gitignore, a pattern covers all that is under it, and one without a slash applies at any depth.
    pub fn for_paths(written: &str, folder: &Folder, label: String) -> Result<Self, globset::Error> {
        let written = composed(&written.replace('\\', "/"));
        let written = written.trim_end_matches('/');
        let pattern = match written.contains('/') {
            true => written.trim_start_matches("./").trim_start_matches('/').into(),
            false => format!("**/{written}"),
        };
        let spellings = [through_links(&pattern, folder), Some(pattern)].into_iter().flatten();
        let readings = spellings.flat_map(|pattern| readings(&pattern)).flat_map(|glob| [format!("{glob}/**"), glob]);
        let globs = readings.map(|glob| GlobBuilder::new(&glob).literal_separator(true).build());
        Ok(Self { label, globs: globs.collect::<Result<_, _>>()?, has_matched: false.into() })
    }

    /// In a flag or an option, a leading slash starts an absolute path; in a file it stands for the file's folder.
    pub fn for_given_paths(written: &str, folder: &Folder, label: String) -> Result<Self, globset::Error> {
        match Path::new(written).is_absolute() {
            true => Self::for_paths(&format!("./{}", folder.path_to(written.as_ref())), folder, label),
            false => Self::for_paths(written, folder, label),
        }
    }
}

/// The pattern with the links among its leading folders resolved; `None` if there are none.
fn through_links(pattern: &str, folder: &Folder) -> Option<String> {
    let plain = pattern.split(['*', '?', '[', '{']).next()?;
    let (folders, _) = plain.rsplit_once('/')?;
    let real = folder.path_to(&folder.disk.identity(&folder.path.join(folders)));
    (real != folders && !real.is_empty()).then(|| globset::escape(&real) + &pattern[folders.len()..])
}

/// Brackets may be literal, as in `Family[wght].ttf`, or a set, as in `Family-[0-9].ttf`. Returns the possible globs.
fn readings(pattern: &str) -> Vec<String> {
    let mut bracketed = pattern.split('[').skip(1).filter_map(|rest| Some(rest.split_once(']')?.0));
    let has_axes = bracketed.any(|inside| inside.split(',').any(|tag| AXIS_TAGS.contains(&tag)));
    let as_set = (pattern.contains('[') && !has_axes).then(|| pattern.into());
    [pattern.replace('[', "[[]")].into_iter().chain(as_set).collect()
}

/// The names that a source gives and no glyph has, such as a stale key of `public.postscriptNames`. An ignore matches
/// their findings by these names.
fn stray_names(face: &Face) -> impl Iterator<Item = String> {
    face.faults().iter().filter_map(Fault::stray_name).map(String::from)
}

#[derive(Debug, Default)]
pub(super) struct Patterns {
    patterns: Vec<Pattern>,
    pub set: GlobSet,
    /// For each glob of the set, the index of its pattern.
    owners: Vec<usize>,
    matched: AtomicUsize,
    /// `None` for patterns of names.
    folder: Option<Folder>,
}

impl Patterns {
    pub fn new(patterns: Vec<Pattern>) -> Result<Self, globset::Error> {
        let set = GlobSet::new(patterns.iter().flat_map(|pattern| &pattern.globs))?;
        let owners =
            patterns.iter().enumerate().flat_map(|(index, pattern)| vec![index; pattern.globs.len()]).collect();
        Ok(Self { set, owners, patterns, ..Self::default() })
    }

    pub fn under(self, folder: &Folder) -> Self {
        Self { folder: Some(folder.clone()), ..self }
    }

    pub fn globs(&self) -> impl Iterator<Item = &Glob> {
        self.patterns.iter().flat_map(|pattern| &pattern.globs)
    }

    fn matches(&self, text: &str) -> bool {
        let found = self.set.matches(text);
        for &glob in &found {
            if !self.patterns[self.owners[glob]].has_matched.swap(true, Ordering::Relaxed) {
                self.matched.fetch_add(1, Ordering::Relaxed);
            }
        }
        !found.is_empty()
    }

    /// Tries the path as it is spelled, and also with the links among its folders resolved, if that stays under the
    /// folder.
    pub fn matches_path(&self, path: &Path) -> bool {
        let Some(folder) = self.folder.as_ref().filter(|_| !self.patterns.is_empty()) else { return false };
        let in_real_folder =
            folder.disk.folder_of(path).join(folder.disk.absolute(path).file_name().unwrap_or_default());
        let (spelled, real) = (folder.path_to(path), folder.path_to(&in_real_folder));
        self.matches(&spelled) | (real != spelled && is_within(&real) && self.matches(&real))
    }

    pub fn see_names(&self, faces: &[Face]) {
        let names = faces
            .iter()
            .flat_map(|face| face.names().ids().flat_map(|glyph| face.shown_names(glyph)).chain(stray_names(face)));
        for name in names.take_while(|_| !self.have_all_matched()) {
            self.matches(&name);
        }
    }

    /// A warning for each pattern that has matched nothing. `what` is "file" or "glyph".
    pub fn unmatched(&self, what: &str) -> impl Iterator<Item = String> {
        let patterns = self.patterns.iter().filter(|pattern| !pattern.has_matched.load(Ordering::Relaxed));
        patterns.map(move |pattern| format!("{} matches no {what}", pattern.label))
    }

    pub fn have_all_matched(&self) -> bool {
        self.matched.load(Ordering::Relaxed) == self.patterns.len()
    }

    pub fn has_any_matched(&self) -> bool {
        self.matched.load(Ordering::Relaxed) > 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_match_themselves_and_names_match_in_either_form() {
        let folder = Folder { disk: Arc::new(crate::source::MemoryDisk::default()), path: "project".into() };
        for (pattern, path, is_match) in [
            ("Family[wght].ttf", "vf/Family[wght].ttf", true),
            ("vf/*[GRAD,wght].{ttf,woff2}", "vf/Family[GRAD,wght].woff2", true),
            ("*[wght].ttf", "Family-Light.ttf", false),
            ("Family[CASL].ttf", "Family[CASL].ttf", true),
            ("Family-[0-9].ttf", "Family-7.ttf", true),
            ("Söhne*", "So\u{308}hne.ttf", true),
            ("So\u{308}hne/", "Söhne/a.ttf", true),
        ] {
            let patterns = Patterns::new(vec![Pattern::for_paths(pattern, &folder, String::new()).unwrap()]).unwrap();
            let patterns = patterns.under(&folder);
            assert_eq!(
                (patterns.matches_path(&folder.path.join(path)), patterns.have_all_matched()),
                (is_match, is_match),
                "{pattern}"
            );
        }
    }
}
