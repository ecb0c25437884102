//! Compares paths however they are spelled, and spells them as reports, baselines and patterns need.

use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf};
use std::{env, fs, io};

use dunce::canonicalize;
use unicode_normalization::UnicodeNormalization;

use super::Platform;
use crate::text::path::{composed, is_within};

/// Equal for all spellings of one file, whether or not it exists: through symlinked folders, with `ö` composed or
/// decomposed, and on macOS and Windows in upper or lower case.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PathKey(pub(super) Vec<u8>);

impl PathKey {
    /// A symlink to a file gets a key of its own, since people know the file by the link's name.
    pub fn of(path: &Path) -> Self {
        let real = in_real_folder(path);
        match real.to_str() {
            Some(real) => Self(Platform::CURRENT.fold(real).into()),
            None => Self(real.into_os_string().into_encoded_bytes()),
        }
    }

    /// The key of the file that writing to a path would change, which for a symlink is its target.
    pub fn written_by(path: &Path) -> Self {
        Self::of(&resolved(path))
    }
}

/// Without `.` and `..`. Symlinks are left as they are, unless a `..` leads out of one.
pub fn absolute(path: &Path) -> PathBuf {
    let start = if path.is_absolute() { PathBuf::new() } else { working_folder() };
    let mut tidy = PathBuf::new();
    for component in start.join(path).components() {
        if component != Component::ParentDir {
            tidy.push(component);
            continue;
        }
        if tidy.is_symlink() && Platform::CURRENT != Platform::Windows {
            tidy = canonicalize(&tidy).unwrap_or(tidy);
        }
        tidy.pop();
    }
    tidy
}

/// The file that writing to a path would reach, whether or not it exists yet.
pub fn resolved(path: &Path) -> PathBuf {
    const MAX_LINKS: usize = 40;
    let mut path = absolute(path);
    for _ in 0..MAX_LINKS {
        match (fs::read_link(&path), path.parent()) {
            (Ok(target), Some(folder)) => path = absolute(&folder.join(target)),
            _ => break,
        }
    }
    path.ancestors().find_map(|folder| with_real_start(folder, &path)).unwrap_or(path)
}

/// A faster [`resolved`] for many files in a few folders, like a UFO's glyphs. The folders must not move meanwhile.
#[derive(Default)]
pub struct Resolver(foldhash::HashMap<PathBuf, PathBuf>);

impl Resolver {
    pub fn resolved(&mut self, path: &Path) -> PathBuf {
        let plain_file = path.symlink_metadata().ok().filter(fs::Metadata::is_file);
        let Some((folder, name)) = plain_file.and(path.parent().zip(path.file_name())) else { return resolved(path) };
        self.0.entry(folder.into()).or_insert_with(|| resolved(folder)).join(name)
    }
}

/// The path with the symlinks in its leading part `start` resolved.
fn with_real_start(start: &Path, path: &Path) -> Option<PathBuf> {
    let mut real = canonicalize(start).ok()?;
    real.extend(path.strip_prefix(start).ok()?);
    Some(real)
}

/// A file's folder with symlinks resolved. The paths written in the file are relative to it.
pub fn folder_of(file: &Path) -> PathBuf {
    absolute(file).parent().map(resolved).unwrap_or_default()
}

/// Resolves the symlinks among the folders, but not the file itself.
fn in_real_folder(path: &Path) -> PathBuf {
    folder_of(path).join(absolute(path).file_name().unwrap_or_default())
}

/// The current directory without symlinks. It is not cached, as a program that uses the library may change it.
pub fn working_folder() -> PathBuf {
    let folder = env::current_dir().unwrap_or_default();
    match Platform::CURRENT {
        Platform::Windows => canonicalize(&folder).unwrap_or(folder),
        _ => folder,
    }
}

/// The git checkout that the working folder is in, or else that folder.
pub fn project_root() -> PathBuf {
    let here = working_folder();
    checkout_of(&here).unwrap_or(&here).into()
}

pub fn checkout_of(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|folder| folder.join(".git").exists())
}

/// The project's root, or for paths outside it the deepest folder that holds them all.
pub fn project_around(paths: &[PathBuf]) -> PathBuf {
    let root = project_root();
    if paths.iter().map(|path| relative(path, &root)).all(|path| path.is_empty() || is_within(&path)) {
        return root;
    }
    let folders: Vec<_> = paths.iter().map(|path| folder_of(path)).collect();
    let holds_all = |above: &&Path| folders.iter().all(|folder| folder.starts_with(above));
    folders.first().and_then(|first| first.ancestors().find(holds_all)).map_or(root, Path::to_path_buf)
}

