//! Picks the inputs among the files of a folder in memory. Those at its top are taken as if they were named on the
//! command line.
//!
//! `files/inputs.rs` and `files/walk.rs` do this on disk, where there are links and unreadable folders too. Both go by
//! [`Kinds`], and a change to what a folder stands for belongs in both.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashSet;

use crate::config::{Config, FONT_EXTENSIONS, FileSystem, Kinds, gftools};
use crate::font::looks_like_font;
use crate::source::{Disk, MemoryDisk, SourceFormat, has_extension};
use crate::text::FileError;

/// As the HTML report names it. A browser adds a number to a second download.
const DECISIONS_STEM: &str = "glyphlint-decisions";
/// Enough to recognise a format.
pub(super) const START_BYTES: usize = 4096;

#[derive(Default)]
pub(super) struct Found {
    /// Sorted by path, each with its format if it is a source.
    pub inputs: Vec<(PathBuf, Option<SourceFormat>)>,
    /// The sources that were left because their folder has compiled fonts.
    pub passed_over: Vec<PathBuf>,
    /// Files at the top that are no font or source. Each is a failure unless it gets read, as included feature code is.
    pub others: Vec<PathBuf>,
    pub empty_folders: Vec<PathBuf>,
}

/// The files that git, macOS and its zip tool add to a folder.
fn is_clutter(path: &Path) -> bool {
    let is_clutter = |name: &str| [".git", "__MACOSX", ".DS_Store"].contains(&name) || name.starts_with("._");
    path.iter().any(|name| is_clutter(&name.to_string_lossy()))
}

/// The files that `is_wanted`, with those nearest to the top first.
fn by_depth(disk: &MemoryDisk, is_wanted: impl Fn(&Path) -> bool) -> Vec<&Path> {
    let mut paths: Vec<_> = disk.paths().filter(|path| is_wanted(path) && !is_clutter(path)).collect();
    paths.sort_by_key(|path| path.iter().count());
    paths
}

fn ambiguous(one: &Path, other: &Path, what: &str) -> FileError {
    format!("both {} and {} may be {what}; leave one of them out", one.display(), other.display()).into()
}

/// The configuration nearest to the top.
pub(super) fn configuration(disk: &Arc<MemoryDisk>) -> Result<Config, FileError> {
    let file_system: &Arc<dyn FileSystem> = &(disk.clone() as _);
    let files = by_depth(disk, |path| Config::FILE_NAMES.iter().any(|name| path.ends_with(name)));
    let mut folders: Vec<_> = files.iter().filter_map(|file| file.parent()).collect();
    folders.dedup();
    for equally_deep in folders.chunk_by(|one, next| one.iter().count() == next.iter().count()) {
        let configs = equally_deep.iter().filter_map(|folder| Config::in_folder(folder, file_system).transpose());
        let mut configs = configs.collect::<Result<Vec<_>, _>>()?;
        if let [Config { path: Some(one), .. }, Config { path: Some(other), .. }, ..] = &configs[..] {
            return Err(ambiguous(one, other, "the configuration"));
        } else if let Some(config) = configs.pop() {
            return Ok(config);
        }
    }
    Ok(Config::new(file_system.clone()))
}

/// The table of decisions: any CSV or TSV file at the top. If the configuration names no table, one further down counts
/// too, if it has the name that the report gives it.
pub(super) fn decisions(disk: &MemoryDisk, config: &Config) -> Result<Option<PathBuf>, FileError> {
    let has_usual_name =
        |path: &Path| path.file_stem().is_some_and(|it| it.to_string_lossy().starts_with(DECISIONS_STEM));
    let is_decisions = |path: &Path| {
        has_extension(path, &["csv", "tsv"])
            && (path.iter().count() == 1 || has_usual_name(path) && config.decisions_file().is_none())
    };
    match by_depth(disk, is_decisions)[..] {
        [one, other, ..] if one.iter().count() == other.iter().count() => Err(ambiguous(one, other, "the decisions")),
        [nearest, ..] => Ok(Some(nearest.into())),
        [] => Ok(None),
    }
}

pub(super) fn inputs(disk: &MemoryDisk, config: &Config) -> Found {
    let (mut found, kinds) = (Found::default(), config.walks_sources());
    for path in disk.list("".as_ref()).unwrap_or_default().into_iter().filter(|path| !is_clutter(path)) {
        let start = disk.start(&path, START_BYTES).unwrap_or_default();
        let source = match disk.is_file(&path) {
            true => SourceFormat::by_content(&start).or(SourceFormat::by_extension(&path)),
            false => SourceFormat::of_folder(&path, disk),
        };
        if !disk.is_file(&path) && source.is_none() {
            found.add_folder(&path, disk, config);
        } else if disk.is_file(&path) && (has_extension(&path, &FONT_EXTENSIONS) || looks_like_font(&start)) {
            found.inputs.extend((kinds != Kinds::NothingButSources).then_some((path, None)));
        } else if source.is_some() {
            found.inputs.push((path, source));
        } else if !gftools::is_yaml(&path) && !config.is_own_file(&path) {
            found.others.push(path);
        }
    }
    let sources = found.inputs.iter().filter_map(|(path, format)| Some(format.as_ref()?.masters(path, disk)));
    let masters: HashSet<_> = sources.flatten().map(|master| disk.identity(&master)).collect();
    found.inputs.retain(|(path, format)| !(format.is_some_and(SourceFormat::may_be_master) && masters.contains(path)));
    found.inputs.sort_by(|(one, _), (other, _)| one.as_os_str().cmp(other.as_os_str()));
    found
}

impl Found {
    fn add_folder(&mut self, folder: &Path, disk: &MemoryDisk, config: &Config) {
        let (kinds, inputs_before) = (config.walks_sources(), self.inputs.len());
        let (mut fonts, mut sources) = (Vec::new(), Vec::new());
        let is_wanted = |path: &Path| config.is_excluded(folder) || !config.is_excluded(path);
        for file in disk.paths().filter(|path| path.starts_with(folder) && !is_clutter(path)) {
            let as_source = |path: &Path| {
                let format = SourceFormat::by_extension(path).filter(|format| format.is_folder() == (path != file))?;
                Some((path.to_path_buf(), Some(format)))
            };
            let outermost_source = file.ancestors().filter_map(as_source).last();
            let may_be_font = outermost_source.is_none() || kinds.enters_sources();
            if may_be_font && has_extension(file, &FONT_EXTENSIONS) && is_wanted(file) {
                fonts.push((file.into(), None));
            }
            let is_new = |source: &(PathBuf, _)| sources.last() != Some(source) && is_wanted(&source.0);
            sources.extend(outermost_source.filter(is_new));
        }
        if kinds.takes_sources(!fonts.is_empty()) {
            self.inputs.append(&mut sources);
        } else if kinds == Kinds::FontsOrElseSources {
            self.passed_over.extend(sources.into_iter().map(|(path, _)| path));
        }
        if kinds.takes_fonts() {
            self.inputs.append(&mut fonts);
        }
        self.empty_folders.extend((self.inputs.len() == inputs_before).then(|| folder.into()));
    }
}
