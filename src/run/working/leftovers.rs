//! Finds old working names in a project's other text files, such as a `glyph_data.csv` or a build script.
//!
//! These files are only read. Nothing shows how a build uses them, so a person must decide what to change.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashSet;
use ignore::{DirEntry, WalkBuilder};

use super::SourceGroup;
use super::boundary::project_of;
use super::group::{real_paths, working_names};
use crate::files::{has_extension, paths, reading};
use crate::font::Location;
use crate::parallel;
use crate::source::SourceFormat;
use crate::source::working::{LeftoverMention, Renames, mentions_in};
use crate::text::decode_file;

/// Limits on the search, as a source that is in no checkout may have a whole home folder around it.
const MOST_ENTRIES: usize = 20_000;
const MOST_BYTES: u64 = 256 << 20;
const MOST_BYTES_IN_A_FILE: usize = 16 << 20;

/// With SIL's extended feature code, and Graphite's.
const FEATURE_CODE: [&str; 4] = ["fea", "feax", "gdl", "gdh"];
/// What people read, and what builds and tests put out.
const DOCUMENTS: [&str; 12] = ["md", "rst", "txt", "html", "htm", "css", "js", "svg", "ftml", "tex", "ttx", "log"];

/// The kind that a build is likeliest to read comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum FileKind {
    /// Most of its lines begin with a glyph's name, or are like a GOADB's: `uni0431 be-cy`.
    NameList,
    FeatureCode,
    /// Scripts and settings.
    Other,
    Document,
}

struct Search<'a> {
    renames: Renames,
    glyphs: HashSet<&'a str>,
}

/// Returns a warning for each project that is too large to search whole.
pub(super) fn add_from_projects(
    groups: &mut [SourceGroup],
    own_files: &[&Path],
    threads: Option<NonZeroUsize>,
) -> Vec<String> {
    let mut by_project = BTreeMap::<PathBuf, Vec<usize>>::new();
    for (index, group) in groups.iter().enumerate().filter(|(_, group)| !group.plan.chosen.renames.is_empty()) {
        by_project.entry(project_of(&group.jobs[0].input.path)).or_default().push(index);
    }
    let sources = groups.iter().flat_map(|group| &group.plan.sources);
    let skipped: HashSet<_> =
        sources.flat_map(real_paths).chain(own_files.iter().map(|file| paths::resolved(file))).collect();
    let mut warnings = Vec::new();
    for (project, members) in by_project {
        let plans = || members.iter().map(|&index| &groups[index].plan);
        let search = Search {
            renames: plans().flat_map(|plan| plan.chosen.renames.clone()).collect(),
            glyphs: working_names(plans().flat_map(|plan| &plan.sources)),
        };
        let (files, is_whole) = text_files(&project, &skipped);
        let mut found = search.in_files(&files, threads);
        let leftovers = &mut groups[members[0]].plan.edits[0].leftovers;
        found.append(leftovers);
        *leftovers = found;
        let project = paths::shown(&project);
        warnings.extend(
            (!is_whole).then(|| format!("{} is large, so only a part was searched for old names", project.display())),
        );
    }
    warnings
}

/// Another source has glyphs of its own, and installed packages are not the project's.
fn is_worth_entering(entry: &DirEntry) -> bool {
    let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
    let has_packages = || entry.file_name() == "node_modules" || entry.path().join("pyvenv.cfg").exists();
    SourceFormat::by_extension(entry.path()).is_none() && !(is_folder && has_packages())
}