/// The path from `base`, which has no symlinks, in NFC and with forward slashes on every system. A path on another
/// drive stays absolute.
///
/// A symlink is followed only if that leads closer to `base`. If the project's `fonts` is a link to `../store`, the
/// result is still `fonts/a.ttf`: the link is the same in every checkout, and its target need not be.
pub fn relative(path: &Path, base: &Path) -> String {
    let mut nearest = absolute(path);
    if !nearest.starts_with(base) {
        let shared = |path: &PathBuf| path.iter().zip(base).take_while(|(ours, theirs)| ours == theirs).count();
        // In a tie `max_by_key` takes the last, which has the fewest links followed.
        let spellings = nearest.ancestors().skip(1).filter_map(|folder| with_real_start(folder, &nearest));
        nearest = spellings.max_by_key(shared).unwrap_or(nearest);
    }
    let relative = pathdiff::diff_paths(&nearest, base).unwrap_or(nearest);
    composed(&relative.to_string_lossy().replace(MAIN_SEPARATOR, "/"))
}

/// A resolved path for a message: relative to the working folder, if it is inside that. Unlike [`relative`], this
/// does not normalise accents, so that the path can be pasted into a command.
pub fn shown(real: &Path) -> PathBuf {
    match real.strip_prefix(working_folder()) {
        Ok(inner) if inner.as_os_str().is_empty() => ".".into(),
        Ok(inner) => inner.into(),
        Err(_) => real.into(),
    }
}

/// `family.fea` for `Bold/font.ufo/../../family.fea`, as an include spells it. A path without such a detour stays as
/// it is.
pub fn without_detours(path: &Path) -> PathBuf {
    let mut after_start = path.components().skip_while(|part| !matches!(part, Component::Normal(_)));
    if !after_start.any(|part| part == Component::ParentDir) {
        return path.into();
    }
    let direct = absolute(path);
    pathdiff::diff_paths(&direct, working_folder()).filter(|_| path.is_relative()).unwrap_or(direct)
}

fn is_gone(path: &Path) -> bool {
    let is_absence = |error: io::Error| matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory);
    path.symlink_metadata().is_err_and(is_absence)
}

/// The path with each name composed or decomposed as it is on disk. A Mac finds `Söhne.ufo` either way, so a project
/// from one can name it in one form and store it in the other.
pub fn as_on_disk(path: &Path) -> PathBuf {
    if path.as_os_str().is_ascii() || !is_gone(path) {
        return path.into();
    }
    path.iter().fold(PathBuf::new(), |folder, name| {
        let forms = name.to_str().into_iter().flat_map(|name| [name.into(), composed(name), name.nfd().collect()]);
        forms.map(|form| folder.join(form)).find(|path| !is_gone(path)).unwrap_or_else(|| folder.join(name))
    })
}

/// Finds a path that a baseline or a plan has stored relative to `folder`. `None` only if the file is surely gone.
pub fn find_recorded(folder: &Path, recorded: &str) -> Option<PathBuf> {
    Some(as_on_disk(&folder.join(recorded))).filter(|path| !is_gone(path))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    /// `link` leads to `real`, and `real/fonts` out of it to `store`.
    fn folders() -> (tempfile::TempDir, PathBuf) {
        let scratch = tempfile::tempdir().unwrap();
        let root = resolved(scratch.path());
        ["real/ci", "store/So\u{308}hne"].iter().for_each(|folder| fs::create_dir_all(root.join(folder)).unwrap());
        std::os::unix::fs::symlink("real", root.join("link")).unwrap();
        std::os::unix::fs::symlink("../store", root.join("real/fonts")).unwrap();
        (scratch, root)
    }

    #[test]
    fn every_spelling_has_one_key() {
        let (_scratch, root) = folders();
        for spelling in
            ["link/fonts/Söhne/a.ttf", "real/ci/../fonts/So\u{308}hne/./a.ttf", "real/fonts/../store/Söhne/a.ttf"]
        {
            assert_eq!(PathKey::of(&root.join(spelling)), PathKey::of(&root.join("store/Söhne/a.ttf")), "{spelling}");
        }
        assert_ne!(PathKey::of(&root.join("real/a.ttf")), PathKey::of(&root.join("store/a.ttf")));
    }

    #[test]
    fn a_relative_path_follows_links_into_the_project_and_not_out_of_it() {
        let (_scratch, root) = folders();
        let font = root.join("link/fonts/So\u{308}hne/a.ttf");
        assert_eq!(relative(&font, &root.join("real")), "fonts/Söhne/a.ttf");
        assert_eq!(relative(&font, &folder_of(&root.join("link/ci/known.json"))), "../fonts/Söhne/a.ttf");
    }

    #[test]
    fn a_recorded_path_is_found_in_either_form() {
        let (_scratch, root) = folders();
        assert!(find_recorded(&root.join("real/ci"), "../fonts/Söhne").unwrap().is_dir());
        assert_eq!(find_recorded(&root, "store/Söhne/gone.ttf"), None);
    }
}
