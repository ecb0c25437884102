//! Finds the font files and sources that the paths of a command stand for.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

pub use super::input::Input;
use super::reading::is_stdin;
use super::walk::{Walked, tidy, walk};
use super::{FONT_EXTENSIONS, Platform, RealDisk, cause, has_extension, paths, sources, wildcards};
pub use crate::config::Kinds;
use crate::config::gftools::{self, GftoolsConfig, ListedFile};
use crate::font::{self, Error};
use crate::source::SourceFormat;
use crate::text::Problem;

/// How paths are turned into inputs.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub is_excluded: &'a dyn Fn(&Path) -> bool,
    /// Exclude files that are named, too.
    pub force_exclude: bool,
    pub kinds: Kinds,
}

#[derive(Default)]
pub struct Found {
    /// Sorted by path.
    pub inputs: Vec<Input>,
    /// The sources that were left because their folder has compiled fonts.
    pub passed_over: Vec<PathBuf>,
}

/// A file that is named is taken whatever its extension. A file inside a source stands for that source:
/// `Bold.ufo/lib.plist` for `Bold.ufo`, or for the designspaces that have it as a master.
pub fn find(paths: &[PathBuf], search: Search) -> Found {
    let (mut found, mut around, mut left_font) = (Found::default(), BTreeSet::new(), None);
    let paths: Vec<_> = paths.iter().flat_map(|path| wildcards::expand(path, Platform::CURRENT)).collect();
    for path in paths.iter().filter(|path| !(search.force_exclude && (search.is_excluded)(path))) {
        if let Some(source) = sources::source_around(path) {
            around.insert(source);
        } else if is_plain_folder(path) {
            found.add_folder(path, search);
        } else if search.kinds == Kinds::NothingButSources && path.is_file() && has_extension(path, &FONT_EXTENSIONS) {
            left_font = Some(path);
        } else {
            found.inputs.extend(of_file(path));
        }
    }
    for source in around {
        let mut parents = sources::built_from(source);
        parents.retain(|parent| !(search.is_excluded)(parent));
        found.inputs.extend(parents.is_empty().then(|| Input::named(source)));
        found.inputs.extend(parents.iter().map(|parent| Input::named(parent)));
    }
    if let Some(font) = left_font.filter(|_| found.inputs.is_empty()) {
        found.inputs.push(Input::named(font).failing(Error::Io("a compiled font, and only sources are wanted".into())));
    }
    found.tidied(search)
}

/// A folder that is not itself a source.
pub fn is_plain_folder(path: &Path) -> bool {
    !is_stdin(path) && path.is_dir() && sources::format_of(path).is_none()
}

/// The file or source itself, or the sources that a gftools configuration lists. A configuration with a fault stands
/// for none of them.
pub fn of_file(path: &Path) -> Vec<Input> {
    if !gftools::is_yaml(path) {
        return vec![Input::named(path)];
    }
    let listed = GftoolsConfig::read(path, &RealDisk).map(Arc::new).and_then(|config| {
        config.sources.iter().map(|source| listed_source(source, &config)).collect::<font::Result<_>>()
    });
    listed.unwrap_or_else(|error| vec![Input::named(path).failing(error)])
}

fn listed_source(ListedFile { written, path, line }: &ListedFile, config: &Arc<GftoolsConfig>) -> font::Result<Input> {
    let mut input = Input::named(&tidy(&PathBuf::from_iter(path.components())));
    let Some(format) = input.source.filter(|_| path.exists()) else {
        let why = path.metadata().map_or_else(|error| cause(&error), |_| "not a source that glyphlint reads".into());
        return Err(gftools::error_in(&config.path, Problem::at(*line, format!("{}: {why}", written.display()))));
    };
    // Under `--out-dir`, `Roman/A.ufo` and `Italic/A.ufo` keep their folders.
    if written.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)) {
        input.relative = tidy(&PathBuf::from_iter(written.components()));
    }
    Ok(input.with_source(format, Some(config.clone())))
}

impl Found {
    fn add_folder(&mut self, folder: &Path, Search { is_excluded, kinds, .. }: Search) {
        // A folder that is named is walked even if it is excluded.
        let is_excluded: &dyn Fn(&Path) -> bool = if is_excluded(folder) { &|_| false } else { is_excluded };
        let mut walked = walk(folder, is_excluded, kinds.enters_sources());
        let (takes_fonts, takes_sources) = (kinds.takes_fonts(), kinds.takes_sources(!walked.fonts.is_empty()));
        remove_masters(&mut walked.sources);
        let mut taken = std::mem::take(&mut walked.unreadable);
        if takes_fonts {
            taken.append(&mut walked.fonts);
        }
        if takes_sources {
            taken.append(&mut walked.sources);
        }
        if kinds == Kinds::FontsOrElseSources {
            self.passed_over.extend(walked.sources.iter().map(|source| source.path.clone()));
        }
        if taken.is_empty() {
            let why = nothing_found(if takes_fonts { "font" } else { "source" }, &walked);
            taken.push(Input::new(tidy(folder), PathBuf::new()).failing(Error::Io(why)));
        }
        self.inputs.append(&mut taken);
    }

    fn tidied(mut self, search: Search) -> Self {
        // A configuration stands for its sources as a folder does, so those that are excluded are left out.
        self.inputs.retain(|input| input.listed_in.is_none() || !(search.is_excluded)(&input.path));
        self.inputs.sort_by(|a, b| {
            (a.path.as_os_str(), a.listed_in.is_none()).cmp(&(b.path.as_os_str(), b.listed_in.is_none()))
        });
        self.inputs.dedup_by(|a, b| a.path == b.path);
        if !self.passed_over.is_empty() {
            let sources = self.inputs.iter().filter(|input| input.source.is_some());
            let taken: BTreeSet<_> = sources.map(|input| paths::resolved(&input.path)).collect();
            self.passed_over.retain(|source| !taken.contains(&paths::resolved(source)));
        }
        self
    }
}

/// Leaves out the UFOs that a designspace among the sources already covers.
fn remove_masters(sources: &mut Vec<Input>) {
    let masters = sources::masters(sources.iter().filter_map(|input| Some((&*input.path, input.source?))));
    let is_master = |input: &Input| {
        input.source.is_some_and(SourceFormat::may_be_master) && masters.contains(&paths::resolved(&input.path))
    };
    sources.retain(|input| !is_master(input));
}

/// `walked` has what was not taken, and the message names an example of that.
fn nothing_found(wanted: &str, walked: &Walked) -> String {
    let unread = walked.sources.first().map(|source| &source.path).or(walked.unread.as_ref());
    let example = unread.and_then(|path| Some(format!("; {} is {}", path.display(), Input::named(path).open().err()?)));
    let remark = if walked.has_excluded_any { Some(", apart from what is excluded".into()) } else { example };
    format!("no {wanted} found in this folder{}", remark.unwrap_or_default())
}
