//! Which paths are font sources, and opening one.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashSet;

use super::journal::{self, Waited};
use super::reading::{is_stdin, start_of};
use super::{FONT_EXTENSIONS, RealDisk, has_extension, paths};
use crate::font::{self, looks_like_font};
use crate::source::working::IndexedSource;
use crate::source::{Disk, Options, Project, SourceFormat};

/// The format of a path that the user named: by its extension, or by what is in it.
pub fn format_of(path: &Path) -> Option<SourceFormat> {
    if is_stdin(path) {
        return None;
    } else if path.is_dir() {
        return SourceFormat::of_folder(path, &RealDisk);
    } else if has_extension(path, &FONT_EXTENSIONS) {
        return None;
    }
    let start = start_of(path).unwrap_or_default();
    if looks_like_font(&start) {
        return None;
    }
    // A package's `fontinfo.plist` starts as a whole Glyphs file does.
    let by_content = SourceFormat::by_content(&start).filter(|_| enclosing(path).is_none());
    by_content.or_else(|| SourceFormat::by_extension(path).filter(|format| !format.is_folder()))
}

/// The source, such as a UFO, that a file lies in.
fn enclosing(path: &Path) -> Option<(&Path, SourceFormat)> {
    let as_source = |folder| Some((folder, SourceFormat::by_extension(folder).filter(|format| format.is_folder())?));
    path.ancestors().skip(1).find_map(as_source)
}

/// `Bold.ufo` for `Bold.ufo/glyphs/A_.glif`. A pre-commit hook is handed such files.
pub(super) fn source_around(path: &Path) -> Option<&Path> {
    enclosing(path).filter(|(_, format)| format.may_contain(path) && path.is_file()).map(|(source, _)| source)
}

/// The sources beside this one, or one folder above it, that have it as a master: the designspaces of a UFO.
pub(super) fn built_from(master: &Path) -> Vec<PathBuf> {
    let listed = |folder: &Path| {
        let found = RealDisk.list(&Path::new(".").join(folder)).unwrap_or_default();
        found.iter().filter_map(|path| path.file_name()).map(|name| folder.join(name)).collect::<Vec<_>>()
    };
    let (nearby, master) = (master.ancestors().skip(1).take(2).flat_map(listed), paths::resolved(master));
    let has_it = |path: &Path, format| masters([(path, format)]).contains(&master);
    nearby.filter(|path| SourceFormat::by_extension(path).is_some_and(|format| has_it(path, format))).collect()
}

/// The masters of these sources, with links resolved.
pub(super) fn masters<'a>(sources: impl IntoIterator<Item = (&'a Path, SourceFormat)>) -> HashSet<PathBuf> {
    let all = sources.into_iter().flat_map(|(path, format)| format.masters(path, &RealDisk));
    all.map(|master| paths::resolved(&master)).collect()
}

/// The files and folders of a source that are known without reading its glyphs.
fn root_and_masters(path: &Path, format: SourceFormat) -> Vec<PathBuf> {
    format.masters(path, &RealDisk).into_iter().chain([path.into()]).collect()
}

/// The files and folders of a source, as far as they can be found, even if a run left it half changed.
pub fn places(path: &Path, format: SourceFormat) -> Vec<PathBuf> {
    let parts = Project::read(path, format, &Options::default(), &RealDisk).map(|project| project.parts);
    [root_and_masters(path, format), parts.unwrap_or_default()].concat()
}

/// Never reads a half-written change: waits for a run that is writing the source, and fails after one that died.
fn read_whole<T>(
    (path, format): (&Path, SourceFormat),
    read: impl Fn() -> font::Result<T>,
    parts: fn(&T) -> &[PathBuf],
) -> font::Result<T> {
    let require_whole =
        |places: &[PathBuf]| journal::require_whole(places).map_err(|error| font::Error::Io(error.to_string()));
    let known = root_and_masters(path, format);
    require_whole(&known)?;
    loop {
        let source = read();
        // Only now are its included files known, and a run may have started meanwhile.
        let places = [&known[..], source.as_ref().map_or(&[], parts)].concat();
        if require_whole(&places)? == Waited::No {
            return source;
        }
    }
}

pub fn read(path: &Path, format: SourceFormat, options: &Options) -> font::Result<Project> {
    let read = || Project::read(path, format, options, &RealDisk);
    Ok(read_whole((path, format), read, |project| &project.parts)?.with_outlines(Arc::new(RealDisk)))
}

/// Reads a source for its working names.
pub fn read_indexed(path: &Path, format: SourceFormat, options: &Options) -> font::Result<IndexedSource> {
    read_whole((path, format), || IndexedSource::read(path, format, options, &RealDisk), |source| &source.project.parts)
}