/// The files that may be text, without hidden ones and those that git ignores, and whether that is all of them.
fn text_files(project: &Path, skipped: &HashSet<PathBuf>) -> (Vec<PathBuf>, bool) {
    let mut walk = WalkBuilder::new(project);
    walk.ignore(false).git_global(false).sort_by_file_name(Ord::cmp).filter_entry(is_worth_entering);
    let (mut files, mut bytes) = (Vec::new(), 0);
    for (seen, entry) in walk.build().flatten().enumerate() {
        if seen == MOST_ENTRIES || bytes > MOST_BYTES {
            return (files, false);
        }
        let size = entry.metadata().ok().filter(|file| file.is_file()).map(|file| file.len());
        let size = size.filter(|&size| size <= MOST_BYTES_IN_A_FILE as u64 && !skipped.contains(entry.path()));
        if let Some(size) = size.filter(|_| starts_as_text(entry.path())) {
            bytes += size;
            files.push(entry.into_path());
        }
    }
    (files, true)
}

/// A PDF starts with text, and so does an Illustrator file, which is one.
fn starts_as_text(path: &Path) -> bool {
    reading::start_of(path).is_some_and(|start| !start.starts_with(b"%PDF") && !decode_file(&start).text.contains('\0'))
}

/// A line's strings and cells. `acute` is one in `skip = "acute"`, and in `acute,00B4,Spacing accent`.
fn strings_and_cells(line: &str) -> impl Iterator<Item = &str> {
    line.split(['"', '\'', ',', ';', '\t'])
}

impl Search<'_> {
    fn in_files(&self, files: &[PathBuf], threads: Option<NonZeroUsize>) -> Vec<LeftoverMention> {
        let mut found = Vec::new();
        parallel::in_order(files, threads, |file| (self.in_file(file), 0), |in_file| found.extend(in_file));
        found.sort_by_key(|&(kind, _)| kind);
        found.into_iter().flat_map(|(_, mentions)| mentions).collect()
    }

    fn kind_of(&self, path: &Path, lines: &[&str]) -> FileKind {
        let begins_with_name = |line: &str| {
            let words = line.split([',', ';', ' ', '\t', '"']).filter(|word| !word.is_empty());
            match words.take(4).collect::<Vec<_>>()[..] {
                [_, second] | [_, second, _] if self.glyphs.contains(second) => true,
                [first, ..] => self.glyphs.contains(first),
                [] => false,
            }
        };
        let filled = || lines.iter().filter(|line| !line.trim().is_empty());
        if has_extension(path, &FEATURE_CODE) {
            FileKind::FeatureCode
        } else if 2 * filled().filter(|line| begins_with_name(line)).count() > filled().count() {
            FileKind::NameList
        } else if has_extension(path, &DOCUMENTS) {
            FileKind::Document
        } else {
            FileKind::Other
        }
    }

    /// Outside feature code, an everyday word such as `acute` counts only among other names, or if it stands alone.
    fn in_file(&self, path: &Path) -> Option<(FileKind, Vec<LeftoverMention>)> {
        let text = decode_file(&reading::peek(path, MOST_BYTES_IN_A_FILE)?).text;
        let mentions = |text, is_prose| mentions_in(text, &self.renames, &|name| self.glyphs.contains(name), is_prose);
        let every_word = Some(mentions(&text, false)).filter(|found| !found.is_empty())?;
        let lines: Vec<_> = text.lines().collect();
        let (kind, shown) = (self.kind_of(path, &lines), Arc::<Path>::from(paths::shown(path)));
        let leftover = |(line, mut names): (usize, Vec<String>)| {
            let line_text = *lines.get(line - 1)?;
            if kind != FileKind::FeatureCode || line_text.trim_start().starts_with('#') {
                let in_prose = mentions(line_text, true).pop().map(|(_, names)| names).unwrap_or_default();
                let alone = strings_and_cells(line_text).filter(|_| kind != FileKind::Document);
                let counted: HashSet<&str> = in_prose.iter().map(String::as_str).chain(alone).collect();
                names.retain(|name| counted.contains(&**name));
            }
            let at = Location { path: shown.clone(), line };
            (!names.is_empty()).then_some(LeftoverMention { at, names, is_prose: kind == FileKind::Document })
        };
        Some((kind, every_word.into_iter().filter_map(leftover).collect()))
    }
}
