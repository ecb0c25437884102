//! Which paths are font sources, and opening one.

use std::path::{Path, PathBuf};

use foldhash::HashSet;

use super::extensions::{FONT_EXTENSIONS, has_extension};
use super::journal::{self, Waited};
use super::reading::{is_stdin, start_of};
use super::{RealDisk, paths};
use crate::font::{self, looks_like_font, looks_like_glyphs};
use crate::source::working::Surveyed;
use crate::source::{self, Disk, Kind, Options, Project};

/// For a path that the user named: by its extension, or else by what is in it.
pub fn kind_of(path: &Path) -> Option<Kind> {
    if is_stdin(path) {
        return None;
    }
    let by_extension = Kind::by_extension(path);
    if path.is_dir() {
        let is_ufo = || path.join("metainfo.plist").is_file();
        return by_extension.filter(|kind| kind.is_folder()).or_else(|| is_ufo().then_some(Kind::Ufo));
    }
    match (!has_extension(path, &FONT_EXTENSIONS)).then(|| start_of(path))? {
        Some(start) if looks_like_font(&start) => None,
        Some(start) if looks_like_glyphs(&start) && enclosing(path).is_none() => Some(Kind::Glyphs),
        _ => by_extension.filter(|kind| !kind.is_folder()),
    }
}

/// The UFO or Glyphs package that a file lies in.
fn enclosing(path: &Path) -> Option<&Path> {
    path.ancestors().skip(1).find(|folder| Kind::by_extension(folder).is_some_and(Kind::is_folder))
}

/// The UFO or package that a file is one of the own files of, as a pre-commit hook is handed them.
pub(super) fn source_around(path: &Path) -> Option<&Path> {
    enclosing(path).filter(|_| has_extension(path, &["glif", "plist", "fea", "glyph"]) && path.is_file())
}

/// The designspaces, beside a UFO or a folder above it, that have it as a master.
pub(super) fn designspaces_of(ufo: &Path) -> Vec<PathBuf> {
    let listed = |folder: &Path| {
        let found = RealDisk.list(&Path::new(".").join(folder)).unwrap_or_default();
        found.iter().filter_map(|path| path.file_name()).map(|name| folder.join(name)).collect::<Vec<_>>()
    };
    let nearby = ufo.ancestors().skip(1).take(2).flat_map(listed);
    let designspaces = nearby.filter(|path| Kind::by_extension(path) == Some(Kind::Designspace));
    designspaces.filter(|designspace| masters([&**designspace]).contains(&paths::resolved(ufo))).collect()
}

/// Where the UFOs of these designspaces really are.
pub(super) fn masters<'a>(designspaces: impl IntoIterator<Item = &'a Path>) -> HashSet<PathBuf> {
    let all = designspaces.into_iter().flat_map(|designspace| source::masters_of(designspace, &RealDisk));
    all.map(|master| paths::resolved(&master)).collect()
}

/// The files and folders of a source that are known without reading its glyphs.
fn root_and_masters(path: &Path, kind: Kind) -> Vec<PathBuf> {
    let masters = if kind == Kind::Designspace { source::masters_of(path, &RealDisk) } else { Vec::new() };
    masters.into_iter().chain([path.into()]).collect()
}

/// All that can be found of a source's files and folders, even if it is half changed.
pub fn places(path: &Path, kind: Kind) -> Vec<PathBuf> {
    let parts = Project::read(path, kind, &Options::default(), &RealDisk).map(|project| project.parts);
    [root_and_masters(path, kind), parts.unwrap_or_default()].concat()
}

/// Never gives half of a change: it waits for a run that is writing the source, and fails after one that died.
fn read_whole<T>(
    (path, kind): (&Path, Kind),
    read: impl Fn() -> font::Result<T>,
    parts: fn(&T) -> &[PathBuf],
) -> font::Result<T> {
    let require_whole =
        |places: &[PathBuf]| journal::require_whole(places).map_err(|error| font::Error::Io(error.to_string()));
    let known = root_and_masters(path, kind);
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

pub fn read(path: &Path, kind: Kind, options: &Options) -> font::Result<Project> {
    read_whole((path, kind), || Project::read(path, kind, options, &RealDisk), |project| &project.parts)
}

/// For its working names.
pub fn survey(path: &Path, kind: Kind, options: &Options) -> font::Result<Surveyed> {
    read_whole((path, kind), || Surveyed::read(path, kind, options, &RealDisk), |source| &source.project.parts)
}
