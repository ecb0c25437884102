//! Finds the font files and sources that paths and folders stand for.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};

use walkdir::{DirEntry, WalkDir};

use super::reading::{self, is_stdin};
use super::{FONT_EXTENSIONS, Platform, SizeAndTime, cause, has_extension, paths, sources, wildcards};
use crate::font::{self, Blob, FontFile, limits, looks_like_font};
use crate::source::SourceFormat;

/// Formats that are not read. Web kits and source trees are full of them, so in a folder they are passed over, but one
/// is named if nothing else is found. So is a source, unless sources are asked for.
const UNREAD_EXTENSIONS: [&str; 6] = ["eot", "dfont", "sfd", "ufoz", "vfb", "zip"];

pub struct Input {
    pub path: PathBuf,
    /// The path below the folder that was given, or the bare file name.
    pub relative: PathBuf,
    /// Why there is no font to read here.
    pub problem: Option<String>,
    /// `None` for a compiled font.
    pub source: Option<SourceFormat>,
    /// A pipe can be read only once.
    piped: OnceLock<font::Result<Blob>>,
    /// See [`Self::keep`].
    kept: Mutex<Option<FontFile>>,
}

impl Input {
    fn new(path: PathBuf, relative: PathBuf, problem: Option<String>) -> Self {
        Self { path, relative, problem, source: None, piped: OnceLock::new(), kept: Mutex::default() }
    }

    /// One file, whatever its extension, or one source; `-` is standard input.
    pub fn named(path: &Path) -> Self {
        let name = path
            .file_name()
            .map_or_else(|| paths::absolute(path).file_name().unwrap_or_default().into(), PathBuf::from);
        Self { source: sources::format_of(path), ..Self::new(path.into(), name, None) }
    }

    fn bytes(&self) -> font::Result<Blob> {
        match &self.problem {
            Some(problem) => Err(font::Error::Io(problem.clone())),
            None if is_stdin(&self.path) => {
                self.piped.get_or_init(|| reading::piped_font_bytes(std::io::stdin().lock())).clone()
            }
            None if self.path.is_file() => reading::font_bytes(&self.path),
            None if self.path.is_dir() => Err(font::Error::Unsupported(describe_folder(&self.path))),
            None => self.piped.get_or_init(|| reading::font_bytes(&self.path)).clone(),
        }
    }

    /// Keeps a font that was costly to open, for the next call of [`Self::open`] or [`Self::snapshot`].
    pub fn keep(&self, snapshot: FontFile) {
        *self.kept.lock().unwrap_or_else(PoisonError::into_inner) = Some(snapshot);
    }

    fn take_kept(&self) -> Option<FontFile> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    /// Opens it as a compiled font. Reads only the table directory; tables are read as they are needed.
    pub fn open(&self) -> font::Result<FontFile> {
        self.take_kept().map_or_else(|| FontFile::open(self.bytes()?), Ok)
    }

    /// Reads the whole font at once, so that what is planned and what is copied cannot differ.
    pub fn snapshot(&self) -> font::Result<FontFile> {
        if let Some(snapshot) = self.take_kept() {
            return Ok(snapshot);
        }
        let (stamp, bytes) = (SizeAndTime::of(&self.path), self.bytes()?);
        // Opening says why a file is refused, without reading all of it.
        if bytes.size() > limits::FILE_BYTES || !looks_like_font(&bytes.read(0, font::SIGNATURE_BYTES)?) {
            return FontFile::open(bytes);
        }
        let whole = bytes.read_all()?.into_owned();
        if SizeAndTime::of(&self.path) != stamp {
            return Err(font::Error::Io("the file changed while it was being read".into()));
        }
        FontFile::from_bytes(whole)
    }
}

fn describe_folder(path: &Path) -> String {
    let source = sources::format_of(path).map(|format| format!("a {}, not a compiled font", format.facts().title));
    source.unwrap_or("a folder, where one font file is needed".into())
}

/// How paths are turned into inputs.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub is_excluded: &'a dyn Fn(&Path) -> bool,
    /// Exclude files that are named, too.
    pub force_exclude: bool,
    /// Take the sources in folders.
    pub takes_sources: bool,
}

