//! Paths as reports, baselines and globs need them.

use std::path::{Component, Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

static WORKING_FOLDER: LazyLock<PathBuf> = LazyLock::new(|| env::current_dir().unwrap_or_default());

/// Without `.` and `..`. Symlinks are left as they are.
pub fn absolute(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in WORKING_FOLDER.join(path).components() {
        if component == Component::ParentDir {
            tidy.pop();
        } else {
            tidy.push(component);
        }
    }
    tidy
}

pub fn folder_of(file: &Path) -> PathBuf {
    absolute(file).parent().map(Path::to_path_buf).unwrap_or_default()
}

/// With forward slashes on every system. `base` is absolute.
pub fn relative(path: &Path, base: &Path) -> String {
    let path = absolute(path);
    let path = pathdiff::diff_paths(&path, base).unwrap_or(path);
    path.iter().map(|component| component.to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// The checkout that the working folder is in, or else that folder.
pub fn project_root() -> PathBuf {
    WORKING_FOLDER.ancestors().find(|folder| folder.join(".git").exists()).unwrap_or(&WORKING_FOLDER).into()
}

/// The file that writing to a path would reach, whether or not it exists yet.
pub fn resolved(path: &Path) -> PathBuf {
    const MAX_LINKS: usize = 40;
    let mut path = WORKING_FOLDER.join(path);
    for _ in 0..MAX_LINKS {
        if let Ok(existing) = fs::canonicalize(&path) {
            return existing;
        }
        match (fs::read_link(&path), path.parent()) {
            (Ok(target), Some(folder)) => path = folder.join(target),
            _ => break,
        }
    }
    let existing =
        path.ancestors().find_map(|folder| Some(fs::canonicalize(folder).ok()?.join(path.strip_prefix(folder).ok()?)));
    absolute(&existing.unwrap_or(path))
}
