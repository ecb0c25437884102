//! Finds the font files that paths and folders stand for.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use walkdir::{DirEntry, WalkDir};

use super::reading::{self, describe_folder, is_stdin};
use super::{Platform, Stamp, cause, wildcards};
use crate::font::{self, Blob, FontFile, limits, looks_like_font};

pub const FONT_EXTENSIONS: [&str; 9] = ["ttf", "otf", "ttc", "otc", "woff", "woff2", "pfa", "pfb", "t1"];
/// Passed over in folders, as web kits and source trees are full of them, but named if nothing else is found.
const UNREAD_EXTENSIONS: [&str; 7] = ["eot", "dfont", "ufo", "glyphs", "glyphspackage", "sfd", "zip"];

pub struct Input {
    pub path: PathBuf,
    /// The path below the folder that was given, or the bare file name.
    pub relative: PathBuf,
    /// Why there is no font to read here.
    pub problem: Option<String>,
    /// A pipe can be read only once.
    piped: OnceLock<font::Result<Blob>>,
}

impl Input {
    fn new(path: PathBuf, relative: PathBuf, problem: Option<String>) -> Self {
        Self { path, relative, problem, piped: OnceLock::new() }
    }

    /// One file, whatever its extension; `-` is standard input.
    pub fn named(path: &Path) -> Self {
        Self::new(path.into(), path.file_name().unwrap_or_default().into(), None)
    }

    fn bytes(&self) -> font::Result<Blob> {
        match &self.problem {
            Some(problem) => Err(font::Error::Io(problem.clone())),
            None if is_stdin(&self.path) => {
                self.piped.get_or_init(|| reading::piped_font_bytes(std::io::stdin().lock())).clone()
            }
            None if self.path.is_file() => reading::font_bytes(&self.path),
            None => self.piped.get_or_init(|| reading::font_bytes(&self.path)).clone(),
        }
    }

    /// Reads only the directory; tables are read as they are needed.
    pub fn open(&self) -> font::Result<FontFile> {
        FontFile::open(self.bytes()?)
    }

    /// Reads the whole font at once, so that what is planned and what is copied cannot differ.
    pub fn snapshot(&self) -> font::Result<FontFile> {
        let (stamp, bytes) = (Stamp::of(&self.path), self.bytes()?);
        // Opening says why a file is refused, without reading all of it.
        if bytes.size() > limits::FILE_BYTES || !looks_like_font(&bytes.read(0, font::SIGNATURE_BYTES)?) {
            return FontFile::open(bytes);
        }
        let whole = bytes.read_all()?.into_owned();
        if Stamp::of(&self.path) != stamp {
            return Err(font::Error::Io("the file changed while it was being read".into()));
        }
        FontFile::from_bytes(whole)
    }
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| extensions.iter().any(|known| extension.eq_ignore_ascii_case(known)))
}

/// Sorted by path. Files that are named are taken whatever their extension, and excluded only with `force_exclude`.
pub fn find(paths: &[PathBuf], is_excluded: &dyn Fn(&Path) -> bool, force_exclude: bool) -> Vec<Input> {
    let mut inputs = Vec::new();
    let paths: Vec<_> = paths.iter().flat_map(|path| wildcards::expand(path, Platform::CURRENT)).collect();
    for path in paths.iter().filter(|path| !(force_exclude && is_excluded(path))) {
        if !is_stdin(path) && path.is_dir() {
            // A folder that is named is walked even if it is excluded.
            let is_excluded: &dyn Fn(&Path) -> bool = if is_excluded(path) { &|_| false } else { is_excluded };
            walk(path, is_excluded, &mut inputs);
        } else {
            inputs.push(Input::named(path));
        }
    }
    inputs.sort_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
    inputs.dedup_by(|a, b| a.path == b.path);
    inputs
}

fn walk(root: &Path, is_excluded: &dyn Fn(&Path) -> bool, inputs: &mut Vec<Input>) {
    let tidy = |path: &Path| {
        path.strip_prefix(".").ok().filter(|rest| !rest.as_os_str().is_empty()).unwrap_or(path).to_path_buf()
    };
    let input = |path: &Path, problem| Input::new(tidy(path), path.strip_prefix(root).unwrap_or(path).into(), problem);
    let (real_root, mut linked_folders) = (root.canonicalize().unwrap_or_default(), HashSet::new());
    // A link to a folder is followed once, and not at all if the walk gets there anyway. That also ends loops.
    let mut is_new = |entry: &DirEntry| {
        !(entry.path_is_symlink() && entry.file_type().is_dir())
            || entry.path().canonicalize().is_ok_and(|real| {
                !real.starts_with(&real_root) && !real_root.starts_with(&real) && linked_folders.insert(real)
            })
    };
    let is_clutter =
        |entry: &DirEntry| entry.file_name() == ".git" || entry.file_name().as_encoded_bytes().starts_with(b"._");
    let (found_before, mut unread, mut any_excluded) = (inputs.len(), None, false);
    let entries = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter().filter_entry(|entry| {
        let excluded = entry.depth() > 0 && is_excluded(entry.path());
        any_excluded |= excluded;
        entry.depth() == 0 || !excluded && !is_clutter(entry) && is_new(entry)
    });
    for entry in entries {
        match entry {
            Ok(entry) if entry.file_type().is_file() && has_extension(entry.path(), &FONT_EXTENSIONS) => {
                inputs.push(input(entry.path(), None))
            }
            Ok(entry) if has_extension(entry.path(), &UNREAD_EXTENSIONS) => unread = unread.or(Some(entry.into_path())),
            Ok(_) => {}
            // A broken link matters only if it was to a font; a folder that cannot be read may hide some.
            Err(error) => {
                let matters = |(path, _): &(&Path, _)| has_extension(path, &FONT_EXTENSIONS) || path.is_dir();
                inputs.extend(
                    error
                        .path()
                        .zip(error.io_error())
                        .filter(matters)
                        .map(|(path, error)| input(path, Some(cause(error)))),
                );
            }
        }
    }
    if inputs.len() == found_before {
        let example = unread
            .as_ref()
            .and_then(|path| Some(format!("; {} is {}", tidy(path).display(), Input::named(path).open().err()?)));
        let remark = if any_excluded { Some(", apart from what is excluded".into()) } else { example };
        let problem = describe_folder(root)
            .map_or_else(|| format!("no font found in this folder{}", remark.unwrap_or_default()), str::to_owned);
        inputs.push(input(root, Some(problem)));
    }
}