/// The inputs, sorted by path. A file that is named is taken whatever its extension. A file inside a source stands for
/// that source: `Bold.ufo/lib.plist` for `Bold.ufo`, or for the designspaces that have it as a master.
pub fn find(paths: &[PathBuf], search: Search) -> Vec<Input> {
    let (mut inputs, mut around) = (Vec::new(), BTreeSet::new());
    let paths: Vec<_> = paths.iter().flat_map(|path| wildcards::expand(path, Platform::CURRENT)).collect();
    for path in paths.iter().filter(|path| !(search.force_exclude && (search.is_excluded)(path))) {
        if let Some(source) = sources::source_around(path) {
            around.insert(source);
            continue;
        }
        let input = Input::named(path);
        if input.source.is_none() && !is_stdin(path) && path.is_dir() {
            // A folder that is named is walked even if it is excluded.
            let is_excluded: &dyn Fn(&Path) -> bool =
                if (search.is_excluded)(path) { &|_| false } else { search.is_excluded };
            inputs.extend(without_masters(walk(path, Search { is_excluded, ..search })));
        } else {
            inputs.push(input);
        }
    }
    for source in around {
        let mut parents = sources::built_from(source);
        parents.retain(|parent| !(search.is_excluded)(parent));
        inputs.extend(parents.is_empty().then(|| Input::named(source)));
        inputs.extend(parents.iter().map(|parent| Input::named(parent)));
    }
    inputs.sort_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
    inputs.dedup_by(|a, b| a.path == b.path);
    inputs
}

/// Leaves out the UFOs that a designspace among the inputs already covers.
fn without_masters(mut inputs: Vec<Input>) -> Vec<Input> {
    let masters = sources::masters(inputs.iter().filter_map(|input| Some((&*input.path, input.source?))));
    let is_master = |input: &Input| {
        input.source.is_some_and(SourceFormat::may_be_master) && masters.contains(&paths::resolved(&input.path))
    };
    inputs.retain(|input| !is_master(input));
    inputs
}

fn walk(root: &Path, Search { is_excluded, takes_sources, .. }: Search) -> Vec<Input> {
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
    let (mut inputs, mut unread, mut any_excluded) = (Vec::new(), None, false);
    let mut entries = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter().filter_entry(|entry| {
        let excluded = entry.depth() > 0 && is_excluded(entry.path());
        any_excluded |= excluded;
        entry.depth() == 0 || !excluded && !is_clutter(entry) && is_new(entry)
    });
    let source_format = |entry: &DirEntry| {
        SourceFormat::by_extension(entry.path())
            .filter(|format| takes_sources && format.is_folder() == entry.file_type().is_dir())
    };
    let is_unread = |path: &Path| has_extension(path, &UNREAD_EXTENSIONS) || SourceFormat::by_extension(path).is_some();
    while let Some(entry) = entries.next() {
        match entry {
            Ok(entry) if source_format(&entry).is_some() => {
                inputs.push(Input { source: source_format(&entry), ..input(entry.path(), None) });
                if entry.file_type().is_dir() {
                    entries.skip_current_dir();
                }
            }
            Ok(entry) if entry.file_type().is_file() && has_extension(entry.path(), &FONT_EXTENSIONS) => {
                inputs.push(input(entry.path(), None))
            }
            Ok(entry) if is_unread(entry.path()) => unread = unread.or(Some(entry.into_path())),
            Ok(_) => {}
            // A broken link matters only if it was to a font; a folder that cannot be read may hide some.
            Err(error) => {
                if let Some((path, error)) = error.path().zip(error.io_error())
                    && (has_extension(path, &FONT_EXTENSIONS) || path.is_dir())
                {
                    inputs.push(input(path, Some(cause(error))));
                }
            }
        }
    }
    if inputs.is_empty() {
        let example = unread.as_ref().map(|path| Input::named(&tidy(path))).and_then(|unread| {
            let hint = if unread.source.is_some() { "; --sources takes those too" } else { "" };
            Some(format!("; {} is {}{hint}", unread.path.display(), unread.open().err()?))
        });
        let remark = if any_excluded { Some(", apart from what is excluded".into()) } else { example };
        inputs.push(input(root, Some(format!("no font found in this folder{}", remark.unwrap_or_default()))));
    }
    inputs
}
