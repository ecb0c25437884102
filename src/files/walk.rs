//! Finds the fonts and sources in a folder.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::input::Input;
use super::{FONT_EXTENSIONS, cause, has_extension};
use crate::font::Error;
use crate::source::SourceFormat;

/// Formats that are not read. Web kits and source trees are full of them, so in a folder they are passed over, but one
/// is named if nothing else is found.
const UNREAD_EXTENSIONS: [&str; 6] = ["eot", "dfont", "sfd", "ufoz", "vfb", "zip"];

#[derive(Default)]
pub(super) struct Walked {
    pub fonts: Vec<Input>,
    pub sources: Vec<Input>,
    /// The folders that cannot be read, which may hide either.
    pub unreadable: Vec<Input>,
    /// The first file in a format that is not read.
    pub unread: Option<PathBuf>,
    pub has_excluded_any: bool,
}

/// `./a.ttf` is `a.ttf`.
pub(super) fn tidy(path: &Path) -> PathBuf {
    path.strip_prefix(".").ok().filter(|rest| !rest.as_os_str().is_empty()).unwrap_or(path).to_path_buf()
}

fn is_clutter(entry: &DirEntry) -> bool {
    entry.file_name() == ".git" || entry.file_name().as_encoded_bytes().starts_with(b"._")
}

fn source_format(entry: &DirEntry) -> Option<SourceFormat> {
    SourceFormat::by_extension(entry.path()).filter(|format| format.is_folder() == entry.file_type().is_dir())
}

/// With `enters_sources`, a font that lies inside a UFO or a package is found too.
pub(super) fn walk(root: &Path, is_excluded: &dyn Fn(&Path) -> bool, enters_sources: bool) -> Walked {
    let input = |path: &Path| Input::new(tidy(path), path.strip_prefix(root).unwrap_or(path).into());
    let (real_root, mut linked_folders) = (root.canonicalize().unwrap_or_default(), HashSet::new());
    // A link to a folder is followed once, and not at all if the walk gets there anyway. That also ends loops.
    let mut is_new = |entry: &DirEntry| {
        !(entry.path_is_symlink() && entry.file_type().is_dir())
            || entry.path().canonicalize().is_ok_and(|real| {
                !real.starts_with(&real_root) && !real_root.starts_with(&real) && linked_folders.insert(real)
            })
    };
    let (mut walked, mut has_excluded_any) = (Walked::default(), false);
    let mut entries = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter().filter_entry(|entry| {
        let excluded = entry.depth() > 0 && is_excluded(entry.path());
        has_excluded_any |= excluded;
        entry.depth() == 0 || !excluded && !is_clutter(entry) && is_new(entry)
    });
    while let Some(entry) = entries.next() {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => {
                walked.add_error(&error, input);
                continue;
            }
        };
        let path = entry.path();
        if entry.file_type().is_file() && has_extension(path, &FONT_EXTENSIONS) {
            walked.fonts.push(input(path));
        } else if let Some(format) = source_format(&entry) {
            if walked.sources.last().is_none_or(|outer| !tidy(path).starts_with(&outer.path)) {
                walked.sources.push(input(path).with_source(format, None));
            }
            if format.is_folder() && !enters_sources {
                entries.skip_current_dir();
            }
        } else if walked.unread.is_none() && has_extension(path, &UNREAD_EXTENSIONS) {
            walked.unread = Some(tidy(path));
        }
    }
    Walked { has_excluded_any, ..walked }
}

impl Walked {
    /// A broken link matters only if it was to a font.
    fn add_error(&mut self, error: &walkdir::Error, input: impl Fn(&Path) -> Input) {
        let Some((path, error)) = error.path().zip(error.io_error()) else { return };
        let failing = input(path).failing(Error::Io(cause(error)));
        if path.is_dir() {
            self.unreadable.push(failing);
        } else if has_extension(path, &FONT_EXTENSIONS) {
            self.fonts.push(failing);
        }
    }
}
